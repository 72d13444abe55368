"""The curves that a random model draws in its sketches."""

from math import cos, pi, sin

from build123d import Vector

Point = tuple[float, ...] | Vector
Value = str | float | Point
Fields = dict[str, Value | list[Value]]
# The end of a sketch command's tag, and its fields.
Curve = tuple[str, Fields]


def line(start: Point, end: Point) -> Curve:
    return "Line_2Points", {"start_point": start, "end_point": end}


def arc(centre: Point, start: Point, end: Point) -> Curve:
    ends = {"start_point": start, "end_point": end}
    return "Arc_CenterEnds", {"center_point": centre, **ends, "own_rotation_direction": "ccw"}


def circle(x: float, y: float, radius: float) -> list[Curve]:
    return [("Circle_CenterPoint", {"center_point": (x, y), "radius": radius})]


def polygon(*corners: Point) -> list[Curve]:
    return [line(start, end) for start, end in zip(corners, corners[1:] + corners[:1])]


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Curve]:
    return polygon((left, bottom), (right, bottom), (right, top), (left, top))


def slot(left: float, right: float, y: float, radius: float) -> list[Curve]:
    low, high = y - radius, y + radius
    return [
        line((left, low), (right, low)),
        arc((right, y), (right, low), (right, high)),
        line((right, high), (left, high)),
        arc((left, y), (left, high), (left, low)),
    ]


def rounded(left: float, bottom: float, right: float, top: float, radius: float) -> list[Curve]:
    """A rectangle with round corners."""
    west, south, east, north = left + radius, bottom + radius, right - radius, top - radius
    return [
        line((west, bottom), (east, bottom)),
        arc((east, south), (east, bottom), (right, south)),
        line((right, south), (right, north)),
        arc((east, north), (right, north), (east, top)),
        line((east, top), (west, top)),
        arc((west, north), (west, top), (left, north)),
        line((left, north), (left, south)),
        arc((west, south), (left, south), (west, bottom)),
    ]


def regular(x: float, y: float, radius: float, sides: int, degrees: float = 0) -> list[Curve]:
    angles = (degrees * pi / 180 + 2 * pi * index / sides for index in range(sides))
    return polygon(*((x + radius * cos(angle), y + radius * sin(angle)) for angle in angles))


def ellipse(x: float, y: float, first: float, second: float, degrees: float = 0) -> list[Curve]:
    return [("Ellipse", {"center_point": (x, y), "first_radius": first, "second_radius": second, "angle": degrees})]


def half_ellipse(x: float, y: float, first: float, second: float) -> list[Curve]:
    """The upper half, closed by a line."""
    ((_, whole),), right, left = ellipse(x, y, first, second), (x + first, y), (x - first, y)
    return [("Elliptic_Arc", {**whole, "start_point": right, "end_point": left}), line(left, right)]


def spline(poles: list[Point], degree: int = 3, is_periodic: bool = False, weights: str = "", knots: str = "") -> Curve:
    return "Spline", {"degree": degree, "periodic": int(is_periodic), "knots": knots, "weights": weights, "pole": poles}


def tip(x: float, y: float) -> list[Curve]:
    return [("Point", {"point": (x, y)})]
