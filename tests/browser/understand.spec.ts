// The table, the inspector and the schemes.
import { expect, test } from "./app";
import { block, filleted, slotted, TOP, waffle } from "./macros";

test("a name is shown as parts in plain words, with its raw text a click away", async ({ app }) => {
  await app.load(block(), slotted());
  await app.rows(/^edge.*Line1.*split/).click();
  await app.tab("Name").click();
  await expect(app.inspector()).toContainText("side of Pad1 made by Line1 of Sketch1");
  await expect(app.inspector()).toContainText("piece 2 of 2");
  const raw = app.inspector().locator(".raw").first();
  await expect(raw).toBeHidden();
  await app.inspector().getByText("Raw text").first().click();
  await expect(raw).toBeVisible();
  await expect(raw).toContainText(`${TOP}:0,0:0;0#`);
  await app.button("Raw").click();
  await expect(app.rows(/^face.*split/)).toContainText(`${TOP}:2,2:0;0`);
});

test("the table has references first, folds what is unchanged, and filters", async ({ app, page }) => {
  await app.load(filleted());
  await app.act("Cut1", "Suppress");
  await expect(app.rows().first()).toContainText("Fillet1’s edge");
  const unchanged = app.rows().filter({ has: page.locator(".status", { hasText: "same" }) });
  await expect(unchanged).toHaveCount(0);
  await app.button(/^Show \d+ unchanged/).click();
  await expect(unchanged.first()).toBeAttached();

  await page.getByLabel("Filter by kind").selectOption("face");
  await page.getByLabel("Filter by status").selectOption("deleted");
  await expect(app.rows()).toHaveCount(3);
  await page.getByLabel("Filter by text").fill("line4");
  await expect(app.rows()).toHaveText([/Cut1 Line4/]);
});

test("a table of 10,000 rows keeps only those in sight in the document", async ({ app, page }) => {
  await app.load(waffle());
  await expect(app.table()).toHaveAttribute("aria-rowcount", "10027");
  await page.locator(".scroller").evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(app.table().locator("[aria-rowindex='10027']")).toBeInViewport();
  expect(await app.rows().count()).toBeLessThan(60);
});

test("a decision is stepped through, with its candidates and range cases", async ({ app, page }) => {
  await app.load(slotted(30), slotted(34));
  await app.scheme("mun-han");
  await app.clickAt("old", 10, 20);
  await app.inspector().locator(".steps .head").last().click();
  await expect(app.inspector().locator("[data-kept=true]")).toContainText("end cap 2/2");
  await expect(app.inspector().locator("[data-kept=false]")).toContainText("end cap 1/2");
  await expect(app.inspector().getByRole("img", { name: "Range case b" })).toBeVisible();
  await expect(app.inspector().getByRole("img", { name: "Range case d" })).toBeVisible();
  await expect(page.locator(".view.new .mark.kept")).toHaveCount(1);
  await expect(page.locator(".view.new .mark.dropped")).toHaveCount(1);
});

test("the page says what the alignment found, and that other schemes do not know it", async ({ app, page }) => {
  const findings = page.getByRole("region", { name: "What the alignment found" });
  await app.load(filleted(10), filleted(12));
  await expect(findings).toHaveCount(0);

  await app.load(filleted(10), filleted(12).replaceAll("Pad1", "Base"));
  await expect(findings).toHaveText("Aligned first: Base is the old Pad1.");
  await app.scheme("mun-han");
  await expect(findings).toHaveText("Unknown to this scheme: Base is the old Pad1.");
});

test("matching runs from new to old as well", async ({ app }) => {
  await app.load(block(), slotted());
  await app.button("New → old").click();
  await expect(app.rows(/^face.*merged/)).toHaveCount(2);
  await app
    .rows(/^face.*merged/)
    .first()
    .click();
  await app.inspector().locator(".steps .head").first().click();
  await expect(app.inspector().locator("[data-kept=true] .label")).toHaveText("Pad1 end cap");
});

test("the lineage graph shows where a face split", async ({ app }) => {
  await app.load(slotted());
  await app.clickAt("new", 60, 20);
  await app.tab("Lineage").click();
  const story = "new lineage, after Pad1: Pad1 end cap; after Cut1: Pad1 end cap 1/2, Pad1 end cap 2/2";
  await expect(app.inspector().getByRole("img", { name: story })).toBeVisible();
});

test("schemes are compared, and judged only once an intent is recorded", async ({ app, page }) => {
  await app.load(filleted(10), filleted(66));
  await app.tab("Compare schemes").click();
  const table = page.getByRole("table", { name: "Scheme comparison" });
  const row = (name: string) => table.getByRole("row").filter({ has: app.button(name) });
  await expect(table.locator("tbody tr")).toHaveCount(15);
  await expect(table).toContainText("Fillet1 (schemes disagree)");
  await expect(table.locator(".verdict")).toHaveCount(0);

  await app.tab("Names").click();
  await app.rows("Fillet1’s edge").click();
  await app.button("Record what I intended").click();
  await app.clickAt("new", 75, 0);
  await app.button("Done").click();
  await app.tab("Compare schemes").click();
  await expect(row("namesake")).toContainText("right");
  await expect(row("solidworks")).toContainText("silently wrong");

  // The model is really rebuilt with the scheme's answer: the fillet is on the longer edge, and takes more away.
  await expect(app.caption("new")).toContainText("63,180.7");
  await app.button("solidworks", table).click();
  await expect(app.outcome()).toContainText("Fillet1 silently took the wrong edge");
  await expect(app.caption("new")).toContainText("63,072.5");
});

test("what a scheme cannot name is not shown as deleted", async ({ app, page }) => {
  await app.load(slotted());
  await app.scheme("transcad");
  await expect(app.rows(/^vertex.*cannot be named/).first()).toBeVisible();
  await page.getByLabel("Filter by status").selectOption("deleted");
  await expect(page.getByText("No rows pass the filters.")).toBeVisible();
});

test("a scheme's setting changes its answers", async ({ app, page }) => {
  await app.load(slotted(30), slotted(50));
  await app.scheme("mun-han");
  const threshold = page.getByRole("region", { name: "Naming scheme" }).getByRole("slider");
  await threshold.press("Home");
  await expect(app.rows(/^face.*split/)).toHaveCount(1);
  await threshold.press("End");
  await expect(app.rows(/^face.*split/)).toHaveCount(0);
});
