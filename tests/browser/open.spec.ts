// Files in, and files out.
import { expect, test } from "./app";
import { assembly, block, filleted, slotted, TOP } from "./macros";

test("opens on a drawn case that shows a split", async ({ app }) => {
  await app.visit();
  await expect(app.rows("split").first()).toBeVisible();
  expect((await app.picture("old")).painted).toBeGreaterThan(10_000);
  expect((await app.picture("new")).painted).toBeGreaterThan(10_000);
});

test("loads a macro, follows a change of depth, and reopens from its link", async ({ app, page, browser }) => {
  await app.load(slotted());
  await expect(app.caption("new")).toContainText("10 faces · 63,200 mm³");
  const before = await app.picture("new");

  // A pad lower than the slot's floor has no slot.
  await app.set("Pad1", "Depth", 10);
  await expect(app.caption("old")).toContainText("10 faces · 63,200 mm³");
  await expect(app.caption("new")).toContainText("6 faces · 32,000 mm³");
  await expect(app.rows(/^face.*merged/)).toHaveCount(2);
  await expect(app.rows(/^face.*deleted/)).toHaveCount(3);
  expect((await app.picture("new")).painted).toBeLessThan(0.9 * before.painted);

  const elsewhere = await browser.newPage();
  await elsewhere.goto(page.url());
  await expect(elsewhere.locator(".view.new figcaption")).toContainText("6 faces · 32,000 mm³");
  await expect(elsewhere.locator(".view.old figcaption")).toContainText("10 faces · 63,200 mm³");
  await elsewhere.close();
});

test("takes a dropped file", async ({ app, page }) => {
  await app.visit();
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "block"));
    return transfer;
  }, block(7));
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(app.caption("new")).toContainText("6 faces · 22,400 mm³");
});

test("takes two files as old and new", async ({ app }) => {
  await app.load(block(), slotted());
  await expect(app.rows(/^face.*split/)).toHaveCount(1);
  await expect(app.rows(/^face—/)).toHaveCount(3);
});

test("asks which part of an assembly to open", async ({ app, page }) => {
  await app.offer(assembly());
  await app.button("Thick", page.getByRole("dialog", { name: "Choose a part" })).click();
  await expect(app.caption("new")).toContainText("96,000 mm³");
});

test("malformed XML names its line, and the model and the text are kept", async ({ app, page }) => {
  await app.load(block());
  await app.offer(slotted().replace("</SKETCH_Open>", "</SKETCH_Oops>"));
  await expect(page.getByRole("alert").first()).toContainText(/line 3/i);
  await expect(app.caption("new")).toContainText("6 faces · 64,000 mm³");
  await expect(page.getByLabel("XML of the new history")).toContainText("</SKETCH_Oops>");

  await app.typeXml(slotted());
  for (const side of ["old", "new"] as const) await expect(app.caption(side)).toContainText("10 faces");
});

test("an open profile and an unknown reference name their feature", async ({ app }) => {
  await app.load(slotted().replace(/.*Line3.*45.*\n/, ""));
  await expect(app.feature("Cut1")).toContainText(/failed.*(open|closed)/is);
  await expect(app.caption("new")).toContainText("6 faces · 64,000 mm³");

  await app.load(slotted().replace("<profile_sketch>Cut1Ref", "<profile_sketch>Nowhere"));
  await expect(app.feature("Cut1")).toContainText(/failed.*Nowhere/s);
  await expect(app.caption("new")).toContainText("6 faces · 64,000 mm³");
});

test("when a failed feature leaves no solid, the last good model stays on show", async ({ app }) => {
  await app.load(block());
  const good = await app.picture("new");
  await app.load(block().replace(/.*Line3.*\n/, ""));
  await expect(app.outcome()).toContainText(/Pad1.*(open|closed)/i);
  await expect(app.caption("new")).toContainText("last good model");
  expect(await app.picture("new")).toEqual(good);
});

test("a file that is opened while the page is still loading is read whole", async ({ app, page }) => {
  let release = () => {};
  const offered = new Promise<void>((resolve) => (release = resolve));
  await page.context().route(/core_bg/, (route) => offered.then(() => route.continue()));
  await page.goto("");
  await app.offer(block(7));
  release();
  await expect(app.field("Pad1", "Depth")).toHaveValue("7");
});

test("a case is shown before the full core has arrived, and a failed download is tried again", async ({
  app,
  page,
  context,
}) => {
  await context.route("**/full_bg*", (route) => route.abort());
  await app.visit();
  await app.rows(/^face/).first().click();
  await expect(app.inspector().locator(".conclusion")).toContainText("split");
  await app.offer(block());
  await expect(page.getByRole("alert")).toContainText("could not be downloaded");

  await context.unrouteAll();
  await app.offer(block());
  await expect(app.caption("new")).toContainText("6 faces · 64,000 mm³");
});

test("reads a legacy code page, and says that it guessed", async ({ app, page }) => {
  await app.load(Buffer.from(block().replaceAll("Pad1", "Gehäuse"), "latin1"));
  await expect(app.feature("Gehäuse")).toBeVisible();
  await expect(page.getByLabel("Messages")).toContainText("Windows-1252");
});

for (const format of ["Macro XML", "CATIA", "SolidWorks"]) {
  test(`exports ${format}, and opens it again`, async ({ app }) => {
    await app.load(filleted());
    const caption = await app.caption("new").innerText();
    const { bytes } = await app.save(format);
    await app.load(block());
    await app.load(bytes);
    await expect(app.caption("new")).toHaveText(caption);
  });
}

test("exports STEP names, STL and glTF", async ({ app }) => {
  await app.load(block());
  expect(`${(await app.save("Names as STEP")).bytes}`.match(/=\s*FACE_NAME\(/g)).toHaveLength(6);
  expect((await app.save("STL")).name).toBe("part.stl");
  expect(`${(await app.save("glTF")).bytes}`).toContain(`${TOP}:0,0:0;0`);
});

test("shows a picked entity's name in every system", async ({ app }) => {
  await app.load(block());
  await app.clickAt("new", 40, 20);
  await app.tab("Other systems").click();
  for (const text of [TOP, "Brp:", "SelectByID2", "FACE_NAME", /point/i, ";SKT;", "The only candidate"])
    await expect(app.inspector()).toContainText(text);
});
