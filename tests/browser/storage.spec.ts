// Storage that is full or forbidden: the page says so, offers another way, and deletes nobody's work.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { App, expect, test } from "./app";
import { block, slotted } from "./macros";

const PREFIX = "namesake.work.1.";
const link = readFileSync(new URL("frozen/link-1.txt", import.meta.url), "utf8").trim();

const notice = (page: Page) => page.getByRole("alert").filter({ hasText: "not saved" });
const everything = (page: Page) => page.evaluate((): Record<string, string> => ({ ...localStorage }));

/** The titles of the stored work, sorted. */
async function titles(page: Page) {
  const entries = Object.entries(await everything(page)).filter(([key]) => key.startsWith(PREFIX));
  return entries.map(([, value]) => JSON.parse(value).title).sort();
}

/** Stores work as earlier visits would have, oldest first. */
function seed(page: Page, ...works: object[]) {
  const entries = works.map((work, at) => [
    `${PREFIX}seed${at}`,
    JSON.stringify({ id: `seed${at}`, time: at + 1, link, ...work }),
  ]);
  return page.evaluate((items) => void Object.assign(localStorage, items), Object.fromEntries(entries));
}

/** Takes up the browser's real quota to the last character, as another site on the same host might. */
function fill(page: Page) {
  return page.evaluate(() => {
    let text = "";
    for (let size = 1 << 24; size >= 1; size >>= 1) {
      try {
        localStorage.setItem("other", text + "x".repeat(size));
        text += "x".repeat(size);
      } catch {}
    }
  });
}

async function expectSaved(app: App, saved: boolean) {
  await app.idle();
  await expect(app.page.locator("main")).toHaveAttribute("data-saved", `${saved}`);
  await expect(app.button("Not saved")).toHaveCount(saved ? 0 : 1);
  await expect(notice(app.page)).toHaveCount(saved ? 0 : 1);
}

const FORBIDDEN = {
  "reading it throws": () =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied for this document.", "SecurityError");
      },
    }),
  "it is null": () => Object.defineProperty(window, "localStorage", { value: null }),
};

for (const [how, forbid] of Object.entries(FORBIDDEN)) {
  test(`where storage is forbidden and ${how}, the work leaves as a link or a file`, async ({ app, page }) => {
    await page.addInitScript(forbid);
    await app.visit();
    await app.button("Light or dark").click();
    await expectSaved(app, true);

    await app.load(block());
    await app.set("Pad1", "Depth", 11);
    await expectSaved(app, false);
    await expect(notice(page)).toContainText("does not let the page store anything");
    await expect(app.button("Make room…")).toHaveCount(0);
    const file = await app.download(() => app.button("Save a case file").click());
    await app.button("Copy the link").click();
    await expect(page.getByRole("dialog")).toContainText("Link copied");
    const copied = await app.clipboard();

    const other = new App(await page.context().newPage());
    await other.load(file.bytes);
    await expect(other.caption("new")).toContainText("35,200 mm³");
    await other.load(block());
    await other.visit(copied);
    await expect(other.caption("new")).toContainText("35,200 mm³");
  });
}

test("full storage loses no work, and the notice goes when the user has made room", async ({ app, page }) => {
  await app.visit();
  await seed(page, { title: "First" }, { title: "Second" });
  await fill(page);
  const before = await everything(page);
  await app.load(block());
  await expectSaved(app, false);
  await expect(notice(page)).toContainText("storage is full");
  expect(await everything(page)).toEqual(before);
  await app.expectSound();

  await app.button("Make room…").click();
  await app.expectSound();
  const first = page.getByRole("dialog").getByRole("listitem", { name: "First" });
  const file = await app.download(() => app.button("Save a case file", first).click());
  expect([file.name, JSON.parse(`${file.bytes}`).note]).toEqual(["First.json", "Which piece is it?"]);
  await app.button("Delete", first).dblclick();
  expect(await titles(page)).toEqual(["First", "Second"]);
  await app.button("Delete for good", first).click();
  await expect(page.getByRole("dialog")).toContainText("All your work is saved");
  await expect(app.button("Delete", page.getByRole("listitem", { name: "part" }))).toBeDisabled();
  await page.keyboard.press("Escape");
  await expectSaved(app, true);
  expect(await titles(page)).toEqual(["Second", "part"]);
});

test("full storage gives up exact copies and entries that hold no case, and nothing else", async ({ app, page }) => {
  await app.visit();
  const draft = { side: "new", text: "<", problem: { message: "unclosed" } };
  await seed(page, { title: "Twin" }, { title: "Twin" }, { title: "Twin", draft }, { title: "Renamed" }, { link: 1 });
  await page.evaluate(() => localStorage.setItem("namesake.work.2.later", "of a later version"));
  await fill(page);
  const before = await everything(page);
  await app.load(block());
  await expectSaved(app, true);
  const after = await everything(page);
  const changed = Object.keys(before).filter((key) => before[key] !== after[key]);
  expect(changed.sort()).toEqual([`${PREFIX}seed0`, `${PREFIX}seed4`]);
  expect(await titles(page)).toEqual(["Renamed", "Twin", "Twin", "part"]);
});

test("no number of cases pushes the oldest out", async ({ app, page }) => {
  await app.visit();
  await seed(page, ...Array.from({ length: 250 }, (_, at) => ({ title: `Case ${at}` })));
  await app.load(block());
  await expectSaved(app, true);
  expect(await titles(page)).toHaveLength(251);
});

test("unsaved work outlives a reload and another case, and is saved when another tab makes room", async ({
  app,
  page,
  context,
}) => {
  await app.load(block());
  await fill(page);
  await app.set("Pad1", "Depth", 11);
  await app.tab("XML").click();
  await app.typeXml("<MACRO_PARAMETRICS><Unfinished>");
  await expect(notice(page)).toContainText("copy that from the editor");
  await app.idle();

  await page.reload();
  await expectSaved(app, false);
  await expect(page).toHaveTitle(/^part/);
  await app.visit("#example/splits");
  await expect(notice(page)).toContainText("“part” is not saved");
  await app.button("Go back to it").click();
  await expect(app.caption("new")).toContainText("35,200 mm³");
  await app.visit("#example/merges");
  await expect(notice(page)).toContainText("“part” is not saved");

  const other = new App(await context.newPage());
  await other.visit("#example/splits");
  await other.page.evaluate(() => localStorage.removeItem("other"));
  await page.bringToFront();
  await expectSaved(app, true);
  expect(await titles(page)).toEqual(["part"]);
  await other.page.goto("about:blank");
  await other.visit();
  await expect(other.caption("new")).toContainText("35,200 mm³");
  await other.tab("XML").click();
  await expect(other.page.getByLabel("XML of the new history")).toContainText("<Unfinished>");
});

test("a hidden notice leaves its mark, and the next change that is saved clears it", async ({ app, page }) => {
  await app.visit();
  await fill(page);
  await app.load(block());
  await app.button("Hide").click();
  await app.load(block(), slotted());
  await expect(notice(page)).toHaveCount(0);
  await app.button("Not saved").click();
  await expect(notice(page)).toContainText("1 more");
  await app.button("Hide").click();

  await page.evaluate(() => localStorage.removeItem("other"));
  await app.set("Pad1", "Depth", 11);
  await expectSaved(app, true);
  expect(await titles(page)).toEqual(["old → new", "part"]);
  await fill(page);
  await app.load(block(5));
  await expectSaved(app, false);
});
