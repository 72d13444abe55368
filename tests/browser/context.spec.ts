// The browser takes the WebGL context away, and gives it back or does not.
import { type App, expect, type Side, test } from "./app";
import { block, slotted } from "./macros";

const SIDES = ["old", "new"] as const;
const ABSENCE = /no picture for now.*graphics card/;
const absence = (app: App) => app.page.getByText(ABSENCE);

/** Gives the function that restores the context. `then` is a pointer event that comes before the page is told. */
async function lose(app: App, side: Side, then?: string) {
  const extension = await app.canvas(side).evaluateHandle((canvas: HTMLCanvasElement, type) => {
    const found = canvas.getContext("webgl2")?.getExtension("WEBGL_lose_context") as WEBGL_lose_context;
    found.loseContext();
    if (type) canvas.dispatchEvent(new PointerEvent(type));
    return found;
  }, then);
  await expect(app.page.locator(`.view.${side}`).getByText(ABSENCE)).toBeVisible();
  return () => extension.evaluate((it) => it.restoreContext());
}

test("a lost context comes back with the same picture and camera, and picks, time after time", async ({ app }) => {
  await app.load(block(), slotted());
  for (const [x, piece] of [
    [5, "2/2"],
    [75, "1/2"],
  ] as const) {
    for (const key of ["ArrowLeft", "-", "Shift+ArrowUp"]) await app.canvas("new").press(key);
    await app.page.mouse.move(0, 0);
    const before = [await app.picture("old"), await app.picture("new")];
    const restorers = [await lose(app, "old", "pointermove"), await lose(app, "new", "pointermove")];
    await expect(absence(app)).toHaveCount(2);
    for (const restore of restorers) await restore();
    await expect(absence(app)).toHaveCount(0);
    expect([await app.picture("old"), await app.picture("new")]).toEqual(before);

    await app.clickAt("new", x, 20);
    await expect(app.page.locator(".view.new .hovered")).toContainText(`Pad1 end cap ${piece}`);
    await expect(app.table().locator("[data-selected=true]")).toContainText("split");
  }
});

test("while it is lost the case can be edited, and a click in the blank view changes nothing", async ({
  app,
  page,
}) => {
  await app.load(block(), slotted());
  await app.clickAt("new", 5, 20);
  await app.set("Pad1", "Depth", 30);
  await app.button("Front").click();
  const wanted = await app.picture("new");
  await app.set("Pad1", "Depth", 25);
  await app.button("Iso").click();
  expect(await app.picture("new")).not.toEqual(wanted);

  const restore = await lose(app, "new");
  await page.locator(".view.new").click({ position: { x: 60, y: 40 } });
  await expect(app.table().locator("[data-selected=true]")).toHaveCount(1);
  await app.set("Pad1", "Depth", 30);
  await app.expectSound();
  await restore();
  await expect(absence(app)).toHaveCount(0);
  await app.button("Front").click();
  expect(await app.picture("new")).toEqual(wanted);
});

test("a context that never comes back is replaced on request", async ({ app }) => {
  await app.load(block(), slotted());
  const before = await app.picture("new");
  await lose(app, "new");
  await app.button("Try again").click();
  await expect(absence(app)).toHaveCount(0);
  await expect.poll(() => app.picture("new")).toEqual(before);
  await app.clickAt("new", 5, 20);
  await expect(app.table().locator("[data-selected=true]")).toContainText("split");
});

test("the last good model comes back too", async ({ app }) => {
  await app.load(block());
  await app.set("Pad1", "Depth", 0);
  await expect(app.caption("new")).toContainText("the last good model is shown");
  const before = await app.picture("new");
  expect(before.painted).toBeGreaterThan(1000);
  await (await lose(app, "new"))();
  await expect(absence(app)).toHaveCount(0);
  expect(await app.picture("new")).toEqual(before);
});

test("a context that is lost before the first picture is waited for", async ({ app, page }) => {
  await page.addInitScript(() => {
    const original = HTMLCanvasElement.prototype.getContext;
    Object.assign(HTMLCanvasElement.prototype, {
      getContext(this: HTMLCanvasElement, _: string, options: WebGLContextAttributes) {
        const gl = original.call(this, "webgl2", options) as WebGL2RenderingContext;
        const extension = gl.getExtension("WEBGL_lose_context");
        extension?.loseContext();
        addEventListener("restore", () => extension?.restoreContext());
        return gl;
      },
    });
  });
  await app.visit();
  await expect(absence(app)).toHaveCount(2);
  await page.evaluate(() => dispatchEvent(new Event("restore")));
  await expect(absence(app)).toHaveCount(0);
  for (const side of SIDES) expect((await app.picture(side)).painted).toBeGreaterThan(1000);
});
