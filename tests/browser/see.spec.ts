// The two views.
import { expect, test } from "./app";
import { block, slotted } from "./macros";

test("the cameras are linked, and Fit and the standard views steer both", async ({ app, page }) => {
  await app.load(block());
  const home = await app.picture("new");
  await app
    .canvas("old")
    .dragTo(app.canvas("old"), { sourcePosition: { x: 90, y: 90 }, targetPosition: { x: 190, y: 60 } });
  await app.button("Fit").click();
  const turned = await app.picture("new");
  expect(turned.digest).not.toBe(home.digest);
  expect(Math.abs((await app.picture("old")).painted - turned.painted)).toBeLessThan(0.02 * turned.painted);

  await app.canvas("old").hover({ position: { x: 5, y: 60 } });
  await page.mouse.wheel(0, 100);
  await expect.poll(async () => (await app.picture("new")).painted).toBeLessThan(0.8 * turned.painted);
  await app.button("Fit").click();
  expect((await app.picture("new")).digest).toBe(turned.digest);

  for (const [view, shape] of [
    ["Top", 2],
    ["Front", 4],
    ["Right", 2],
  ] as const) {
    await app.button(view).click();
    const { left, right, top, bottom } = await app.picture("new");
    expect((right - left) / (bottom - top) / shape).toBeCloseTo(1, 0.8);
  }
});

test("faces are coloured by status or by feature, and the legend has a pattern for each", async ({ app, page }) => {
  await app.load(block(), slotted());
  const legend = page.getByRole("list", { name: "Legend" });
  await expect(legend.getByRole("listitem")).toHaveText(["same", "split", "new"]);
  const patterns = await legend
    .locator(".swatch")
    .evaluateAll((all) => all.map((it) => it.getAttribute("data-pattern")));
  expect(new Set(patterns).size).toBe(3);

  const byStatus = await app.picture("new");
  await page.getByLabel("Colour by").selectOption("feature");
  await expect(legend.getByRole("listitem")).toHaveText(["Pad1", "Cut1"]);
  expect((await app.picture("new")).digest).not.toBe(byStatus.digest);
});

test("hovering lights the row, the partners and the feature, and the reverse", async ({ app, page }) => {
  await app.load(block(), slotted());
  await app.canvas("old").hover(await app.fromTop("old", 60, 20));
  await expect(app.rows(/^face.*split/)).toHaveAttribute("data-lit", "true");
  await expect(app.feature("Pad1")).toHaveAttribute("data-lit", "true");
  await expect(app.feature("Cut1")).toHaveAttribute("data-lit", "false");
  const { yellow, painted } = await app.picture("new");
  expect(yellow / painted).toBeGreaterThan(0.8);

  await page.getByRole("heading", { level: 1 }).hover();
  expect((await app.picture("new")).yellow).toBe(0);
  await app
    .rows(/^edge.*split/)
    .first()
    .hover();
  expect((await app.picture("old")).pink).toBeGreaterThan(100);
  expect((await app.picture("new")).pink).toBeGreaterThan(100);

  await app.feature("Cut1").hover();
  expect((await app.picture("new")).yellow).toBeGreaterThan(100);
  expect((await app.picture("old")).yellow).toBe(0);
});

test("a face, an edge and a vertex can each be picked", async ({ app }) => {
  await app.load(block(), slotted());
  const selected = app.table().locator("[data-selected=true]");
  await app.clickAt("new", 60, 20);
  await expect(selected).toHaveText(/^facePad1 end cap.*split/);
  await app.clickAt("new", 80, 20);
  await expect(selected).toHaveText(/^edge.*Line2/);
  await app.clickAt("new", 80, 40);
  await expect(selected).toHaveText(/^vertex.*Line2.*Line3/);
});

test("the history scrubs to any step", async ({ app, page }) => {
  await app.load(slotted());
  for (const [step, caption] of [
    [0, "no solid yet"],
    [2, "6 faces"],
    [5, "10 faces"],
  ] as const) {
    await page.getByLabel("History step").fill(`${step}`);
    for (const side of ["old", "new"] as const) await expect(app.caption(side)).toContainText(caption);
  }
});

test("order numbers, ranges and the local frame show on demand", async ({ app, page }) => {
  await app.load(slotted());
  const marks = (role: string) => page.locator(`.view.new .mark.${role}`);
  await expect(marks("order")).toHaveCount(0);
  for (const overlay of ["Order", "Ranges", "Frame"]) await app.button(overlay).click();
  await expect(marks("order")).toHaveText(["1/2", "2/2"]);
  await expect(marks("range")).toHaveCount(2);
  await expect(marks("axis")).toHaveText(["x", "y", "z"]);

  await app.idle();
  await page.reload();
  await expect(marks("order")).toHaveCount(2);
  await expect(marks("order").first()).toHaveAttribute("data-behind", "false");
  for (let turn = 0; turn < 6; turn++) await app.canvas("new").press("ArrowUp");
  await expect(marks("order").first()).toHaveAttribute("data-behind", "true");
});

test("the panes are resized by the mouse and by keys", async ({ app, page }) => {
  await app.visit();
  const height = async () => (await app.canvas("new").boundingBox())?.height ?? 0;
  const [usual, gap] = [await height(), page.getByRole("separator", { name: "Height of the table" })];
  await gap.hover();
  await page.mouse.down();
  await page.mouse.move(700, ((await gap.boundingBox())?.y ?? 0) + 103);
  await page.mouse.up();
  expect(await height()).toBeCloseTo(usual + 100, -1);
  await gap.dblclick();
  await gap.press("ArrowUp");
  expect(await height()).toBeLessThan(usual - 10);
});
