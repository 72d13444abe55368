"""The solid, with basic names carried through OpenCascade's own history of each operation."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from build123d import Compound, Face, Plane, Shape, Vector
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.gp import gp_Trsf

from geometry import Unfit, nearest, result
from naming import Entities, Labels, name_entities

# Shapes, each with the basic names that it passes on.
Heritage = list[tuple[Shape, list[str]]]


class Tool(NamedTuple):
    solid: Shape
    labels: Labels
    is_cut: bool


class Body:
    def __init__(self) -> None:
        self.solid: Shape | None = None
        self.labels: Labels = {}
        # The first sketch's plane, in which the pieces of a split face are ordered.
        self.frame: Plane | None = None
        self._ages: dict[str, int] = {}
        self._entities: Entities | None = None

    def entities(self) -> Entities:
        self._entities = self._entities or name_entities(self.labels, self._by_age, self.frame)
        return self._entities

    def scratch(self) -> Body:
        """An empty body in which to put a tool together. Names are as old in it as here."""
        body = Body()
        body._ages = self._ages
        return body

    def summary(self) -> dict[str, Any]:
        return self.entities().summary(self.solid)

    def tool(self, solid: Shape, probes: Iterable[tuple[str, Vector]], is_cut: bool) -> Tool:
        """Labels each face of a solid with the first basic name whose point lies on it."""
        labels: Labels = {}
        for basic, point in probes:
            labels.setdefault(nearest(solid.faces(), point), self.born(basic))
        if len(labels) != len(solid.faces()):
            raise Unfit("unnamed tool face")
        return Tool(solid, labels, is_cut)

    def copy(self, seed: Tool, motion: gp_Trsf, rename: Callable[[str], str]) -> Tool:
        mover = BRepBuilderAPI_Transform(seed.solid.wrapped, motion, True)
        solid = result(mover)
        faces = {face: face for face in solid.faces()}
        labels = {
            faces[Face.cast(mover.ModifiedShape(face.wrapped))]: self.born(rename(basics[0]))
            for face, basics in sorted(seed.labels.items(), key=lambda pair: self._ages[pair[1][0]])
        }
        return Tool(solid, labels, seed.is_cut)

    def apply(self, tool: Tool) -> None:
        if self.solid is None:
            self.replace(tool.solid, tool.labels)
            return
        maker = (BRepAlgoAPI_Cut if tool.is_cut else BRepAlgoAPI_Fuse)(self.solid.wrapped, tool.solid.wrapped)
        maker.SimplifyResult()
        self.adopt(maker, [*self.labels.items(), *tool.labels.items()], [])

    def adopt(self, maker: Any, kept: Heritage, making: Heritage) -> None:
        """Takes a maker's result. Faces that are kept pass their names on, and so do shapes that make new faces."""
        solid = result(maker)
        labels: Labels = {face: [] for face in solid.faces()}
        heirs = [(list(maker.Modified(shape.wrapped)) or [shape.wrapped], basics) for shape, basics in kept]
        heirs += [(list(maker.Generated(shape.wrapped)), basics) for shape, basics in making]
        for images, basics in heirs:
            for image in map(Compound.cast, images):
                if image in labels:
                    labels[image] += basics
        self.replace(solid, labels)

    def replace(self, solid: Shape, labels: Labels) -> None:
        if not all(labels.values()):
            raise Unfit("unnamed face")
        self.solid, self._entities = solid, None
        self.labels = {face: self._by_age(basics) for face, basics in labels.items()}

    def born(self, basic: str) -> list[str]:
        self._ages.setdefault(basic, len(self._ages))
        return [basic]

    def _by_age(self, basics: Iterable[str]) -> list[str]:
        return sorted(set(basics), key=self._ages.__getitem__)
