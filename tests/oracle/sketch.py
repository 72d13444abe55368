"""A sketch's curves, and the regions that they bound."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from build123d import Edge, Face, Plane, Vector, Wire

from command import Command
from geometry import point_in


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
    points: dict[str, Vector] = field(default_factory=dict)

    def set_frame(self, command: Command) -> None:
        origin, x, y = map(command.vector, ("origin", "first_direction", "second_direction"))
        origin -= self.plane.z_dir * (origin - self.plane.origin).dot(self.plane.z_dir)
        self.plane = Plane(origin, x_dir=x, z_dir=x.cross(y))

    def draw(self, command: Command) -> None:
        def point(tag: str) -> Vector:
            return self.plane.from_local_coords(command.vector(tag))

        if "_Line_" in command.tag:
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
            middles = {name: edge @ 0.5 for name, edge in self.curves.items() if face.distance_to(edge @ 0.5) < 1e-5}
            yield Region(face, point_in(face), middles)
