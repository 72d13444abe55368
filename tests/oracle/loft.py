"""Lofts, with the settings that FreeCAD gives OpenCascade."""

from build123d import Face, Vertex
from OCP.BRepOffsetAPI import BRepOffsetAPI_ThruSections

from body import Body, Tool
from geometry import ON, Unfit, point_in, result
from sketch import Sketch

MOST_DEGREE = 5


def touched(face: Face, section: Sketch) -> str | None:
    """The section's curve along which a side runs, or its point."""
    for name, point in section.points.items():
        return name if face.distance_to(point) <= 10 * ON else None
    for edge in face.edges():
        points = [edge @ along for along in (0.2, 0.5, 0.8)] if edge.length > ON else []
        for name, curve in section.curves.items():
            if points and all(curve.distance_to(at) <= 10 * ON for at in points):
                return name
    return None


def tool(body: Body, name: str, sections: list[Sketch], is_ruled: bool, is_cut: bool) -> Tool:
    maker = BRepOffsetAPI_ThruSections(True, is_ruled)
    maker.SetMaxDegree(MOST_DEGREE)
    for section in sections:
        if section.curves:
            maker.AddWire(section.loops()[0].wrapped)
        else:
            maker.AddVertex(Vertex(*next(iter(section.points.values()))).wrapped)
    maker.CheckCompatibility(True)
    maker.Build()
    solid = result(maker)
    spans = list(zip(sections, sections[1:])) if is_ruled else [(sections[0], sections[-1])]

    def source(face: Face) -> str:
        for cap, section in (("-1", sections[0]), ("-2", sections[-1])):
            if section.plane.contains(point_in(face), ON):
                return f"0,{cap},0,0"
        for first, last in spans:
            if (start := touched(face, first)) and (end := touched(face, last)):
                return f"{first.name},{start},{last.name},{end}"
        raise Unfit("unnamed tool face")

    return Tool(solid, {face: body.born(f"{name},{source(face)},0,LoftFeature") for face in solid.faces()}, is_cut)
