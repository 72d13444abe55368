"""Runs the commands of macro XML on OpenCascade. It knows those that the random families use."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.etree.ElementTree import Element

from build123d import Axis, Edge, Face, Location, Plane, Solid, Vector, Wire

from body import Body, Tool
from geometry import carry, turn
from naming import Entity

# The depth of "through all", in millimetres.
FAR = 2000.0


def vector(command: Element, tag: str) -> Vector:
    return Vector(*(float(coordinate.text) for coordinate in command.find(tag)))


def number(command: Element, tag: str) -> float:
    return float(command.findtext(tag))


class Region(NamedTuple):
    face: Face
    inside: Vector
    # The middle of each curve that bounds it, by the curve's name.
    middles: dict[str, Vector]


@dataclass
class Sketch:
    name: str
    plane: Plane
    curves: dict[str, Edge] = field(default_factory=dict)

    def set_frame(self, command: Element) -> None:
        origin, x, y = (vector(command, tag) for tag in ("origin", "first_direction", "second_direction"))
        origin -= self.plane.z_dir * (origin - self.plane.origin).dot(self.plane.z_dir)
        self.plane = Plane(origin, x_dir=x, z_dir=x.cross(y))

    def draw(self, name: str, command: Element) -> None:
        def point(tag: str) -> Vector:
            return self.plane.from_local_coords(vector(command, tag))

        if "_Line_" in command.tag:
            self.curves[name] = Edge.make_line(point("start_point"), point("end_point"))
        elif "_Circle_" in command.tag:
            centred = Plane(point("center_point"), x_dir=self.plane.x_dir, z_dir=self.plane.z_dir)
            self.curves[name] = Edge.make_circle(number(command, "radius"), centred)
        else:
            tangent = self.plane.z_dir.cross(point("start_point") - point("center_point"))
            self.curves[name] = Edge.make_tangent_arc(point("start_point"), tangent, point("end_point"))

    def regions(self) -> Iterator[Region]:
        loops = map(Face, Wire.combine(list(self.curves.values()), tol=1e-6))
        nests: list[list[Face]] = []
        for loop in sorted(loops, key=lambda face: -face.area):
            host = next((nest for nest in nests if nest[0].is_inside(loop.edges()[0] @ 0.5)), None)
            if host:
                host.append(loop)
            else:
                nests.append([loop])
        for outer, *holes in nests:
            face = Face(outer.outer_wire(), [hole.outer_wire() for hole in holes])
            points, indices = face.tessellate(0.01)
            triangles = ([points[index] for index in triangle] for triangle in indices)
            largest = max(triangles, key=lambda it: (it[1] - it[0]).cross(it[2] - it[0]).length)
            middles = {name: edge @ 0.5 for name, edge in self.curves.items() if face.distance_to(edge @ 0.5) < 1e-5}
            yield Region(face, sum(largest, Vector()) / 3, middles)


class Replay:
    def __init__(self) -> None:
        self.body = Body()
        self.planes = {"XYPlane": Plane.XY, "YZPlane": Plane.YZ, "ZXPlane": Plane.ZX}
        self.sketches: dict[str, Sketch] = {}
        # What each reference selects: a face or an edge, or the name of a plane, a sketch or a feature.
        self.selected: dict[str, Entity | str] = {}
        # Each feature's tools, and whether they cut.
        self.tools: dict[str, tuple[list[Tool], bool]] = {}

    def run(self, command: Element) -> None:
        name = command.findtext("result_object_name")
        match command.tag.split("_"):
            case ["SELECT", "Object"]:
                self.select(name, command.findtext("type_edit"), command.findtext("entity"))
            case ["SKETCH", "Open"]:
                self.sketches[name] = Sketch(name, self.plane_of(command.findtext("reference_edit")))
            case [*_, "CoordSys"]:
                self.open_sketch().set_frame(command)
            case ["SKETCH", "Create", *_]:
                self.open_sketch().draw(name, command)
            case ["SKETCH", "Close"]:
                self.body.frame = self.body.frame or self.open_sketch().plane
            case [*_, "OffsetPlanes"]:
                distance = number(command, "distance") * (-1 if number(command, "flip") else 1)
                self.planes[name] = self.plane_of(command.findtext("selected_object")).offset(distance)
            case [*_, "OffsetPlanes2"]:
                x, y = vector(command, "xdirection"), vector(command, "ydirection")
                self.planes[name] = Plane(vector(command, "origin"), x_dir=x, z_dir=x.cross(y))
            case ["SOLID", "Create", verb, "Extrude"]:
                self.extrude(name, command, verb == "Cut")
            case ["SOLID", "Create", verb, "Revolve"]:
                self.revolve(name, command, verb == "Cut")
            case ["SOLID", "Operate", "Filleting", kind, *_]:
                edges = [self.selected[reference.text] for reference in command.findall("selected_objects")]
                self.body.blend(name, kind, edges, number(command, "radius" if kind == "Fillet" else "length"))
            case [*_, "Pattern", "Rectangular"]:
                self.pattern(name, command, grid_places(command))
            case [*_, "Pattern", "Circular"]:
                self.pattern(name, command, ring_places(command))
            case _:
                raise NotImplementedError(command.tag)

    def open_sketch(self) -> Sketch:
        return next(reversed(self.sketches.values()))

    def select(self, reference: str, kind: str, name: str) -> None:
        if kind in ("FACE", "EDGE"):
            (self.selected[reference],) = (it for it in self.body.entities().of_kind(kind) if it.name == name)
        else:
            self.selected[reference] = name

    def plane_of(self, reference: str) -> Plane:
        target = self.selected[reference]
        return self.planes[target] if isinstance(target, str) else Plane(target.shapes[0])

    def profile_of(self, command: Element) -> Sketch:
        return self.sketches[self.selected[command.findtext("profile_sketch")]]

    def apply(self, name: str, tools: list[Tool], is_cut: bool) -> None:
        self.tools[name] = (tools, is_cut)
        for tool in tools:
            self.body.apply(tool, is_cut)

    def extrude(self, name: str, command: Element, is_cut: bool) -> None:
        sketch = self.profile_of(command)
        ahead, back = (
            FAR if command.findtext(f"{side}_condition") == "ThroughAll" else number(command, f"{side}_depth")
            for side in ("start", "end")
        )
        way = sketch.plane.z_dir * (-1 if is_cut != bool(number(command, "flip")) else 1)
        tools = []
        for face, inside, middles in sketch.regions():
            solid = Solid.extrude(face.translate(way * -back), way * (ahead + back))
            probes = {"0,-1": inside - way * back, "0,-2": inside + way * ahead}
            probes |= {f"{sketch.name},{curve}": at + way * ((ahead - back) / 2) for curve, at in middles.items()}
            named = ((f"{name},{source},0,0,0,ExtrudeFeature", at) for source, at in probes.items())
            tools.append(self.body.tool(solid, named))
        self.apply(name, tools, is_cut)

    def revolve(self, name: str, command: Element, is_cut: bool) -> None:
        """A whole turn about the sketch's y axis."""
        sketch = self.profile_of(command)
        axis = Axis(sketch.plane.origin, sketch.plane.y_dir)
        tools = []
        for face, _, middles in sketch.regions():
            probes = [
                (f"{name},{sketch.name},{curve},0,0,0,RevolveFeature", carry(turn(axis, 180), at))
                for curve, at in middles.items()
                if (at - axis.position).cross(axis.direction).length > 1e-6
            ]
            tools.append(self.body.tool(Solid.revolve(face.moved(turn(axis, 0)), 360, axis), probes))
        self.apply(name, tools, is_cut)

    def pattern(self, name: str, command: Element, places: dict[str, Location]) -> None:
        seeds, is_cut = self.tools[self.selected[command.findtext("selected_objects")]]
        copies = [self.body.instance(seed, at, f"{name},{index}") for index, at in places.items() for seed in seeds]
        self.apply(name, copies, is_cut)


def grid_places(command: Element) -> dict[str, Location]:
    """Where each instance but the seed goes, by its `column,row`."""
    across, up = (vector(command, f"{line}_direction").normalized() for line in ("column", "row"))
    width, height = number(command, "column_spacing"), number(command, "row_spacing")
    return {
        f"{column},{row}": Location(across * (column * width) + up * (row * height))
        for column in range(int(number(command, "column_number")))
        for row in range(int(number(command, "row_number")))
        if column or row
    }


def ring_places(command: Element) -> dict[str, Location]:
    axis = Axis(vector(command, "center_position"), vector(command, "center_axis"))
    step, count = number(command, "angle_increment"), int(number(command, "angle_number"))
    return {f"{index},0": turn(axis, index * step) for index in range(1, count)}
