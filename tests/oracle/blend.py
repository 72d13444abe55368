"""Fillets and chamfers. They are held by points on their edges, so that a pattern can make them again elsewhere."""

from __future__ import annotations

from collections.abc import Callable
from math import radians
from typing import NamedTuple

from build123d import Vector
from OCP.BRepFilletAPI import BRepFilletAPI_MakeChamfer, BRepFilletAPI_MakeFillet
from OCP.gp import gp_Trsf

from body import Body
from geometry import ON, nearest
from naming import Entity, pairs_of


class Blend(NamedTuple):
    is_fillet: bool
    size: float
    # An uneven chamfer has one of these two.
    second_length: float | None
    angle: float | None
    # A point on each selected edge, and the normal of its first face there.
    picks: list[tuple[Vector, Vector]]
    # The basic name that an edge or a vertex gives to the face that takes its place.
    strips: list[tuple[Vector, str]]
    corners: list[tuple[Vector, str]]

    def copy(self, motion: gp_Trsf, rename: Callable[[str], str]) -> Blend:
        def moved(point: Vector) -> Vector:
            return Vector(point.to_pnt().Transformed(motion))

        return self._replace(
            picks=[(moved(at), moved(at + normal) - moved(at)) for at, normal in self.picks],
            strips=[(moved(at), rename(basic)) for at, basic in self.strips],
            corners=[(moved(at), rename(basic)) for at, basic in self.corners],
        )


def picks_of(edge: Entity, first: Entity) -> list[tuple[Vector, Vector]]:
    points = (shape @ 0.5 for shape in edge.shapes)
    return [(at, nearest(first.shapes, at).normal_at(at)) for at in points]


def named(body: Body, feature: str, kind: str) -> tuple[list[tuple[Vector, str]], list[tuple[Vector, str]]]:
    """The strips and the corners that a blend, or a shell's round joins, could make on this body."""
    entities = body.entities()
    strips = [
        (shape @ 0.5, f"{feature},{pairs_of(edge)},0,{kind}Feature")
        for edge in sorted(entities.edges, key=pairs_of)
        for shape in edge.shapes
    ]
    return strips, [(Vector(it.shapes[0]), f"{feature},{pairs_of(it)},{kind}Feature") for it in entities.vertices]


def make(body: Body, blend: Blend) -> None:
    maker = (BRepFilletAPI_MakeFillet if blend.is_fillet else BRepFilletAPI_MakeChamfer)(body.solid.wrapped)
    edges = body.solid.edges()
    for at, normal in blend.picks:
        edge = nearest(edges, at)
        if not blend.second_length and not blend.angle:
            maker.Add(blend.size, edge.wrapped)
            continue
        sides = (face for face in body.labels if edge in face.edges())
        first = max(sides, key=lambda face: face.normal_at(at).dot(normal))
        if blend.angle:
            maker.AddDA(blend.size, radians(blend.angle), edge.wrapped, first.wrapped)
        else:
            maker.Add(blend.size, blend.second_length, edge.wrapped, first.wrapped)
    maker.Build()
    blended = [edge for edge in edges if maker.Contour(edge.wrapped)]
    ends = list({vertex for edge in blended for vertex in edge.vertices()})
    making = [
        (shape, body.born(basic))
        for shapes, sources in ((blended, blend.strips), (ends, blend.corners))
        for at, basic in sources
        for shape in shapes
        if shape.distance_to(at) <= ON
    ]
    body.adopt(maker, list(body.labels.items()), making)
