// A sketch's curves as the peer wants them: placed in space, chained, and sorted into regions with holes.
import { add, distance } from "./vector.mjs";

const near = (a, b) => distance(a, b) < 1e-4;

/** `points` are in space and `flat` in the sketch. An arc has three of each; a circle has its `disc` in the sketch. */
export function curve(tag, [first, second, third], { origin, x, y, normal }) {
  const place = ([u, v]) => add(add(origin, x, u), y, v);
  if (tag.includes("Circle")) {
    return { centre: place(first), radius: +second, normal, flat: [add(first, [+second, 0, 0])], disc: first };
  }
  if (!tag.includes("Arc")) return { points: [first, second].map(place), flat: [first, second] };
  const [from, to] = [second, third].map((end) => Math.atan2(end[1] - first[1], end[0] - first[0]));
  const angle = (from + to) / 2 + (to < from ? Math.PI : 0);
  const middle = add(first, [Math.cos(angle), Math.sin(angle), 0], distance(second, first));
  return { points: [second, middle, third].map(place), flat: [second, middle, third] };
}

/** Chains curves by their ends. */
export function chains(curves) {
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
  if (loop[0].disc) return distance([x, y, 0], loop[0].disc) < loop[0].radius;
  const corners = loop.flatMap((it) => it.flat);
  const passes = ([ax, ay], [bx, by]) => ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  return corners.filter((corner, index) => passes(corner, corners[(index + 1) % corners.length])).length % 2 === 1;
}

/** Each outer loop, followed by its holes. */
export function regions({ curves }) {
  const loops = chains(curves);
  const host = (loop) => loops.find((other) => other !== loop && holds(other, loop[0].flat[0]));
  return loops.filter((loop) => !host(loop)).map((outer) => [outer, ...loops.filter((loop) => host(loop) === outer)]);
}
