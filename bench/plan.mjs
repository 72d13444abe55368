// Turns macro XML into plain geometry for the peer, which knows neither the format nor names. None of this is timed.
import { DOMParser } from "@xmldom/xmldom";

export const add = (a, b, times = 1) => a.map((it, axis) => it + b[axis] * times);
export const scale = (a, times) => a.map((it) => it * times);
const dot = (a, b) => a.reduce((sum, it, axis) => sum + it * b[axis], 0);
const cross = (a, b) => [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
const unit = (a) => scale(a, 1 / Math.hypot(...a));
const near = (a, b) => Math.hypot(...add(a, b, -1)) < 1e-4;
const radians = (degrees) => (degrees * Math.PI) / 180;

/** Far enough for any of the benchmark's parts. */
const THROUGH_ALL = 2000;

const children = (node) => Array.from(node.childNodes).filter((child) => child.nodeType === 1);
const value = (node) => (children(node).length > 0 ? children(node).map((it) => +it.textContent) : node.textContent);

function curve(tag, [first, second, third], { origin, x, y }) {
  const place = ([u, v]) => add(add(origin, x, u), y, v);
  if (tag.includes("Circle")) return { centre: place(first), radius: +second, flat: [add(first, [+second, 0, 0])], disc: first };
  if (!tag.includes("Arc")) return { points: [first, second].map(place), flat: [first, second] };
  const [from, to] = [second, third].map((end) => Math.atan2(end[1] - first[1], end[0] - first[0]));
  const angle = (from + to) / 2 + (to < from ? Math.PI : 0);
  const middle = add(first, [Math.cos(angle), Math.sin(angle), 0], Math.hypot(...add(second, first, -1)));
  return { points: [second, middle, third].map(place), flat: [second, middle, third] };
}

/** Chains curves by their ends. */
function chains(curves) {
  const [found, rest] = [[], [...curves]];
  while (rest.length > 0) {
    const chain = rest.splice(0, 1);
    for (let end = chain[0].flat.at(-1); !chain[0].disc; end = chain.at(-1).flat.at(-1)) {
      const index = rest.findIndex((it) => !it.disc && (near(it.flat[0], end) || near(it.flat.at(-1), end)));
      if (index < 0) break;
      const [next] = rest.splice(index, 1);
      chain.push(near(next.flat[0], end) ? next : { points: next.points.toReversed(), flat: next.flat.toReversed() });
    }
    found.push(chain);
  }
  return found;
}

function holds(loop, [x, y]) {
  if (loop[0].disc) return Math.hypot(x - loop[0].disc[0], y - loop[0].disc[1]) < loop[0].radius;
  const corners = loop.flatMap((it) => it.flat);
  const passes = ([ax, ay], [bx, by]) => ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  return corners.filter((corner, index) => passes(corner, corners[(index + 1) % corners.length])).length % 2 === 1;
}

/** Each outer loop, followed by its holes. */
function regions({ curves }) {
  const loops = chains(curves);
  const host = (loop) => loops.find((other) => other !== loop && holds(other, loop[0].flat[0]));
  return loops.filter((loop) => !host(loop)).map((outer) => [outer, ...loops.filter((loop) => host(loop) === outer)]);
}

/** The corners of a hole's half section, as radius and depth. */
function holeOutline(tag, [a, b, c, d, e]) {
  const tip = (radius, angle) => (angle === 180 ? 0 : radius / Math.tan(radians(angle / 2)));
  if (tag.endsWith("Simple")) return [[a, 0], [a, b], [0, b]];
  if (tag.endsWith("Counterbored")) return [[a, 0], [a, b], [c, b], [c, b + d], [0, b + d + tip(c, e)]];
  return [[c, 0], [a, tip(c - a, d)], [a, b], [0, b + tip(a, e)]];
}

const grid = (columns, rows, motion) =>
  Array.from({ length: columns * rows - 1 }, (_, index) => motion(Math.floor((index + 1) / rows), (index + 1) % rows));

/**
 * `locate(macro, name)` gives points on the edges of the named entity in the model of a macro, and a face's normal.
 * Every sketch must have its frame, on its support.
 */
export function plan(xml, locate) {
  const commands = children(new DOMParser().parseFromString(xml, "text/xml").documentElement);
  const [selections, sketches, steps] = [new Map(), new Map(), []];
  let sketch;
  for (const [index, node] of commands.entries()) {
    const [tag, [name, ...fields]] = [node.tagName, children(node).map(value)];
    const named = (reference) => selections.get(reference).entity;
    const located = (reference) => locate(`<MACRO_PARAMETRICS>${commands.slice(0, index).join("")}</MACRO_PARAMETRICS>`, named(reference));
    const step = (kind, rest) => steps.push({ kind, name, cut: tag.includes("_Cut_"), ...rest });
    const profile = () => sketches.get(named(fields[0]));
    if (tag === "SELECT_Object") selections.set(name, { entity: fields[1] });
    else if (tag === "SKETCH_Open") sketches.set(name, (sketch = { curves: [] }));
    else if (tag.endsWith("CoordSys")) {
      const [x, normal] = [unit(fields[1]), unit(cross(fields[1], fields[2]))];
      Object.assign(sketch, { origin: fields[0], x, y: cross(normal, x), normal });
    } else if (tag.endsWith("Centerline")) sketch.axis = curve(tag, fields, sketch).points;
    else if (tag.startsWith("SKETCH_Create")) sketch.curves.push({ ...curve(tag, fields, sketch), normal: sketch.normal });
    else if (tag.endsWith("Extrude")) {
      const [depth, back] = [1, 3].map((at) => (fields[at + 1] === "ThroughAll" ? THROUGH_ALL : Math.max(+fields[at], 0)));
      const along = scale(profile().normal, tag.includes("_Cut_") === (fields[5] === "1") ? 1 : -1);
      step("extrude", { regions: regions(profile()), back: scale(along, -back), vector: scale(along, depth + back) });
    } else if (tag.endsWith("Revolve")) {
      const [origin, tip] = profile().axis ?? [profile().origin, add(profile().origin, profile().y)];
      const [angle, back] = fields[5] === "1" ? [+fields[3], +fields[1]] : [+fields[1], +fields[3]];
      step("revolve", { regions: regions(profile()), origin, direction: add(tip, origin, -1), back, angle: Math.min(angle + back, 360) });
    } else if (tag.endsWith("Sweep")) {
      step("sweep", { regions: regions(profile()), path: chains(sketches.get(named(fields[1])).curves)[0] });
    } else if (tag.includes("_Hole_")) {
      const [direction, origin] = [unit(located(fields[0]).normal), fields[1]];
      const across = unit(cross(direction, Math.abs(dot(direction, [1, 0, 0])) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
      // The normal is known to single precision, so the hole starts a little above its face.
      const outline = holeOutline(tag, fields.slice(2).map(Number));
      const corners = [[0, -0.01], [outline[0][0], -0.01], ...outline.slice(1)].map(([radius, depth]) => add(add(origin, across, radius), direction, -depth));
      const loop = corners.map((corner, at) => ({ points: [corner, corners[(at + 1) % corners.length]] }));
      step("revolve", { cut: true, regions: [[loop]], origin, direction, back: 0, angle: 360 });
    } else if (tag.includes("_Filleting_")) {
      step(tag.endsWith("Chamfer") ? "chamfer" : "fillet", { size: +fields.at(-2), points: fields.slice(0, -2).flatMap((it) => located(it).points) });
    } else if (tag.endsWith("Rectangular")) {
      const [u, v, columns, du, rows, dv] = fields.slice(-6);
      const motions = grid(+columns, +rows, (i, j) => ({ shift: add(scale(unit(u), i * du), unit(v), j * dv) }));
      step("pattern", { targets: fields.slice(0, -6).map(named), motions });
    } else if (tag.endsWith("Circular")) {
      const [origin, direction, count, angle] = fields.slice(-7);
      step("pattern", { targets: fields.slice(0, -7).map(named), motions: grid(+count, 1, (i) => ({ origin, direction, angle: i * angle })) });
    }
  }
  return steps;
}
