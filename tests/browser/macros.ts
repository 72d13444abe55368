// Small macro files for the tests to open, a command to a line.

const tag = (name: string, ...content: (string | number)[]) => `<${name}>${content.join("")}</${name}>`;
const vector = (...numbers: number[]) => numbers.map((number) => tag("coordinates", number)).join("");

function command(name: string, result: string, values: Record<string, string | number> = {}) {
  return tag(name, tag("result_object_name", result), ...Object.entries(values).map(([key, value]) => tag(key, value)));
}

const select = (user: string, kind: string, entity: string) =>
  command("SELECT_Object", `${user}Ref`, { type_edit: kind, entity, picking_point: vector(0, 0, 0) });

function rectangle(
  name: string,
  plane: string,
  z: number,
  [left, front, right, back]: [number, number, number, number],
) {
  const corners = [vector(left, front, 0), vector(right, front, 0), vector(right, back, 0), vector(left, back, 0)];
  const frame = { origin: vector(0, 0, z), first_direction: vector(1, 0, 0), second_direction: vector(0, 1, 0) };
  const line = (start_point: string, at: number) =>
    command("SKETCH_Create_2D_Line_2Points", `Line${at + 1}`, { start_point, end_point: corners[(at + 1) % 4] ?? "" });
  return [
    select(name, "OBJECT", plane),
    command("SKETCH_Open", name, { reference_edit: `${name}Ref` }),
    command("CONSTRAINTS_Create_3DReference_CoordSys", `${name}Frame`, frame),
    ...corners.map(line),
    command("SKETCH_Close", name),
  ];
}

function extrude(kind: "Protrusion" | "Cut", name: string, sketch: string, start_depth: number) {
  const ends = { start_depth, start_condition: "Dimension", end_depth: 0, end_condition: "Dimension", flip: 0 };
  const values = { profile_sketch: `${name}Ref`, ...ends };
  return [select(name, "OBJECT", sketch), command(`SOLID_Create_${kind}_Extrude`, name, values)];
}

const pad = (depth: number) => [
  ...rectangle("Sketch1", "XYPlane", 0, [0, 0, 80, 40]),
  ...extrude("Protrusion", "Pad1", "Sketch1", depth),
];

const cut = (outline: [number, number, number, number]) => [
  select("Plane1", "OBJECT", "XYPlane"),
  command("CONSTRAINTS_Create_3DReference_OffsetPlanes", "Plane1", {
    selected_object: "Plane1Ref",
    distance: 20,
    flip: 0,
  }),
  ...rectangle("Sketch2", "Plane1", 20, outline),
  ...extrude("Cut", "Cut1", "Sketch2", 5),
];

const slot = (left: number) => cut([left, -5, left + 4, 45]);
const macro = (...lines: string[]) => ["<MACRO_PARAMETRICS>", ...lines, "</MACRO_PARAMETRICS>"].join("\n");

export const TOP = "Pad1,0,-2,0,0,0,ExtrudeFeature";
export const FRONT = "Pad1,Sketch1,Line1,0,0,0,ExtrudeFeature:0,0:0;0";

/** 80 by 40, with a corner at the origin. */
export const block = (depth = 20) => macro(...pad(depth));

/** The block with a slot, 4 wide and 5 deep, that splits its top. */
export const slotted = (left = 30) => macro(...pad(20), ...slot(left));

/** The slotted block, with a fillet on the front edge to the right of the slot. */
export const filleted = (left = 10) =>
  macro(
    ...pad(20),
    ...slot(left),
    select("Fillet1", "EDGE", `${TOP}:1,2:0;0#${FRONT}`),
    command("SOLID_Operate_Filleting_Fillet_Constant", "Fillet1", {
      selected_objects: "Fillet1Ref",
      radius: 3,
      propagation: "Tangency",
    }),
  );

/** The block with 400 square pockets, each of which brings 25 entities. */
export const waffle = () =>
  macro(
    ...pad(20),
    ...cut([1, 0.5, 3, 1.5]),
    select("Pattern1", "FEATURE", "Cut1"),
    command("SOLID_Operate_Pattern_Rectangular", "Pattern1", {
      selected_objects: "Pattern1Ref",
      column_direction: vector(1, 0, 0),
      row_direction: vector(0, 1, 0),
      column_number: 20,
      column_spacing: 4,
      row_number: 20,
      row_spacing: 2,
    }),
  );

/** An assembly file of two blocks, 5 and 30 high. */
export function assembly() {
  const part = (name: string, depth: number) =>
    tag("Part", tag("ParentName", "Stack"), tag("PartName", name), ...pad(depth));
  return macro(part("Thin", 5), part("Thick", 30));
}
