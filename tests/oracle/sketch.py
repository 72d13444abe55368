"""A sketch's curves, and the regions that they bound."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from build123d import Axis, Edge, Face, Plane, Vector, Wire
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.collections import Array1_double, Array1_gp_Pnt, Array1_int
from OCP.Geom import Geom_BSplineCurve
from OCP.gp import gp_Elips

from command import Command
from geometry import Unfit, point_in
from naming import Entity


class Region(NamedTuple):
    face: Face
    inside: Vector
    normal: Vector
    # The middle of each curve that bounds it, by the fields that name what the curve traces.
    middles: dict[str, Vector]


@dataclass
class Sketch:
    name: str
    plane: Plane
    curves: dict[str, Edge] = field(default_factory=dict)
    points: dict[str, Vector] = field(default_factory=dict)

    def set_frame(self, command: Command) -> None:
        origin, x, y = map(command.vector, ("origin", "first_direction", "second_direction"))
        origin -= self.plane.z_dir * (origin - self.plane.origin).dot(self.plane.z_dir)
        self.plane = Plane(origin, x_dir=x, z_dir=x.cross(y))

    def draw(self, command: Command) -> None:
        def point(tag: str) -> Vector:
            return self.plane.from_local_coords(command.vector(tag))

        if command.tag.endswith("_Point"):
            self.points[command.name] = point("point")
            return
        if "_Ellip" in command.tag:
            curve = ellipse(command, self.plane)
        elif "_Spline" in command.tag:
            curve = spline(command, self.plane)
        elif "_Line_" in command.tag:
            curve = Edge.make_line(point("start_point"), point("end_point"))
        elif "_Circle_" in command.tag:
            centred = Plane(point("center_point"), x_dir=self.plane.x_dir, z_dir=self.plane.z_dir)
            curve = Edge.make_circle(command.number("radius"), centred)
        else:
            tangent = self.plane.z_dir.cross(point("start_point") - point("center_point"))
            curve = Edge.make_tangent_arc(point("start_point"), tangent, point("end_point"))
        self.curves[command.name] = curve

    def loops(self) -> list[Wire]:
        return Wire.combine(list(self.curves.values()), tol=1e-6)

    def regions(self) -> Iterator[Region]:
        nests: list[list[Face]] = []
        for loop in sorted(map(Face, self.loops()), key=lambda face: -face.area):
            host = next((nest for nest in nests if nest[0].is_inside(loop.edges()[0] @ 0.5)), None)
            if host:
                host.append(loop)
            else:
                nests.append([loop])
        for outer, *holes in nests:
            face = Face(outer.outer_wire(), [hole.outer_wire() for hole in holes])
            middles = {f"{self.name},{name},0,0,0": edge @ 0.5 for name, edge in self.curves.items()}
            own = {source: at for source, at in middles.items() if face.distance_to(at) < 1e-5}
            yield Region(face, point_in(face), self.plane.z_dir, own)


def region_of(face: Entity, edges: list[Entity]) -> Region:
    """A flat face of the part as a profile."""
    middles = {
        f"{{{across.basics[0]}:0,0:0;0}}": edge.shapes[0] @ 0.5
        for edge in edges
        if face in edge.faces
        for across in edge.faces - {face}
    }
    if len(face.shapes) > 1 or len(middles) != len(face.shapes[0].edges()):
        raise Unfit("a profile face has two edges with one neighbour")
    return Region(face.shapes[0], point_in(face.shapes[0]), face.shapes[0].normal_at(), middles)


def spline(command: Command, plane: Plane) -> Edge:
    degree, is_periodic = int(command.number("degree")), bool(command.number("periodic"))
    points = [plane.from_local_coords(pole).to_pnt() for pole in command.vectors("pole")]
    weights = [float(word) for word in command.text("weights").split()] or [1.0] * len(points)
    spans = len(points) - degree
    even = range(len(points) + 1) if is_periodic else [*[0] * degree, *range(spans + 1), *[spans] * degree]
    knots = Counter([float(word) for word in command.text("knots").split()] or map(float, even))

    def array(kind: Any, items: Collection[Any]) -> Any:
        filled = kind(1, len(items))
        for index, item in enumerate(items, 1):
            filled.SetValue(index, item)
        return filled

    numbers = array(Array1_double, weights), array(Array1_double, knots), array(Array1_int, knots.values())
    curve = Geom_BSplineCurve(array(Array1_gp_Pnt, points), *numbers, degree, is_periodic)
    return Edge(BRepBuilderAPI_MakeEdge(curve).Edge())


def ellipse(command: Command, plane: Plane) -> Edge:
    """Or an arc of one."""
    radii, angle = (command.number("first_radius"), command.number("second_radius")), command.number("angle")
    major = plane.x_dir.rotate(Axis((0, 0, 0), plane.z_dir), angle + (0 if radii[0] >= radii[1] else 90))
    frame = Plane(plane.from_local_coords(command.vector("center_point")), x_dir=major, z_dir=plane.z_dir)
    ends = [plane.from_local_coords(at).to_pnt() for tag in ("start_point", "end_point") for at in command.vectors(tag)]
    return Edge(BRepBuilderAPI_MakeEdge(gp_Elips(frame.to_gp_ax2(), max(radii), min(radii)), *ends).Edge())
