// Features whose forms have choices, and references that are set by picking.
import { expect, test } from "./app";
import { block } from "./macros";

test("a shell is added, and its open faces are changed in its form", async ({ app }) => {
  await app.load(block());
  await app.menu("Add feature", "Shell");
  await app.clickAt("new", 40, 20);
  await app.button("Done").click();
  await app.set("Shell1", "Inner thickness", 5);
  await expect(app.caption("new")).toContainText("11 faces · 32,500 mm³");
  await expect(app.rows("Shell1: Open face")).toContainText("Pad1 end cap");
  await app.expectSound();

  await app.button("Remove Pad1 end cap").click();
  await expect(app.caption("new")).toContainText("12 faces · 43,000 mm³");
});

test("an extrude ends at a picked face, and follows it", async ({ app }) => {
  await app.load(block());
  await app.menu("Add feature", "Extruded cut");
  await app.clickAt("new", 40, 20);
  const ends = app.feature("Cut1").getByLabel("Ends");
  await ends.selectOption("At a picked face");
  await app.button("Cancel").click();
  await expect(ends).toHaveValue("0");

  await ends.selectOption("At a picked face");
  await app.pickFromList("Pad1 start cap");
  await app.set("Cut1", "Offset", -5);
  await expect(app.rows("Cut1: Up to")).toContainText("Pad1 start cap");
  await app.set("Pad1", "Depth", 30);
  await expect(app.caption("new")).toContainText("11 faces · 86,000 mm³");
});
