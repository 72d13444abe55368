// Text from strangers stays text, and a worker that fails loses no work.
import { expect, test } from "./app";
import { block, waffle } from "./macros";

test("names and notes stay text in the page, in Markdown and in CSV", async ({ app, page }) => {
  const name = "=1+1 <img src=x> [a](b)";
  const text = (depth: number) => block(depth).replaceAll("Pad1", name.replace("<", "&lt;"));
  await app.load(text(20), text(10));
  await app.button("Share").click();
  await page.getByLabel("Note").fill("<img src=y>");
  await page.keyboard.press("Escape");
  await app.rows().first().click();
  await app.tab("Name").click();
  await expect(app.feature(name)).toBeVisible();
  await expect(page.locator(".note")).toHaveText("<img src=y>");
  await expect(page.locator("main img")).toHaveCount(0);

  await app.menu("Export", "Copy as Markdown");
  await expect(page.getByLabel("Messages")).toContainText("Copied");
  expect(await app.clipboard()).toContain("img");
  expect((await app.clipboard()).replace(/`[^`]*`/g, "")).not.toMatch(/img|\]\(/);
  const csv = `${(await app.save("Save as CSV")).bytes}`;
  expect(csv).toContain(`"'=1+1`);
  expect(csv).not.toMatch(/["\n]=/);
});

test("the content security policy stops inline scripts", async ({ page }) => {
  await page.goto("");
  const ran = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
    return "ran" in window;
  });
  expect(ran).toBe(false);
});

const FAULTS = {
  dies: ["setTimeout(() => { throw new Error('out of memory'); })", /stopped.*out of memory.*restarted/],
  stalls: ["for (;;);", /took too long.*restarted/],
} as const;

for (const [fault, [code, message]] of Object.entries(FAULTS)) {
  test(`a worker that ${fault} is restarted, and the work is kept`, async ({ app, page, context }) => {
    const trap = `addEventListener("message", (event) => {
      if (event.data.args?.[1]?.set?.value !== 13) return;
      event.stopImmediatePropagation();
      ${code}
    });`;
    await context.route("**/worker-*.js", async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: trap + (await response.text()) });
    });
    await page.clock.install();
    await app.load(block());
    await app.set("Pad1", "Depth", 11);
    await app.field("Pad1", "Depth").fill("13");
    if (fault === "stalls") await page.clock.fastForward(120_000);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(app.caption("new")).toContainText("35,200 mm³");
    await app.set("Pad1", "Depth", 12);
    await expect(app.caption("new")).toContainText("38,400 mm³");
  });
}

test("a long replay shows progress and can be cancelled", async ({ app, page }) => {
  await app.load(block());
  await app.offer(waffle().replaceAll("_number>20<", "_number>140<").replace(">80<", ">8000<"));
  await expect(page.getByRole("progressbar")).toBeVisible();
  await app.button("Cancel").click();
  await expect(page.getByLabel("Messages")).toContainText("Cancelled");
  await app.set("Pad1", "Depth", 11);
  await expect(app.caption("new")).toContainText("35,200 mm³");
});
