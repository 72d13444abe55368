// Changing the new model.
import { type App, expect, test } from "./app";
import { block, filleted, slotted } from "./macros";

const order = (app: App) => app.page.locator(".features .head b");

test("a slider gives live results, drops stale work, and is one step to undo", async ({ app, page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (request) {
      if (request.method === "edit") sessionStorage.edits = Number(sessionStorage.edits ?? 0) + 1;
      post.call(this, request);
    };
  });
  await app.load(block());
  await app
    .feature("Pad1")
    .getByRole("slider")
    .evaluate((input: HTMLInputElement) => {
      for (let depth = 21; depth <= 40; depth++) {
        input.value = `${depth}`;
        input.dispatchEvent(new Event("input", { bubbles: true }));
      }
    });
  await expect(app.caption("new")).toContainText("128,000 mm³");
  await expect(app.field("Pad1", "Depth")).toHaveValue("40");
  expect(await page.evaluate(() => sessionStorage.edits)).toBe("2");

  await app.button("Undo").click();
  await expect(app.field("Pad1", "Depth")).toHaveValue("20");
  await page.keyboard.press("Control+Shift+Z");
  await expect(app.caption("new")).toContainText("128,000 mm³");
});

test("features are added by picking in the view", async ({ app, page }) => {
  await app.load(block());
  await app.menu("Add feature", "Hole");
  await app.clickAt("new", 40, 20);
  await expect(app.caption("new")).toContainText("7 faces");

  await app.menu("Add feature", "Fillet");
  await app.clickAt("new", 0, 20);
  await app.clickAt("new", 80, 20);
  await app.button("Done").click();
  await expect(app.caption("new")).toContainText("9 faces");

  await app.menu("Add feature", "Offset plane");
  await page.locator(".view.new .mark.plane", { hasText: "XYPlane" }).locator("text").click();
  await expect(order(app)).toHaveText(["Sketch1", "Pad1", "Hole1", "Fillet1", "Plane1"]);
});

test("a model is made from nothing", async ({ app }) => {
  await app.visit();
  await app.menu("Open", "Start an empty model");
  await expect(app.caption("new")).toContainText("no solid yet");
  await app.menu("Add feature", "Extrude");
  await app.pickFromList("XYPlane");
  await expect(app.caption("new")).toContainText("6 faces");
});

test("features are suppressed, moved and deleted", async ({ app }) => {
  await app.load(slotted());
  await app.act("Cut1", "Suppress");
  await expect(app.caption("new")).toContainText("6 faces");
  await app.act("Cut1", "Unsuppress");
  await expect(app.caption("new")).toContainText("10 faces");

  // The slot's sketch cannot stand on a plane that comes after it.
  await app.act("Plane1", "Down");
  await expect(order(app)).toHaveText(["Sketch1", "Pad1", "Sketch2", "Plane1", "Cut1"]);
  await expect(app.caption("new")).toContainText("6 faces");
  await app.act("Plane1", "Up");
  await expect(app.caption("new")).toContainText("10 faces");
  await app.act("Cut1", "Delete");
  await expect(order(app)).toHaveText(["Sketch1", "Pad1", "Plane1", "Sketch2"]);
});

