// The page for everyone: screen readers, keyboards, projectors, phones, and browsers without WebGL.
import type { Locator } from "@playwright/test";
import { expect, test } from "./app";
import { block, filleted, slotted } from "./macros";

for (const [colorScheme, width, height] of [
  ["light", 1280, 720],
  ["dark", 390, 844],
] as const) {
  test(`no serious axe finding and no sideways scroll, ${colorScheme} at ${width} px`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height });
    await app.visit();
    await app.expectSound();
    await app.load(filleted(10), filleted(66));
    await app.rows().first().click();
    await app.inspector().locator(".steps .head").last().click();
    await app.expectSound();
    await app.act("Sketch2", "Draw in this sketch");
    await app.tab("Name").click();
    await app.expectSound();
    for (const tab of ["Compare schemes", "Lineage", "XML"]) await app.tab(tab).click();
    await expect(page.getByLabel("XML of the new history")).toBeVisible();
    await app.expectSound();
    for (const dialog of ["Lessons", "Share", "Help"]) {
      await app.button(dialog).click();
      await app.expectSound();
      await page.keyboard.press("Escape");
    }
  });
}

test("at 1280×720 the slider, both models, the table and the reason are all in sight", async ({ app, page }) => {
  await app.visit();
  const parts = [page.locator(".try"), app.canvas("old"), app.canvas("new"), app.rows().first(), app.inspector()];
  for (const part of parts) await expect(part).toBeInViewport({ ratio: 0.95 });
});

test("the theme follows the system until it is switched", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.visit();
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(14, 18, 25)");
  await app.button("Light or dark").click();
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(238, 241, 246)");
});

test("the keyboard alone edits, adds a feature, turns the model and reads the table", async ({ app, page }) => {
  const press = async (target: Locator, ...keys: string[]) => {
    await app.idle();
    for (let tabs = 0; !(await target.evaluate((it) => it === document.activeElement)); tabs++) {
      expect(tabs, `Tab never reaches ${target}`).toBeLessThan(100);
      await page.keyboard.press("Tab");
    }
    for (const key of keys) await page.keyboard.press(key);
  };
  await app.load(block());
  await press(app.field("Pad1", "Depth"), "ArrowUp");
  await expect(app.caption("new")).toContainText("67,200 mm³");

  await press(app.button("Add feature"), "Enter");
  await press(app.button("Chamfer"), "Enter");
  await press(page.getByLabel("Pick from a list"), "End");
  await press(app.button("Pick"), "Enter");
  await press(app.button("Done"), "Enter");
  await expect(app.caption("new")).toContainText("7 faces");

  const before = await app.picture("old");
  await press(app.canvas("new"), "ArrowLeft");
  expect((await app.picture("old")).digest).not.toBe(before.digest);

  await press(app.rows().first().getByRole("button"), "Enter", "ArrowDown");
  await expect(app.rows().nth(1)).toHaveAttribute("data-selected", "true");
  await press(app.tab("Why"), "ArrowRight");
  await expect(app.inspector()).toContainText("Basic name");
});

test("without WebGL the table works, and the page says why there is no picture", async ({ app, page }) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await app.load(block(), slotted());
  await expect(page.getByText(/no picture because.*WebGL/)).toHaveCount(2);
  await app.rows(/^face.*split/).click();
  await expect(app.inspector().locator(".conclusion")).toContainText("split");
});
