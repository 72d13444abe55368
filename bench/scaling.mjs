// Our own costs against one another: growth, an edit, matching and memory.
import { deepStrictEqual } from "node:assert";
import { large } from "./models.mjs";
import { instance, opened, page, QUERY } from "./ours.mjs";
import { medians } from "./timing.mjs";

/** Returns a function that moves a slider to a value that it has not had, and gives what is then on show. */
function dragger(playground, document, parameter, [from, to]) {
  const { set } = page(playground, document);
  let turn = 0;
  return () => set(parameter, from + (to - from) * ((++turn * Math.SQRT2) % 1));
}

/** The wasm memory that the page needs to open a model, beyond what it starts with. */
async function memory(xml) {
  const { playground, bytes } = await instance();
  const before = bytes();
  page(playground, opened(playground, xml));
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
  const drag = dragger(playground, opened(playground, large["comb-200"]), "Cut200/depth", [4, 12]);
  const quick = drag();
  const fromNothing = () => {
    const empty = create();
    const { shown } = page(empty, quick.document);
    empty.free();
    return shown;
  };
  const [model, table, edit] = medians(() => replay(large["comb-200"]), fromNothing, drag);

  const whole = (it) => ({ ...it, model: { ...it.model, entities: it.entities } });
  deepStrictEqual(whole(quick), whole(fromNothing()), "An edit differs from a full replay.");
  return { model, table, edit };
}

/**
 * Matching beside a full replay, after an edit of the first pad, which leaves no step to reuse. Turning the table round
 * replays nothing, so it costs only the matching of every entity and the making of the rows.
 */
export async function measureMatching() {
  const shares = {};
  for (const name of ["comb-200", "plate-1000"]) {
    const { playground, replay } = await instance();
    const { keys, set } = page(playground, opened(playground, large[name]));
    const { document } = set("Pad1/depth", name === "comb-200" ? 19 : 7);
    const [full, matching] = medians(
      () => replay(document.new),
      () => playground.show(document, { ...QUERY, held: [keys.old, keys.new], reverse: true }),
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
