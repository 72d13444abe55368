// Takes every lesson as a student would: does what its card says, and checks what it promises.
import type { Page } from "@playwright/test";
import { type App, expect, test } from "./app";

class Student {
  constructor(
    readonly app: App,
    readonly page: Page = app.page,
  ) {}

  card = () => this.page.locator(".lesson");
  /** The first reference of a feature, in the table. */
  reference = (feature: string) => this.app.rows(`${feature}’s`).first();

  async slide(value: number) {
    await this.card().getByRole("slider").fill(`${value}`);
    await this.app.idle();
  }

  async choose(scheme: string) {
    await this.app.button(new RegExp(`^${scheme}\\b`), this.card()).click();
    await this.app.idle();
  }

  async sees(outcome: string) {
    await expect(this.app.outcome()).toContainText(outcome);
  }

  /** Unfolds the step of the decision that has this text. */
  async follow(step: string) {
    const head = this.app.inspector().locator(".steps .head", { hasText: step });
    if ((await head.getAttribute("aria-expanded")) === "false") await head.click();
  }
}

type Course = (student: Student) => Promise<void>;

const WRONG_FILLET = "Fillet1 silently took the wrong edge";
const RIGHT_FILLET = "Fillet1 has the intended edge";

/** The usual course: the slider breaks a reference, and another scheme mends it. */
function breaksAndMends(value: number, broken: string, scheme: string, mended: string): Course {
  return async (student) => {
    await student.sees(mended);
    await student.slide(value);
    await student.sees(broken);
    const before = await student.app.picture("new");
    await student.choose(scheme);
    await student.sees(mended);
    expect((await student.app.picture("new")).digest).not.toBe(before.digest);
  };
}

