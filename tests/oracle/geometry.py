"""Small helpers on OpenCascade's shapes, and the error for a model that is left out."""

from collections.abc import Iterable

from build123d import Axis, Location, Shape, Vector


class Unfit(Exception):
    """The history has no single right answer, or OpenCascade cannot build it."""


def turn(axis: Axis, degrees: float) -> Location:
    return Location(axis.position) * Location((0, 0, 0), axis.direction, degrees) * Location(-axis.position)


def carry(location: Location, point: Vector) -> Vector:
    return (location * Location(point)).position


def nearest(shapes: Iterable[Shape], point: Vector) -> Shape:
    """The shape on which a point lies."""
    best = min(shapes, key=lambda shape: shape.distance_to(point))
    if best.distance_to(point) > 1e-4:
        raise Unfit(f"nothing at {point}")
    return best
