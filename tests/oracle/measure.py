"""Sizes and centroids. OpenCascade's default rules are off by up to half a percent on ellipses and splines."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import dist

from build123d import Edge, Face, GeomType, Shape
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepBuilderAPI import BRepBuilderAPI_NurbsConvert
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.TopoDS import TopoDS_Shape

# The share by which an area or a volume may be off.
PRECISION = 1e-9
CHORDS = 2000


def rounded(point: Iterable[float]) -> list[float]:
    # Adding zero turns -0 into 0.
    return [round(coordinate, 5) + 0.0 for coordinate in point]


def integrable(shape: Shape) -> TopoDS_Shape:
    """The adaptive rule stops too early on a swept curve, unless that is given as a spline."""
    is_swept = any(face.geom_type in (GeomType.EXTRUSION, GeomType.REVOLUTION) for face in shape.faces())
    return BRepBuilderAPI_NurbsConvert(shape.wrapped).Shape() if is_swept else shape.wrapped


def volume_of(solid: Shape) -> float:
    found = GProp_GProps()
    BRepGProp.VolumeProperties_s(integrable(solid), found, PRECISION)
    return round(found.Mass(), 4)


def parts_of(shape: Face | Edge) -> list[tuple[float, Sequence[float]]]:
    """Each with its size and its centroid."""
    found = GProp_GProps()
    if isinstance(shape, Face):
        BRepGProp.SurfaceProperties_s(integrable(shape), found, PRECISION)
    elif shape.geom_type in (GeomType.LINE, GeomType.CIRCLE):
        BRepGProp.LinearProperties_s(shape.wrapped, found)
    else:
        curve = BRepAdaptor_Curve(shape.wrapped)
        first, span = curve.FirstParameter(), curve.LastParameter() - curve.FirstParameter()
        points = [curve.Value(first + span * index / CHORDS).Coord() for index in range(CHORDS + 1)]
        return [(dist(*chord), [sum(along) / 2 for along in zip(*chord)]) for chord in pairwise(points)]
    return [(found.Mass(), found.CentreOfMass().Coord())]


def measure(shapes: list[Face | Edge]) -> tuple[float, list[float]]:
    """Their size and their centroid, together."""
    parts = [part for shape in shapes for part in parts_of(shape)]
    total = sum(size for size, _ in parts)
    return round(total, 5), rounded(sum(size * at[axis] for size, at in parts) / (total or 1) for axis in range(3))
