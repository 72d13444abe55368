// Turns macro XML into plain geometry for the peer, which knows neither the format nor names. None of this is timed.
//
// It covers what the benchmark's models use. Whatever it misread would show as a difference in volume.
import { DOMParser } from "@xmldom/xmldom";
import { chains, curve, regions } from "./sketch.mjs";
import { add, cross, scale, unit } from "./vector.mjs";

/** Far enough for any of the benchmark's parts. */
const THROUGH_ALL = 2000;
/** A face's normal is known to single precision, so a hole starts this far above it. */
const CLEARANCE = 0.01;

const children = (node) => Array.from(node.childNodes).filter((child) => child.nodeType === 1);
const value = (node) => (children(node).length > 0 ? children(node).map((it) => +it.textContent) : node.textContent);

/** The corners of a hole's half section, as radius and depth. */
function holeOutline(tag, sizes) {
  const cone = (radius, degrees) => (degrees === 180 ? 0 : radius / Math.tan((degrees * Math.PI) / 360));
  if (tag.endsWith("Counterbored")) {
    const [wide, shoulder, radius, depth, angle] = sizes;
    return [
      [wide, 0],
      [wide, shoulder],
      [radius, shoulder],
      [radius, shoulder + depth],
      [0, shoulder + depth + cone(radius, angle)],
    ];
  }
  const [radius, depth, wide = radius, sinkAngle = 180, angle = 180] = sizes;
  const sink = wide > radius ? [[radius, cone(wide - radius, sinkAngle)]] : [];
  return [[wide, 0], ...sink, [radius, depth], [0, depth + cone(radius, angle)]];
}

/** The motion of each instance but the original. */
const grid = (columns, rows, motion) =>
  Array.from({ length: columns * rows - 1 }, (_, index) => motion(Math.floor((index + 1) / rows), (index + 1) % rows));

/** For the end of a command's tag, the step that its fields give. */
const STEPS = {
  Extrude([profile, ...fields], { tag, sketch }) {
    const [depth, back] = [0, 2].map((at) =>
      fields[at + 1] === "ThroughAll" ? THROUGH_ALL : Math.max(+fields[at], 0),
    );
    const along = scale(sketch(profile).normal, tag.includes("_Cut_") === (fields[4] === "1") ? 1 : -1);
    return {
      kind: "extrude",
      regions: regions(sketch(profile)),
      back: scale(along, -back),
      vector: scale(along, depth + back),
    };
  },

  Revolve([profile, start, , end, , flip], { sketch }) {
    const { origin: zero, y, axis: [origin, tip] = [zero, add(zero, y)] } = sketch(profile);
    const [angle, back] = [Math.min(+start + +end, 360), flip === "1" ? +start : +end];
    return { kind: "revolve", regions: regions(sketch(profile)), origin, direction: add(tip, origin, -1), back, angle };
  },

  Sweep: ([profile, guide], { sketch }) => ({
    kind: "sweep",
    regions: regions(sketch(profile)),
    path: chains(sketch(guide).curves)[0],
  }),

  "Hole_[A-Za-z]+"([face, origin, ...sizes], { tag, located }) {
    const direction = unit(located(face).normal);
    const across = unit(cross(direction, Math.abs(direction[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
    const [[mouth], ...rest] = holeOutline(tag, sizes.map(Number));
    const place = ([radius, depth]) => add(add(origin, across, radius), direction, -depth);
    const corners = [[0, -CLEARANCE], [mouth, -CLEARANCE], ...rest].map(place);
    const loop = corners.map((corner, at) => ({ points: [corner, corners[(at + 1) % corners.length]] }));
    return { kind: "revolve", cut: true, regions: [[loop]], origin, direction, back: 0, angle: 360 };
  },

  "Fillet_Constant|Chamfer"(fields, { tag, selected, located }) {
    const edgePoints = (reference) => {
      const { kind, point } = selected(reference);
      return kind === "EDGE" && point.some((it) => it !== 0) ? [point] : located(reference).points;
    };
    return {
      kind: tag.endsWith("Chamfer") ? "chamfer" : "fillet",
      size: +fields.at(-2),
      points: fields.slice(0, -2).flatMap(edgePoints),
    };
  },

  Rectangular(fields, { selected }) {
    const [u, v, columns, du, rows, dv] = fields.slice(-6);
    const motions = grid(+columns, +rows, (i, j) => ({ shift: add(scale(unit(u), i * du), unit(v), j * dv) }));
    return { kind: "pattern", targets: fields.slice(0, -6).map((it) => selected(it).entity), motions };
  },

  Circular(fields, { selected }) {
    const [origin, direction, count, angle] = fields.slice(-7);
    const motions = grid(+count, 1, (i) => ({ origin, direction, angle: i * angle }));
    return { kind: "pattern", targets: fields.slice(0, -7).map((it) => selected(it).entity), motions };
  },
};

function drawIn(sketch, tag, fields) {
  if (tag.endsWith("CoordSys")) {
    const [x, normal] = [unit(fields[1]), unit(cross(fields[1], fields[2]))];
    Object.assign(sketch, { origin: fields[0], x, y: cross(normal, x), normal });
  } else if (tag.endsWith("Centerline")) sketch.axis = curve(tag, fields, sketch).points;
  else sketch.curves.push(curve(tag, fields, sketch));
}

/**
 * `locate(macro, name)` gives points on the edges of the named entity in the model of a macro, and a face's normal.
 * Every sketch must have its frame, on its support.
 */
export function plan(xml, locate) {
  const commands = children(new DOMParser().parseFromString(xml, "text/xml").documentElement);
  const [selections, sketches, steps] = [new Map(), [], []];
  const selected = (reference) => selections.get(reference);
  const sketch = (reference) => sketches.find(({ name }) => name === selected(reference).entity);
  for (const [index, node] of commands.entries()) {
    const [tag, [name, ...fields]] = [node.tagName, children(node).map(value)];
    const before = () => `<MACRO_PARAMETRICS>${commands.slice(0, index).join("")}</MACRO_PARAMETRICS>`;
    const located = (reference) => locate(before(), selected(reference).entity);
    const step = Object.entries(STEPS).find(([ending]) => new RegExp(`(${ending})$`).test(tag))?.[1];
    if (step) steps.push({ name, cut: tag.includes("_Cut_"), ...step(fields, { tag, selected, sketch, located }) });
    else if (tag === "SELECT_Object") selections.set(name, { kind: fields[0], entity: fields[1], point: fields[2] });
    else if (tag === "SKETCH_Open") sketches.push({ name, curves: [] });
    else if (tag.startsWith("SKETCH_Create") || tag.endsWith("CoordSys")) drawIn(sketches.at(-1), tag, fields);
  }
  return steps;
}
