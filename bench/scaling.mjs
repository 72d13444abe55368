// Our own costs against one another: growth, an edit, matching and memory.
import { deepStrictEqual } from "node:assert";
import { large } from "./models.mjs";
import { instance, scene, unedited } from "./ours.mjs";
import { medians } from "./timing.mjs";

const set = (parameter, value) => ({ set: { parameter, value } });

/** Returns a function that moves a slider to a value that it has not had, and gives the scene. */
function dragger(playground, document, parameter, [from, to]) {
  let [last, turn] = [scene(playground, document), 0];
  return () => {
    const share = (++turn * Math.SQRT2) % 1;
    last = scene(playground, last.document ?? document, set(parameter, from + (to - from) * share), last);
    return last;
  };
}

/** The wasm memory that the page needs to open a model, beyond what it starts with. */
async function memory(xml) {
  const { playground, bytes } = await instance();
  const before = bytes();
  scene(playground, unedited(xml));
  return { added: bytes() - before, total: bytes() };
}

export async function measureGrowth() {
  const { replay } = await instance();
  const ratio = (small, big) =>
    medians(...[small, big].map((name) => () => replay(large[name]))).reduce((a, b) => b / a);
  const [small, big] = [await memory(large["plate-100"]), await memory(large["plate-1000"])];
  return {
    plate: ratio("plate-100", "plate-1000"),
    comb: ratio("comb-20", "comb-200"),
    plateMemory: big.added / small.added,
    plateBytes: big.total,
  };
}

export async function measureEdit() {
  const { playground, create, replay } = await instance();
  const drag = dragger(playground, unedited(large["comb-200"]), "Cut200/depth", [4, 12]);
  const [full, edit] = medians(() => replay(large["comb-200"]), drag);

  const quick = drag();
  const fresh = scene(create(), quick.document);
  deepStrictEqual([quick.new.model, quick.rows], [fresh.new.model, fresh.rows], "An edit differs from a full replay.");
  return { full, edit };
}

/**
 * Matching beside a full replay, after an edit of the first pad, which leaves no step to reuse. Turning the table round
 * replays nothing, so it costs only the matching of every entity and the making of the rows.
 */
export async function measureMatching() {
  const shares = {};
  for (const name of ["comb-200", "plate-1000"]) {
    const { playground, replay } = await instance();
    const shown = scene(playground, unedited(large[name]), set("Pad1/depth", name === "comb-200" ? 19 : 7));
    const query = { document: shown.document, held: [shown.old.key, shown.new.key], overlays: [], lineage: false };
    const [full, matching] = medians(
      () => replay(shown.document.new),
      () => playground.scene({ ...query, reverse: true }),
    );
    shares[name] = matching / full;
  }
  return shares;
}

/** The wasm memory after 100 moves of the first lesson's slider, and after 1,000 more. */
export async function measureDrift() {
  const { playground, bytes } = await instance();
  const { document, view, lesson } = playground.openLink(`example/${playground.catalogue().lessons[0].id}`);
  const drag = dragger(playground, document, view.slider, lesson.slider.range);
  return [100, 1000].map((edits) => {
    for (let edit = 0; edit < edits; edit++) drag();
    return bytes();
  });
}
