"""Sweeps along edges of the part."""

from build123d import Edge, Face, Vector, Wire
from OCP.BRepBuilderAPI import BRepBuilderAPI_TransitionMode
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipeShell

from body import Body, Tool
from geometry import ON, nearest, point_in, result
from naming import Labels, is_one_surface
from sketch import Sketch


def tool(body: Body, name: str, profile: Sketch, guide: list[Edge], is_cut: bool) -> Tool:
    """The profile is one loop, at an end of the guide or anywhere on a closed one. Corners are mitred."""
    (loop,), path = profile.loops(), Wire(guide)
    maker = BRepOffsetAPI_MakePipeShell(path.wrapped)
    maker.SetTransitionMode(BRepBuilderAPI_TransitionMode.BRepBuilderAPI_RightCorner)
    maker.Add(loop.wrapped)
    maker.Build()
    maker.MakeSolid()
    solid = result(maker)

    def born(source: str) -> list[str]:
        return body.born(f"{name},{source},0,SweepFeature")

    def leg(at: Vector) -> int:
        return min(range(len(guide)), key=lambda index: guide[index].distance_to(at)) + 1

    labels: Labels = {}
    if not path.is_closed:
        start, end = born("0,-1,0,0"), born("0,-2,0,0")
        labels = {face: end for face in solid.faces()} | {nearest(solid.faces(), point_in(Face(loop))): start}
    faces = {face: face for face in solid.faces()}
    for curve, drawn in profile.curves.items():
        edge = next(it for it in loop.edges() if it.distance_to(drawn @ 0.5) <= ON)
        sides = [faces[Face.cast(it)] for it in maker.Generated(edge.wrapped)]
        for side in sides:
            # A face that spans several edges is named after the first.
            number = min(leg(point_in(it)) for it in sides if is_one_surface(it, side))
            labels[side] = born(f"{profile.name},{curve},0,Edge{number}")
    return Tool(solid, labels, is_cut)
