"""Small helpers on OpenCascade's shapes, and the error for a model that is left out."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from build123d import Axis, Compound, Face, Location, Shape, Vector
from OCP.BOPTools import BOPTools_AlgoTools3D
from OCP.BRep import BRep_Tool
from OCP.gp import gp_Pnt, gp_Pnt2d
from OCP.IntTools import IntTools_Context
from OCP.ShapeAnalysis import ShapeAnalysis_Surface

# In millimetres: a point that is nearer to a shape lies on it.
ON = 1e-4


class Unfit(Exception):
    """The history has no single right answer, or OpenCascade cannot build it."""


@contextmanager
def leaving_out_failures() -> Iterator[None]:
    """OpenCascade's exceptions have no common base."""
    try:
        yield
    except Exception as error:
        if type(error).__module__.startswith("OCP"):
            raise Unfit("kernel failed") from error
        raise


def turn(axis: Axis, degrees: float) -> Location:
    return Location(axis.position) * Location((0, 0, 0), axis.direction, degrees) * Location(-axis.position)


def carry(location: Location, point: Vector) -> Vector:
    return (location * Location(point)).position


def nearest(shapes: Iterable[Shape], point: Vector) -> Shape:
    """The shape on which a point lies."""
    for shape in shapes:
        if shape.distance_to(point) <= ON:
            return shape
    raise Unfit("nothing at a point")


def point_in(face: Face) -> Vector:
    point = gp_Pnt()
    if BOPTools_AlgoTools3D.PointInFace_s(face.wrapped, point, gp_Pnt2d(), IntTools_Context()):
        raise Unfit("a face has no inside")
    return Vector(point)


def prolongs(face: Face, point: Vector, normal: Vector) -> bool:
    """Whether a face's surface, past its edges too, has this normal at this point."""
    surface = ShapeAnalysis_Surface(BRep_Tool.Surface_s(face.wrapped))
    surface.ValueOfUV(point.to_pnt(), ON)
    return surface.Gap() <= ON and (face.normal_at(point) - normal).length < 1e-3


def parallel(faces: list[Face], at: Vector, normal: Vector, distance: float) -> Face | None:
    """The nearest face that would lie here if it were moved outward by that much and prolonged."""
    foot = at - normal * distance
    return min((it for it in faces if prolongs(it, foot, normal)), key=lambda it: it.distance_to(foot), default=None)


def result(maker: Any) -> Compound:
    """The solids that one of OpenCascade's makers built."""
    if not maker.IsDone() or maker.Shape().IsNull():
        raise Unfit("kernel failed")
    solid = Compound(Compound.cast(maker.Shape()).solids())
    if not solid.faces() or not solid.is_valid or solid.volume <= 0:
        raise Unfit("invalid result")
    return solid
