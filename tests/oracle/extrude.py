"""Extrudes: straight, slanted or tapered, to a depth or up to a face."""

from math import radians
from typing import NamedTuple

from build123d import Axis, Face, Plane, Shape, Solid, Vector
from OCP.BRep import BRep_Tool
from OCP.BRepAlgoAPI import BRepAlgoAPI_Splitter
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.collections import List_TopoDS_Shape

import reshape
from body import Body, Tool
from geometry import ON, Unfit, nearest, result
from naming import Labels
from sketch import Region

# The depth of "through all", in millimetres.
FAR = 2000.0


class Stop(NamedTuple):
    """A face's whole surface, and how many steps from the profile's centroid it is met."""

    surface: Face
    depth: float


class Side(NamedTuple):
    depth: float
    taper: float = 0
    stop: Stop | None = None


def crossings(shape: Shape, start: Vector, step: Vector) -> list[tuple[float, Face]]:
    """The faces ahead of a point, the nearest first."""
    line = Axis(start, step)
    hits = [
        ((at - start).dot(step) / step.dot(step), it)
        for it in shape.faces()
        for at, _ in it.find_intersection_points(line)
    ]
    return sorted((hit for hit in hits if hit[0] > ON), key=lambda hit: hit[0])


def stop_at(target: Face | Plane, start: Vector, step: Vector, offset: float, depth: float | None = None) -> Stop:
    if isinstance(target, Face) and not target.is_planar:
        geometry = BRep_Tool.Surface_s(target.wrapped)
        bounds = (max(-FAR, min(FAR, bound)) for bound in geometry.Bounds())
        surface = Face(BRepBuilderAPI_MakeFace(geometry, *bounds, 1e-7).Face())
        hits = crossings(target, start, step) or crossings(surface, start, step)
    else:
        surface = Face.make_rect(2 * FAR, 2 * FAR, Plane(target) if isinstance(target, Face) else target)
        hits = crossings(surface, start, step)
    if not hits:
        raise Unfit("nothing to stop at")
    return Stop(surface.translate(step * offset), (depth or hits[0][0]) + offset)


def trimmed(prism: Shape, start: Vector, step: Vector, stop: Stop) -> Shape:
    maker, shapes, knives = BRepAlgoAPI_Splitter(), List_TopoDS_Shape(), List_TopoDS_Shape()
    shapes.Append(prism.wrapped)
    knives.Append(stop.surface.wrapped)
    maker.SetArguments(shapes)
    maker.SetTools(knives)
    maker.Build()
    pieces = result(maker).solids()
    first, *others = (piece for piece in pieces if (piece.center() - start).dot(step) < stop.depth * step.dot(step))
    if len(pieces) == 1 + len(others):
        raise Unfit("the profile passes its stop")
    return first.fuse(*others).clean() if others else first


def half(region: Region, step: Vector, side: Side, names: dict[str, list[str]], caps: tuple[str, str]) -> Tool:
    """From the region's plane to one side."""
    solid = Solid.extrude(region.face, step * (FAR / 4 if side.stop and not side.taper else side.depth))
    if side.taper:
        base = nearest(solid.faces(), region.inside)
        walls = [nearest([it for it in solid.faces() if it != base], at) for at in region.middles.values()]
        solid = result(reshape.tilter(solid, walls, Plane(region.inside, z_dir=step), radians(side.taper)))
    if side.stop:
        solid = trimmed(solid, region.face.center(), step, side.stop)
    base = nearest(solid.faces(), region.inside)
    labels: Labels = {face: names[caps[1]] for face in solid.faces()} | {base: names[caps[0]]}
    for source, at in region.middles.items():
        labels[nearest([it for it in solid.faces() if it != base], at)] = names[source]
    return Tool(solid, labels, False)


def tool(body: Body, name: str, region: Region, step: Vector, ahead: Side, back: Side, is_cut: bool) -> Tool:
    """A step is the way that the main side goes for each unit of depth."""
    caps = "0,-1,0,0,0", "0,-2,0,0,0"
    names = {source: body.born(f"{name},{source},ExtrudeFeature") for source in (*caps, *region.middles)}
    whole = body.scratch()
    if ahead.depth:
        whole.apply(half(region, step, ahead, names, caps))
    if back.depth:
        whole.apply(half(region, -step, back, names, caps[::-1]))
    return Tool(whole.solid, whole.labels, is_cut)