const COURSES: Record<string, Course> = {
  async "the-problem"(student) {
    await expect(student.app.rows("split").first()).toBeVisible();
    await student.slide(40);
    await student.sees(RIGHT_FILLET);
    await expect(student.reference("Fillet1")).toContainText("end cap 3/3");
    await student.choose("transcad");
    await student.sees(WRONG_FILLET);
    await expect(student.reference("Fillet1")).toContainText("end cap 2/3");
  },
  "half-a-fillet": breaksAndMends(40, "Fillet1 has only part of the intended edge", "mun-han", RIGHT_FILLET),
  "basic-names": breaksAndMends(14, WRONG_FILLET, "mun-han", RIGHT_FILLET),
  splits: breaksAndMends(55, WRONG_FILLET, "mun-han", RIGHT_FILLET),
  merges: breaksAndMends(24, "Hole1 has lost its face", "mun-han", "Hole1 has the intended face"),
  loops: breaksAndMends(70, "Fillet1 silently took the wrong face", "namesake", "Fillet1 has the intended face"),
  async patterns(student) {
    await student.slide(5);
    await student.sees("Chamfer1 has the intended edge");
    await student.slide(3);
    await student.sees("Chamfer1 silently took the wrong edge");
    await student.choose("farjana");
    await student.sees("Chamfer1 is rightly skipped");
  },
  frames: breaksAndMends(120, WRONG_FILLET, "mun-han", RIGHT_FILLET),
  shells: breaksAndMends(6, "Sketch3 silently took the wrong face", "namesake", "Sketch3 has the intended face"),
  async "face-matching"(student) {
    await student.slide(60);
    await student.sees("Chamfer1 silently took more than the intended face");
    await student.follow("Ranges");
    await expect(student.app.inspector().locator(".range-case")).toContainText([/case [ac]/, /case [ac]/]);
    await student.choose("namesake");
    await student.sees("Chamfer1 has the intended face");
  },
  async "edge-matching"(student) {
    await student.slide(40);
    await student.sees("Chamfer1 has the intended edge");
    await expect(student.reference("Chamfer1")).toContainText("split");
    await student.follow("Ranges");
    await expect(student.app.inspector().getByRole("img", { name: "Range case a" })).toHaveCount(3);
  },
  async "vertex-matching"(student) {
    const found = student.app.inspector().getByRole("heading", { name: /^New/ });
    await student.app.tab("Name").click();
    await student.slide(48);
    await expect(found).toContainText("no. 1/2");
    await student.slide(50);
    await expect(found).toContainText("no. 2/2");
    await student.choose("namesake");
    await expect(found).toContainText("no. 1/2");
  },
  async "same-geometry"(student) {
    const conclusion = student.app.inspector().locator(".conclusion");
    await student.slide(9);
    await expect(conclusion.locator(".status")).toHaveText(/same|renamed/);
    await student.choose("mun-han");
    await expect(conclusion.locator(".status")).toHaveText("ambiguous");
    await student.follow("Ranges");
    await expect(student.app.inspector().getByRole("img", { name: "Range case b" })).toHaveCount(2);
  },
  async "redrawn-sketch"(student) {
    await student.sees(WRONG_FILLET);
    await student.choose("solidworks");
    await breaksAndMends(24, "Fillet1 has lost its edge", "namesake", RIGHT_FILLET)(student);
  },
  async ambiguity(student) {
    await student.slide(16);
    await student.sees("Fillet1 cannot tell which edge is meant");
    await student.app.button("Mend by picking").click();
    await student.app.pickFromList("Block end cap 2/3 × Block Line1");
    await student.app.button("Done").click();
    await expect(student.reference("Fillet1")).not.toContainText("ambiguous");
    await expect(student.app.feature("Fillet1")).not.toContainText("failed");
  },
  async "psi-and-osi"(student) {
    await student.sees(RIGHT_FILLET);
    await student.page.getByLabel("Read the names in a system that turns (u, v)").first().click();
    await student.sees(WRONG_FILLET);
    await student.choose("mun-han");
    await student.sees(RIGHT_FILLET);
  },
  async "point-names"(student) {
    await student.sees(WRONG_FILLET);
    await student.choose("point");
    await student.app.tab("Name").click();
    await student.slide(55);
    await student.sees(RIGHT_FILLET);
    await expect(student.app.inspector()).toContainText("Sketch1, Line1, Line4");
  },
  async "naming-mapping"(student) {
    await student.app.tab("Other systems").click();
    for (const name of ["Brp:", "SelectByID2", "EDGE_NAME"]) await expect(student.app.inspector()).toContainText(name);
    await breaksAndMends(25, "Fillet1 has lost its edge", "catia", RIGHT_FILLET)(student);
  },
  overhang: breaksAndMends(78, "Sketch3 silently took the wrong face", "namesake", "Sketch3 has the intended face"),
  async "inserted-cut"(student) {
    await student.sees("Chamfer1 silently took the wrong edge");
    await student.choose("namesake");
    await student.slide(0);
    await student.sees("Chamfer1 has the intended edge");
    await expect(student.reference("Chamfer1")).toContainText("split");
  },
  async "hidden-face"(student) {
    await student.slide(30);
    await student.sees("Sketch3 has the intended face");
    await expect(student.reference("Sketch3")).toContainText("renamed");
  },
};

for (const [id, take] of Object.entries(COURSES)) {
  test(`the lesson ${id} shows what it says`, async ({ app }) => {
    const student = new Student(app);
    await app.visit(`#example/${id}`);
    await expect(student.card().locator(".try")).toBeInViewport({ ratio: 1 });
    await take(student);

    const answer = student.card().locator("details p");
    await expect(answer).toBeHidden();
    await student.card().locator("summary").click();
    await expect(answer).toBeVisible();
  });
}

test("the gallery lists just these lessons, and each of its models opens", async ({ app, page }) => {
  const links = async (list: string) => {
    const cards = page.locator(`${list}.cards a`);
    await expect(cards.first()).toBeVisible();
    return cards.evaluateAll((all) => all.map((link) => link.getAttribute("href") ?? ""));
  };
  await app.visit();
  await app.button("Lessons").click();
  expect(await links("ol")).toEqual(Object.keys(COURSES).map((id) => `#example/${id}`));
  const models = await links("ul");
  await page.keyboard.press("Escape");

  for (const model of models) {
    await app.button("Lessons").click();
    const card = page.locator(`.cards a[href="${model}"]`);
    const title = await card.locator("b").innerText();
    await card.click();
    await expect(page.locator(".lesson h2")).toHaveText(title);
    expect((await app.picture("new")).painted).toBeGreaterThan(2_000);
    await expect(app.outcome()).toBeEmpty();
  }
});
