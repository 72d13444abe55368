// Links, storage, the browser's history and working offline.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { preview } from "vite";
import { App, expect, test } from "./app";
import { block, filleted, slotted, TOP } from "./macros";

const frozen = (name: string) => readFileSync(new URL(`frozen/${name}`, import.meta.url), "utf8").trim();

test("one click copies a short link with the histories, scheme, settings, selection, camera and note", async ({
  app,
  page,
  browser,
}) => {
  await app.load(filleted(10), filleted(66));
  await app.scheme("mun-han");
  await page.getByRole("region", { name: "Naming scheme" }).getByRole("slider").press("End");
  await app.clickAt("old", 5, 20);
  await app.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText("Link copied");
  expect(await app.clipboard()).toContain("#case/1/");

  await page.getByLabel("Note").fill("Which piece is it?");
  await expect(page.getByRole("dialog")).toContainText("Copy it again");
  await app.button("Copy Link").click();
  await expect(page.getByRole("dialog")).toContainText("Link copied");
  const link = await app.clipboard();
  expect(link.length).toBeLessThan(2000);
  await page.keyboard.press("Escape");

  const other = new App(await browser.newPage());
  await other.visit(link);
  await expect(other.page.locator(".note")).toHaveText("Which piece is it?");
  await expect(other.page.locator(".chip[aria-pressed=true]")).toContainText("mun-han");
  await expect(other.page.locator(".schemes [type=number]")).toHaveValue("1");
  await expect(other.table().locator("[data-selected=true]")).toContainText("Pad1 end cap 2/2");
  for (const side of ["old", "new"] as const) expect(await other.picture(side)).toEqual(await app.picture(side));
  await other.page.close();
});

test("a frozen version-1 link opens", async ({ app, page }) => {
  await app.visit(`#${frozen("link-1.txt")}`);
  await expect(app.caption("old")).toContainText("11 faces · 63,072.5 mm³");
  await expect(app.caption("new")).toContainText("11 faces · 63,180.7 mm³");
  await expect(page.locator(".note")).toHaveText("Which piece is it?");
  await expect(page.locator(".chip[aria-pressed=true]")).toContainText("transcad");
  await expect(app.table().locator("[data-selected=true]")).toContainText("Fillet1’s edge");
});

test("frozen version-1 storage is restored", async ({ app, page }) => {
  await page.addInitScript((items) => Object.assign(localStorage, JSON.parse(items)), frozen("storage-1.json"));
  await app.visit();
  await expect(page.getByRole("heading", { name: "Slot study" })).toBeVisible();
  await expect(app.caption("new")).toContainText("11 faces · 63,180.7 mm³");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});

test("a cut, damaged, newer or unknown link gets a clear message, and the page still works", async ({ app, page }) => {
  const link = frozen("link-1.txt");
  for (const [broken, message] of [
    [link.slice(0, -40), /cut short/],
    [`${link.slice(0, -40)}${"A".repeat(40)}`, /damaged/],
    [link.replace("case/1/", "case/2/"), /version 2/],
    ["example/no-such-lesson", /no-such-lesson/],
  ] as const) {
    await app.visit(`#${broken}`);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(app.rows().first()).toBeVisible();
  }
});

test("a very long link comes with a case file", async ({ app, page }) => {
  await app.load(block(), slotted());
  await app.button("Share").click();
  await expect(app.button("Save a case file")).toBeHidden();
  const noise = Array.from({ length: 3000 }, (_, at) =>
    Math.abs(Math.sin(at + 1))
      .toString(36)
      .slice(2, 7),
  ).join(" ");
  await page.getByLabel("Note").fill(noise);
  const [download] = await Promise.all([page.waitForEvent("download"), app.button("Save a case file").click()]);
  await page.keyboard.press("Escape");
  await app.load(block());
  await app.load(readFileSync(await download.path()));
  await expect(page.locator(".note")).toHaveText(noise);
  await expect(app.rows(/^face.*split/)).toHaveCount(1);
});

test("back and forward work, work survives a reload, and opening a link keeps it", async ({ app, page }) => {
  await app.load(block());
  await app.set("Pad1", "Depth", 11);
  await page.reload();
  await expect(app.caption("new")).toContainText("35,200 mm³");

  await app.visit(`#${frozen("link-1.txt")}`);
  await expect(app.caption("new")).toContainText("11 faces");
  await page.goBack();
  await expect(app.caption("new")).toContainText("35,200 mm³");
  await page.goForward();
  await expect(app.caption("new")).toContainText("11 faces");

  await app.set("Fillet1", "Radius", 1);
  await app.menu("Open", "part");
  await expect(app.caption("new")).toContainText("35,200 mm³");
});

test("the table is copied as Markdown and saved as CSV and JSON", async ({ app, page }) => {
  await app.load(block(), slotted());
  await app.menu("Export", "Copy as Markdown");
  await expect(page.getByLabel("Messages")).toContainText("Copied");
  const pieces = [`${TOP}:1,2:0;0`, `${TOP}:2,2:0;0`];
  expect(await app.clipboard()).toContain(`| face | \`${TOP}:0,0:0;0\` | \`${pieces.join("`<br>`")}\` | split |`);
  expect(`${(await app.save("Save as CSV")).bytes}`).toContain(
    `"face","${TOP}:0,0:0;0","${pieces.join("\n")}","split"`,
  );
  const { rows } = JSON.parse(`${(await app.save("Save as JSON")).bytes}`);
  expect(rows).toContainEqual(expect.objectContaining({ old: `${TOP}:0,0:0;0`, new: pieces, status: "split" }));
});

test("the embedded view has the slider, the models and the table, and no menus", async ({ app, page }) => {
  await page.setViewportSize({ width: 800, height: 600 });
  await app.visit("?embed");
  await expect(app.button("Export")).toHaveCount(0);
  await expect(app.table()).toBeInViewport();
  const before = await app.picture("new");
  await page.locator(".try").getByRole("slider").press("End");
  expect((await app.picture("new")).digest).not.toBe(before.digest);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("a new build is seen on the next visit, and the site works offline", async ({ app, page }, { outputDir }) => {
    cpSync(new URL("../../web/dist", import.meta.url), outputDir, { recursive: true });
    const server = await preview({ configFile: false, build: { outDir: outputDir }, preview: { port: 0 } });
    await app.visit(server.resolvedUrls?.local[0]);
    await page.waitForFunction(() => navigator.serviceWorker.controller);

    const index = `${outputDir}/index.html`;
    writeFileSync(index, readFileSync(index, "utf8").replace('lang="en"', 'lang="en-GB"'));
    await page.reload();
    await expect(page.locator("html")).toHaveAttribute("lang", "en-GB");

    await server.close();
    await page.reload();
    await app.load(block(7));
    expect(`${(await app.save("CATIA")).bytes}`).toContain("CATMain");
    await app.tab("XML").click();
    await expect(page.getByLabel("XML of the new history")).toContainText("MACRO_PARAMETRICS");
  });
});