test("in a sketch, points are dragged and curves are drawn and removed", async ({ app, page }) => {
  await app.load(block());
  await app.act("Sketch1", "Draw in this sketch");
  const sketch = page.locator(".sketch");
  const corner = async (name: RegExp) => {
    const { x = 0, y = 0, width = 0, height = 0 } = (await sketch.getByRole("button", { name }).boundingBox()) ?? {};
    return [x + width / 2, y + height / 2] as const;
  };
  const drag = async (from: [number, number], to: [number, number]) => {
    const [[left, front], [right, back]] = [await corner(/1 of Line1/), await corner(/1 of Line3/)];
    const place = ([x, y]: [number, number]) =>
      [left + ((right - left) * x) / 80, front + ((back - front) * y) / 40] as const;
    await page.mouse.move(...place(from));
    await page.mouse.down();
    await page.mouse.move(...place(to), { steps: 3 });
    await page.mouse.up();
    await app.idle();
  };
  const draw = async (tool: string, from: [number, number], to: [number, number], faces: number) => {
    await app.button(tool, sketch).click();
    await drag(from, to);
    await expect(app.caption("new")).toContainText(`${faces} faces`);
  };

  await draw("rectangle", [10, 10], [20, 30], 10);
  await expect(app.caption("new")).toContainText("60,000 mm³");
  await draw("circle", [40, 20], [45, 20], 11);
  await app.button("line", sketch).click();
  await drag([60, 30], [60, 10]);
  await draw("arc", [60, 10], [60, 30], 13);

  await app.button("move", sketch).click();
  for (const [point, action, faces] of [
    [/1 of Arc1/, "Remove its loop", 11],
    [/of Circle1/, "Remove Circle1", 10],
  ] as const) {
    await sketch.getByRole("button", { name: point }).focus();
    await app.button(action).click();
    await expect(app.caption("new")).toContainText(`${faces} faces`);
  }
  await drag([80, 0], [60, 0]);
  await expect(app.caption("new")).toContainText("10 faces · 52,000 mm³");
});

test("a lost reference keeps its row, and is mended by picking", async ({ app }) => {
  await app.load(filleted());
  // The slot now takes all of the filleted edge.
  await app.set("Sketch2", "X", 60);
  await app.set("Sketch2", "Width", 60);
  await expect(app.rows("Fillet1’s edge")).toContainText("deleted");
  await expect(app.feature("Fillet1")).toContainText("failed");

  await app.rows("Fillet1’s edge").click();
  await app.button("Mend by picking").click();
  await app.clickAt("new", 0, 20);
  await app.button("Done").click();
  await expect(app.feature("Fillet1")).not.toContainText("failed");
  await expect(app.rows("Fillet1’s edge")).toContainText("Line4");
});

test("the XML editor and the forms stay in step, and an error is marked in place", async ({ app, page }) => {
  await app.load(block());
  await app.tab("XML").click();
  const editor = page.getByLabel("XML of the new history");
  await app.typeXml(block(5));
  await expect(app.caption("new")).toContainText("16,000 mm³");

  await app.typeXml(block(5).replace(">5<", ">five<"));
  await expect(page.getByRole("alert")).toContainText(/line 11.*five/is);
  await expect(page.locator(".cm-lintRange-error").first()).toBeVisible();
  await expect(app.caption("new")).toContainText("16,000 mm³");
  await app.idle();
  await page.reload();
  await app.button("Discard that text").click();

  await expect(app.field("Pad1", "Depth")).toHaveValue("5");
  await app.set("Pad1", "Depth", 12.5);
  await app.tab("XML").click();
  await editor.press("Control+End");
  await expect(editor).toContainText("<start_depth>12.5</start_depth>");
});

test("with a new baseline a lesson becomes the user’s own case, and undo brings it back", async ({ app, page }) => {
  await app.visit();
  await app.menu("Case", "Make the new model the baseline");
  await expect(app.button("Restart")).toBeHidden();
  await app.button("Undo").click();
  await expect(app.button("Restart")).toBeVisible();
  await app.button("Redo").click();
  await app.idle();
  await page.reload();
  await app.idle();
  await expect(app.button("Restart")).toBeHidden();
});

test("swap, baseline and reset", async ({ app }) => {
  await app.load(block(), slotted());
  await app.menu("Case", "Swap");
  await expect(app.caption("old")).toContainText("10 faces");
  await expect(app.rows(/^face.*merged/)).toHaveCount(2);
  await app.menu("Case", "Reset");
  await expect(app.caption("new")).toContainText("10 faces");
  await app.button("Undo").click();
  await app.menu("Case", "Make the new model the baseline");
  await expect(app.caption("old")).toContainText("6 faces");
  await expect(app.caption("new")).toContainText("6 faces");
});
