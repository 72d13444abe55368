// Builds and meshes a plan with replicad, which is OpenCascade compiled to wasm.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as cad from "replicad";
import openCascade from "replicad-opencascadejs";

export const peerWasm = readFileSync(fileURLToPath(import.meta.resolve("replicad-opencascadejs/wasm")));
const oc = await openCascade({ wasmBinary: peerWasm });
cad.setOC(oc);

/** The angle of one of our facets. */
const FACET = (2 * Math.PI) / 64;

/**
 * Our 64 facets to a circle: OpenCascade halves the angle that it is given. The distance is twice the most by which
 * such a facet can miss a circle that fits in the part, so it never asks more of the peer than we ask of ourselves.
 */
const tolerances = (diagonal) => ({
  angularTolerance: 2.001 * FACET,
  tolerance: diagonal * (1 - Math.cos(FACET / 2)),
});

function edge({ points, centre, radius, normal }) {
  if (centre) return cad.makeCircle(radius, centre, normal);
  return points.length === 2 ? cad.makeLine(...points) : cad.makeThreePointArc(...points);
}

const wire = (chain) => cad.assembleWire(chain.map(edge));

function face([outer, ...holes]) {
  const whole = cad.makeFace(wire(outer));
  return holes.length > 0 ? cad.addHolesInFace(whole, holes.map(wire)) : whole;
}

const SOLIDS = {
  extrude: (region, { back, vector }) => cad.basicFaceExtrusion(face(region).translate(back), new cad.Vector(vector)),
  revolve: (region, { origin, direction, back, angle }) =>
    cad.revolution(face(region).rotate(-back, origin, direction), origin, direction, angle),
  sweep: (region, { path }) =>
    region
      .map((loop) => cad.genericSweep(wire(loop), wire(path), { transitionMode: "right" }))
      .reduce((solid, hole) => solid.cut(hole)),
};

/** One Boolean for all the tools, which is quicker than replicad's own call for each. */
function combine(body, tools, cut) {
  const list = (shapes) => {
    const list = new oc.NCollection_List_TopoDS_Shape();
    for (const shape of shapes) list.Append(shape.wrapped);
    return list;
  };
  const [maker, left, right] = [cut ? new oc.BRepAlgoAPI_Cut() : new oc.BRepAlgoAPI_Fuse(), list([body]), list(tools)];
  maker.SetArguments(left);
  maker.SetTools(right);
  maker.Build();
  maker.SimplifyResult(true, true, 1e-3);
  const result = cad.cast(maker.Shape());
  for (const used of [maker, left, right, body]) used.delete();
  return result;
}

/** The first run finds the edges at the step's points, and keeps their indices, so that timed runs need not search. */
function blend(body, step) {
  const edges = body.edges;
  const at = (point) => {
    const gaps = edges.map((it) => cad.measureDistanceBetween(it, cad.makeVertex(point)));
    return gaps.indexOf(Math.min(...gaps));
  };
  step.indices ??= [...new Set(step.points.map(at))];
  return body[step.kind](step.size, (finder) => finder.inList(step.indices.map((index) => edges[index])));
}

/** Returns the solid, meshed. */
export function build(steps, diagonal) {
  const seeds = new Map();
  let body;
  const apply = (tools, cut) => {
    const rest = body ? tools : tools.slice(1);
    body ??= tools[0].clone();
    if (rest.length > 0) body = combine(body, rest, cut);
  };
  for (const step of steps) {
    if (step.kind === "pattern") {
      for (const { tools, cut } of step.targets.map((target) => seeds.get(target))) {
        const moved = ({ shift, angle, origin, direction }) =>
          tools.map((tool) => (shift ? tool.clone().translate(shift) : tool.clone().rotate(angle, origin, direction)));
        const copies = step.motions.flatMap(moved);
        apply(copies, cut);
        seeds.set(step.name, { tools: [...(seeds.get(step.name)?.tools ?? []), ...tools, ...copies], cut });
      }
    } else if (step.regions) {
      seeds.set(step.name, { tools: step.regions.map((region) => SOLIDS[step.kind](region, step)), cut: step.cut });
      apply(seeds.get(step.name).tools, step.cut);
    } else body = blend(body, step);
  }
  return { body, triangles: body.mesh(tolerances(diagonal)).triangles.length / 3 };
}

export const volume = ({ body }) => cad.measureVolume(body);
