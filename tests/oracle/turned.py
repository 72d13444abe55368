"""Revolves and holes."""

from math import radians, tan

from build123d import Axis, Face, Plane, Solid, Vector, Wire

from body import Body, Tool
from command import Command
from extrude import FAR
from geometry import carry, turn
from sketch import Region


def revolve(body: Body, name: str, region: Region, axis: Axis, degrees: float, is_cut: bool) -> Tool:
    """Right-handed about the axis. TransCAD's first cap is the one that a profile left of the axis ends on."""
    probes = {}
    if degrees < 360:
        ends = [region.inside, carry(turn(axis, degrees), region.inside)]
        is_right = axis.direction.cross(region.normal).dot(region.inside - axis.position) > 0
        probes = dict(zip(("0,-1,0,0,0", "0,-2,0,0,0"), ends if is_right else ends[::-1]))
    for source, at in region.middles.items():
        if (at - axis.position).cross(axis.direction).length > 1e-6:
            probes[source] = carry(turn(axis, degrees / 2), at)
    named = ((f"{name},{source},RevolveFeature", at) for source, at in probes.items())
    return body.tool(Solid.revolve(region.face, degrees, axis), named, is_cut)


def outline(command: Command) -> dict[str, tuple[float, float]]:
    """The radius and the depth at which each face of a hole ends, after those of its mouth."""

    def depth(tag: str) -> float:
        return FAR if command.option("Through_All") else command.number(tag)

    def cone(radius: float, tag: str) -> float:
        return radius * tan(radians(90 - command.number(tag) / 2))

    if command.tag.endswith("Simple"):
        radius, deep = command.number("radius"), depth("depth")
        return {"Mouth": (radius, 0), "Side": (radius, deep), "Bottom": (0, deep)}
    if command.tag.endswith("Counterbored"):
        wide, shoulder, radius = map(command.number, ("upper_hole_radius", "upper_hole_depth", "lower_hole_radius"))
        deep = shoulder + depth("lower_hole_depth")
        corners = [(wide, 0), (wide, shoulder), (radius, shoulder)]
    else:
        wide, radius, deep = command.number("sink_radius"), command.number("radius"), depth("depth")
        corners = [(wide, 0), (radius, cone(wide - radius, "sink_angle"))]
    corners += [(radius, deep), (0, deep + cone(radius, "bottom_angle"))]
    return {f"Line{index}": corner for index, corner in enumerate(corners)}


def hole(body: Body, command: Command, face: Plane) -> Tool:
    centre = command.vector("center_point" if command.tag.endswith("Simple") else "center_position")
    mouth = centre - face.z_dir * (centre - face.origin).dot(face.z_dir)
    ends = {
        part: mouth + face.x_dir * radius - face.z_dir * depth for part, (radius, depth) in outline(command).items()
    }
    corners: list[Vector] = [mouth, *ends.values()]
    solid = Solid.revolve(Face(Wire.make_polygon(corners)), 360, Axis(mouth, face.z_dir))
    middles = ((start + end) / 2 for start, end in zip(corners, corners[1:]))
    return body.tool(
        solid, ((f"{command.name},0,{part},0,0,0,HoleFeature", at) for part, at in zip(ends, middles)), True
    )
