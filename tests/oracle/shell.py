"""Shells. OpenCascade's history of an offset has gaps, so a new face is named by the old one parallel to it."""

from collections.abc import Iterator

from build123d import Compound, Face, Shape, Shell, Solid, Vector
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut, BRepAlgoAPI_Defeaturing, BRepAlgoAPI_Fuse
from OCP.BRepOffset import BRepOffset_Mode
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakeOffsetShape, BRepOffsetAPI_MakeThickSolid
from OCP.collections import List_TopoDS_Shape
from OCP.GeomAbs import GeomAbs_JoinType

import blend
from body import Body
from geometry import ON, Unfit, nearest, parallel, point_in, result
from naming import Labels, derived


def vanishes(face: Face, distance: float) -> bool:
    """Whether it curves too tightly to move that far outward."""
    middle, beside = face.position_at(0.5, 0.5), [face.position_at(0.51, 0.5), face.position_at(0.5, 0.51)]
    steps = ((at - middle, face.normal_at(at) - face.normal_at(middle)) for at in beside)
    return any((step + turn * distance).dot(step) < 1e-4 * step.dot(step) for step, turn in steps)


def sharpened(solid: Shape, rounds: list[Face]) -> Shape:
    maker = BRepAlgoAPI_Defeaturing()
    maker.SetShape(solid.wrapped)
    for face in rounds:
        maker.AddFaceToRemove(face.wrapped)
    maker.Build()
    sharp = result(maker)
    if len(sharp.faces()) > len(solid.faces()) - len(rounds):
        raise Unfit("a round stays")
    return sharp


def thickened(solid: Shape, openings: list[Vector], distance: float, is_round: bool) -> Shape:
    join = GeomAbs_JoinType.GeomAbs_Arc if is_round else GeomAbs_JoinType.GeomAbs_Intersection
    (one, *others), settings = solid.solids(), (distance, 1e-7, BRepOffset_Mode.BRepOffset_Skin, False, False, join)
    if others:
        raise Unfit("a shell of several solids")
    if openings:
        maker, faces = BRepOffsetAPI_MakeThickSolid(), List_TopoDS_Shape()
        for face in dict.fromkeys(nearest(one.faces(), at) for at in openings):
            faces.Append(face.wrapped)
        maker.MakeThickSolidByJoin(one.wrapped, faces, *settings)
        return result(maker)
    maker = BRepOffsetAPI_MakeOffsetShape()
    maker.PerformByJoin(one.wrapped, *settings)
    if not maker.IsDone() or maker.Shape().IsNull():
        raise Unfit("kernel failed")
    moved = Solid(Shell(Compound.cast(maker.Shape()).faces()))
    outer, inner = (moved, one) if distance > 0 else (one, moved)
    return result(BRepAlgoAPI_Cut(outer.wrapped, inner.wrapped))


def wall(solid: Shape, openings: list[Vector], distance: float, is_round: bool) -> Shape:
    """From the skin to `distance` outside it.

    OpenCascade cannot move a round past its centre. Such a round has no part in the new skin, so that is taken from
    the solid without it.
    """
    rounds = [face for face in solid.faces() if vanishes(face, distance)]
    if not rounds:
        return thickened(solid, openings, distance, is_round)
    sharp = thickened(sharpened(solid, rounds), openings, distance, is_round)
    return result((BRepAlgoAPI_Cut if distance > 0 else BRepAlgoAPI_Common)(sharp.wrapped, solid.wrapped))


def make(body: Body, name: str, removed: list[Face], inner: float, outer: float, is_round: bool) -> None:
    openings = [point_in(face) for face in removed]
    solid, *other = (wall(body.solid, openings, it, is_round) for it in (-inner, outer) if it)
    solid = (result(BRepAlgoAPI_Fuse(solid.wrapped, other[0].wrapped)) if other else solid).clean()

    kept = [face for face in body.labels if face not in removed]
    skin, (strips, corners) = Compound(kept), blend.named(body, name, "Shell")
    edges = body.solid.edges()

    def joins(foot: Vector) -> Iterator[str]:
        yield from (basic for at, basic in corners if (at - foot).length <= ON)
        for edge in (edge for edge in edges if edge.distance_to(foot) <= ON):
            yield from (basic for at, basic in strips if edge.distance_to(at) <= ON)

    def label(face: Face) -> list[str]:
        at = point_in(face)
        normal = face.normal_at(at)
        if rim := parallel(removed, at, normal, 0):
            return body.labels[rim]
        if old := parallel(kept, at, normal, outer):
            hold_off(face, outer)
            return body.labels[old]
        if old := parallel(kept, at, -normal, -inner):
            hold_off(face, inner)
            return body.born(derived(name, body.labels[old][0], "Shell"))
        for thickness in filter(None, (inner, outer) if is_round else ()):
            for basic in joins(at - normal * thickness):
                return body.born(basic)
            for basic in joins(at + normal * thickness):
                return body.born(basic)
        raise Unfit("a wall is parallel to nothing")

    def hold_off(face: Face, thickness: float) -> None:
        if thickness and skin.distance_to(face) < thickness - 10 * ON:
            raise Unfit("a wall is too thin")

    labels: Labels = {face: label(face) for face in solid.faces()}
    if not any(basics[0].startswith(f"{name},{{") for basics in labels.values()):
        raise Unfit("nothing was hollowed")
    body.replace(solid, labels)
