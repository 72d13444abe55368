// How each entity looks. Every colour comes with a pattern or a width, so colour is never the only cue.
import { computed } from "@preact/signals";
import type { Entity, Row, Side, Status } from "../messages";
import { hover, hoveredRows, picking, picks, rowsOf } from "../state/pointer";
import { entities, features, SIDES } from "../state/scene";
import { camera, look, selectedRow } from "../state/store";

export interface Paint {
  colour: number;
  /** One of the viewer's patterns, which `.swatch` repeats in CSS. */
  pattern: number;
}

/** What the page says has become of an entity: its status, unless the scheme has no name to look for. */
export type Fate = Status | "cannot be named";

export const fate = ({ status, unnameable }: Pick<Row, "status" | "unnameable">): Fate =>
  unnameable ? "cannot be named" : status;

export const STATUS: Record<Fate, Paint & { meaning: string }> = {
  same: { colour: 0xc3cbd8, pattern: 0, meaning: "one entity, the same name" },
  renamed: { colour: 0x6db3f5, pattern: 1, meaning: "one entity, another name" },
  split: { colour: 0xffa94d, pattern: 4, meaning: "several entities" },
  merged: { colour: 0xbb9af7, pattern: 5, meaning: "shares its new entity with another old one" },
  deleted: { colour: 0xff7b72, pattern: 3, meaning: "no entity" },
  new: { colour: 0x63d3a0, pattern: 2, meaning: "a new entity that nothing matches" },
  ambiguous: { colour: 0xf58fd0, pattern: 6, meaning: "the evidence does not decide" },
  "cannot be named": { colour: 0xc9b37e, pattern: 6, meaning: "the scheme has no name for it, whatever the edit" },
};

const FEATURE_COLOURS = [0xc3cbd8, 0x6db3f5, 0xffa94d, 0x63d3a0, 0xbb9af7, 0xff7b72, 0x5fd4dc, 0xc9b37e];
const [INK, SELECTED, HOVERED] = [0x1c2433, 0xffd91a, 0xfff08a];
const [SELECTED_STROKE, HOVERED_STROKE] = [0xe8117f, 0xff5cad];
export const SELECTED_PAINT: Paint = { colour: SELECTED, pattern: 0 };
const SHOWS_THROUGH = 128;
/** In tenths of a pixel. */
const WIDTH = { edge: { plain: 13, fine: 2, lit: 45 }, vertex: { plain: 35, fine: 0, lit: 110 } };
/** With more entities than this at zoom 1, plain strokes would blacken the model. */
const CROWD = 1000;

const isCrowded = computed(() => SIDES.some((side) => entities[side].value.length > CROWD * camera.value[2]));

export const colourBy = computed(() => (look.value.overlays.includes("features") ? "feature" : "status"));

export const featurePaints = computed(() => {
  const solids = features.value.filter(({ solid }) => solid).map(({ name }) => name);
  const gone = entities.old.value.map(({ feature }) => feature);
  const paint = (index: number) => ({ colour: FEATURE_COLOURS[index % 8] ?? 0, pattern: index % 7 });
  return new Map([...new Set([...solids, ...gone])].map((name, index) => [name, paint(index)]));
});

export function palette(side: Side) {
  const all = entities[side].value;
  const bytes = new DataView(new ArrayBuffer(4 * all.length));
  const put = (entity: number, colour: number, style: number) => bytes.setUint32(4 * entity, colour * 256 + style);

  for (const [entity, { kind, feature }] of all.entries()) {
    const row = rowsOf.value[side][entity]?.[0];
    const status = STATUS[row ? fate(row) : "same"];
    const { colour, pattern } = colourBy.value === "status" ? status : (featurePaints.value.get(feature) ?? status);
    if (kind === "face") put(entity, colour, pattern);
    else put(entity, INK, WIDTH[kind][isCrowded.value ? "fine" : "plain"]);
  }

  const light = (lit: number[], face: number, stroke: number) => {
    for (const entity of lit) {
      const kind = all[entity]?.kind;
      if (kind) put(entity, kind === "face" ? face : stroke, SHOWS_THROUGH + (kind === "face" ? 0 : WIDTH[kind].lit));
    }
  };
  const where = (test: (it: Entity) => boolean) => all.flatMap((it, at) => (test(it) ? at : []));
  const facesOf = (name: string) => where(({ kind, feature }) => kind === "face" && feature === name);
  const litBy = (row: Row) => (row.reference ? facesOf(row.reference.feature) : row[side]);

  const at = hover.value;
  if (at && "feature" in at) light(facesOf(at.feature), HOVERED, HOVERED_STROKE);
  light(hoveredRows.value.flatMap(litBy), HOVERED, HOVERED_STROKE);
  const picked = side === "new" ? where((it) => picks.value.some(({ name }) => name === it.name)) : [];
  light(picking.value || !selectedRow.value ? picked : litBy(selectedRow.value), SELECTED, SELECTED_STROKE);
  return new Uint8Array(bytes.buffer);
}
