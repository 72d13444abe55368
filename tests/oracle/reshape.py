"""Drafts and face offsets, which move faces and prolong or shorten their neighbours."""

from build123d import Compound, Face, Plane, Shape, Shell, Solid
from OCP.BRepOffset import BRepOffset_MakeOffset, BRepOffset_Mode
from OCP.BRepOffsetAPI import BRepOffsetAPI_DraftAngle
from OCP.GeomAbs import GeomAbs_JoinType

from body import Body
from geometry import Unfit, parallel, point_in, result
from naming import components, derived, is_smooth


def with_tangent(solid: Shape, faces: list[Face]) -> list[Face]:
    sides = {edge: [face for face in solid.faces() if edge in face.edges()] for edge in solid.edges()}
    smooth = [pair for edge, pair in sides.items() if len(pair) == 2 and is_smooth(edge, *pair)]
    return [face for group in components(solid.faces(), smooth) if set(group) & set(faces) for face in group]


def tilter(solid: Shape, faces: list[Face], neutral: Plane, angle: float) -> BRepOffsetAPI_DraftAngle:
    maker = BRepOffsetAPI_DraftAngle(solid.wrapped)
    for face in faces:
        maker.Add(face.wrapped, neutral.z_dir.to_dir(), angle, neutral.wrapped)
        if not maker.AddDone():
            raise Unfit("kernel failed")
    maker.Build()
    return maker


def draft(body: Body, name: str, faces: list[Face], neutral: Plane, angle: float) -> None:
    maker, moved = tilter(body.solid, faces, neutral, angle), with_tangent(body.solid, faces)
    solid = result(maker)
    names = {
        Face.cast(maker.ModifiedShape(face.wrapped)): body.born(derived(name, its[0], "Draft"))
        if face in moved
        else its
        for face, its in body.labels.items()
    }
    body.replace(solid, {face: names.get(face, []) for face in solid.faces()})


def offset(body: Body, name: str, faces: list[Face], distance: float) -> None:
    maker, moved = BRepOffset_MakeOffset(), with_tangent(body.solid, faces)
    skin, sharp = BRepOffset_Mode.BRepOffset_Skin, GeomAbs_JoinType.GeomAbs_Intersection
    maker.Initialize(body.solid.solids()[0].wrapped, 0, 1e-5, skin, False, False, sharp)
    for face in moved:
        maker.SetOffsetOnFace(face.wrapped, distance)
    maker.MakeOffsetShape()
    if not maker.IsDone() or maker.Shape().IsNull():
        raise Unfit("kernel failed")
    solid = Solid(Shell(Compound.cast(maker.Shape()).faces()))
    if not solid.is_valid or len(solid.faces()) != len(body.labels):
        raise Unfit("invalid result")
    kept = [face for face in body.labels if face not in moved]

    def label(face: Face) -> list[str]:
        at = point_in(face)
        if old := parallel(moved, at, face.normal_at(at), distance):
            return body.born(derived(name, body.labels[old][0], "Offset"))
        return body.labels.get(parallel(kept, at, face.normal_at(at), 0), [])

    body.replace(solid, {face: label(face) for face in solid.faces()})
