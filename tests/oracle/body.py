"""The solid, with basic names carried through OpenCascade's own history of each operation."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from build123d import Compound, Location, Plane, Shape, Solid, Vector
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepFilletAPI import BRepFilletAPI_MakeChamfer, BRepFilletAPI_MakeFillet

from geometry import Unfit, nearest
from naming import Entities, Entity, Labels, name_entities


class Tool(NamedTuple):
    solid: Solid
    labels: Labels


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

    def summary(self) -> dict[str, Any]:
        return self.entities().summary(self.solid.volume)

    def tool(self, solid: Solid, probes: Iterable[tuple[str, Vector]]) -> Tool:
        """Labels each face of a solid with the first basic name whose point lies on it."""
        labels: Labels = {}
        for basic, point in probes:
            labels.setdefault(nearest(solid.faces(), point), self._born(basic))
        if len(labels) != len(solid.faces()):
            raise Unfit("unnamed tool face")
        return Tool(solid, labels)

    def instance(self, seed: Tool, place: Location, prefix: str) -> Tool:
        """A copy of a tool for a pattern. The prefix is the pattern's name and the instance's two indices."""
        moved = seed.solid.moved(place)
        image = dict(zip(seed.solid.faces(), moved.faces()))
        labels = {
            image[face]: self._born(f"{prefix},{{{basics[0]}:0,0:0;0}},PatternFeature")
            for face, basics in seed.labels.items()
        }
        return Tool(moved, labels)

    def apply(self, tool: Tool, is_cut: bool) -> None:
        if self.solid is None:
            self.solid, self.labels = tool
            return
        maker = (BRepAlgoAPI_Cut if is_cut else BRepAlgoAPI_Fuse)(self.solid.wrapped, tool.solid.wrapped)
        maker.SimplifyResult()
        self._adopt(maker, [*self.labels.items(), *tool.labels.items()], [])

    def blend(self, name: str, kind: str, edges: Iterable[Entity], size: float) -> None:
        """The kind is Fillet or Chamfer."""

        def origin(entity: Entity) -> str:
            """The feature and the curve of each of its faces."""
            return ",".join(sorted({",".join(face.basics[0].split(",")[0:3:2]) for face in entity.faces}))

        maker = (BRepFilletAPI_MakeFillet if kind == "Fillet" else BRepFilletAPI_MakeChamfer)(self.solid.wrapped)
        for edge in edges:
            for shape in edge.shapes:
                maker.Add(size, shape.wrapped)
        try:
            maker.Build()
        except Exception as error:
            raise Unfit("blend failed") from error

        strips = [
            (shape, self._born(f"{name},{origin(edge)},0,{kind}Feature"))
            for edge in sorted(self.entities().edges, key=origin)
            for shape in edge.shapes
        ]
        corners = [
            (vertex.shapes[0], self._born(f"{name},{origin(vertex)},{kind}Feature"))
            for vertex in self.entities().vertices
        ]
        self._adopt(maker, list(self.labels.items()), strips + corners)

    def _adopt(self, maker: Any, kept: list[tuple[Shape, list[str]]], making: list[tuple[Shape, list[str]]]) -> None:
        """Takes a maker's result. Faces that are kept pass their names on, and so do shapes that make new faces."""
        if not maker.IsDone():
            raise Unfit("kernel failed")
        solid = Compound(Compound.cast(maker.Shape()).solids())
        labels: Labels = {face: [] for face in solid.faces()}
        heirs = [(list(maker.Modified(shape.wrapped)) or [shape.wrapped], basics) for shape, basics in kept]
        heirs += [(list(maker.Generated(shape.wrapped)), basics) for shape, basics in making]
        for images, basics in heirs:
            for image in map(Compound.cast, images):
                if image in labels:
                    labels[image] += basics
        if not labels or not all(labels.values()) or not solid.is_valid:
            raise Unfit("invalid or unnamed result")
        self.solid, self._entities = solid, None
        self.labels = {face: self._by_age(basics) for face, basics in labels.items()}

    def _born(self, basic: str) -> list[str]:
        self._ages.setdefault(basic, len(self._ages))
        return [basic]

    def _by_age(self, basics: Iterable[str]) -> list[str]:
        return sorted(set(basics), key=self._ages.__getitem__)
