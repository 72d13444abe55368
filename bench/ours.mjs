// The page's own release wasm, in Node.
import { readFileSync } from "node:fs";

const generated = new URL("../web/generated/", import.meta.url);
const module = new WebAssembly.Module(readFileSync(new URL("full_bg.wasm", generated)));
let instances = 0;

/** Numbers in each record of a mesh: two vectors, then the entity. */
const RECORD = 7;

/** A playground with a memory of its own. */
export async function instance() {
  const core = await import(new URL(`full.js?${instances++}`, generated));
  const { memory } = core.initSync({ module });
  const create = () => new core.Playground(() => {});
  return { playground: create(), create, replay: core.replayMacro, bytes: () => memory.buffer.byteLength };
}

export const unedited = (xml) => ({ old: xml, new: xml, scheme: "namesake", settings: {}, intents: [], note: "" });

/** A macro, as both models of a case. */
export const opened = (playground, xml) => playground.openFile("", new TextEncoder().encode(xml))[0].document;

export const QUERY = { held: [], overlays: [], reverse: false, lineage: false };

/** Asks as the page does, and keeps what it is sent as `shown`, so that what has not changed is not sent again. */
export function page(playground, document) {
  const [keys, shown] = [{}, { document }];
  const receive = ({ document = null, old, new: next, table, table_key, features_key }) => {
    const sent = { document, model: next.model, entities: next.model?.entities, rows: table?.rows };
    const names = { oldNames: old.model?.entities_key, newNames: next.model?.entities_key };
    const given = (all) => Object.fromEntries(Object.entries(all).filter(([, value]) => value));
    Object.assign(
      keys,
      given({ old: old.key, new: next.key, rows: table?.rows_key, table_key, features_key, ...names }),
    );
    return Object.assign(shown, given(sent));
  };
  receive(playground.show(document, QUERY));
  const set = (parameter, value) =>
    receive(playground.edit(document, { set: { parameter, value } }, { ...QUERY, held: Object.values(keys) }));
  return { shown, keys, set };
}

function records(numbers) {
  return Array.from({ length: numbers.length / RECORD }, (_, index) => {
    const record = [...numbers.subarray(RECORD * index, RECORD * (index + 1))];
    return { first: record.slice(0, 3), second: record.slice(3, 6), entity: record[6] };
  });
}

/** Where a named edge is, or each edge of a named face, and that face's normal. */
export function locate(model, name) {
  const index = model.entities.findIndex((entity) => entity.name === name);
  if (index < 0) throw new Error(`The model has nothing named ${name}.`);
  const isWanted = (entity) => entity.kind === "edge" && [entity.name, ...entity.name.split("#")].includes(name);
  const strokes = records(model.strokes);
  const middle = (edge) => {
    const own = strokes.filter((stroke) => stroke.entity === edge);
    const { first, second } = own[own.length >> 1];
    return first.map((it, axis) => (it + second[axis]) / 2);
  };
  const points = model.entities.flatMap((entity, at) => (isWanted(entity) ? [middle(at)] : []));
  return { points, normal: records(model.points).find((point) => point.entity === index)?.second };
}

/** The diagonal of the box around a model. */
export function size({ points }) {
  const [least, most] = [Array(3).fill(Infinity), Array(3).fill(-Infinity)];
  for (const { first } of records(points)) {
    for (const [axis, it] of first.entries())
      [least[axis], most[axis]] = [Math.min(least[axis], it), Math.max(most[axis], it)];
  }
  return Math.hypot(...most.map((it, axis) => it - least[axis]));
}
