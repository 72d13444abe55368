"""Turns a solid whose faces carry basic names into named faces, edges and vertices.

Neighbouring faces on one surface are one face, seams are no edges, and a vertex is where three faces meet.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from build123d import Edge, Face, GeomType, Plane, Shape, Vector

from geometry import Unfit, point_in, prolongs
from measure import measure, rounded, volume_of

T = TypeVar("T", bound=Hashable)

# Each face's basic names, oldest first.
Labels = dict[Face, list[str]]

# In millimetres. A model that comes nearer than these to a tie or a sliver has no single right answer.
LEAST_LEAD = 0.05
LEAST_AREA = 0.05
LEAST_LENGTH = 0.1

# In radians: how far two normals may be apart where faces are tangent.
SMOOTH = 0.01


@dataclass(eq=False)
class Entity:
    """A face with its basic names, or an edge or vertex with its faces. It may be several of OpenCascade's."""

    shapes: list[Shape]
    basics: list[str] = field(default_factory=list)
    faces: frozenset[Entity] = frozenset()
    name: str = ""


@dataclass
class Entities:
    faces: list[Entity]
    edges: list[Entity]
    vertices: list[Entity]

    def of_kind(self, kind: str) -> list[Entity]:
        return {"FACE": self.faces, "EDGE": self.edges}[kind]

    def summary(self, solid: Shape) -> dict[str, Any]:
        """In the form of `namesake replay --json`."""
        faces = sorted((face.name, *measure(face.shapes)) for face in self.faces)
        edges = sorted((edge.name, *measure(edge.shapes)) for edge in self.edges)
        vertices = sorted((vertex.name, rounded(vertex.shapes[0])) for vertex in self.vertices)
        if any(area < LEAST_AREA for _, area, _ in faces) or any(length < LEAST_LENGTH for _, length, _ in edges):
            raise Unfit("sliver")
        return {
            "volume": volume_of(solid),
            "faces": [{"name": name, "area": area, "centroid": at} for name, area, at in faces],
            "edges": [{"name": name, "length": length, "centroid": at} for name, length, at in edges],
            "vertices": [{"name": name, "point": at} for name, at in vertices],
        }


def derived(feature: str, basic: str, kind: str) -> str:
    return f"{feature},{{{basic}:0,0:0;0}},{kind}Feature"


def pairs_of(entity: Entity) -> str:
    """The first and third fields of each face of an edge or a vertex."""
    fields = (face.basics[0].split(",")[0:3:2] for face in entity.faces)
    return ",".join(sorted({f"{feature},{escaped(third)}" for feature, third in fields}))


def escaped(field: str) -> str:
    return "".join(f"%{ord(letter):02X}" if letter in ",:;#{}" else letter for letter in field)


def is_smooth(edge: Edge, first: Face, second: Face) -> bool:
    return (first.normal_at(edge @ 0.5) - second.normal_at(edge @ 0.5)).length < SMOOTH


def is_one_surface(first: Face, second: Face) -> bool:
    points = [point_in(second), *map(Vector, second.vertices())]
    return first.geom_type == second.geom_type and all(prolongs(first, at, second.normal_at(at)) for at in points)


def grouped(items: Iterable[T], key: Callable[[T], Hashable]) -> list[list[T]]:
    found = defaultdict(list)
    for item in items:
        found[key(item)].append(item)
    return list(found.values())


def components(items: Iterable[T], links: Iterable[Iterable[T]]) -> list[list[T]]:
    """The connected groups of items. Each link is a pair."""
    parent = {item: item for item in items}

    def root(item: T) -> T:
        while parent[item] != item:
            item = parent[item]
        return item

    for a, b in links:
        parent[root(a)] = root(b)
    return grouped(parent, root)


def numbered(group: Sequence[Entity], frame: Plane) -> list[tuple[Entity, str]]:
    """Each with its `order,total`. The order is by the bounding box's maximum in the frame, descending."""

    def corner(entity: Entity) -> list[float]:
        tops = [tuple(frame.to_local_coords(shape).bounding_box(optimal=True).max) for shape in entity.shapes]
        return [round(max(along), 4) for along in zip(*tops)]

    if len(group) == 1:
        return [(group[0], "0,0")]
    keyed = sorted(((corner(entity), entity) for entity in group), key=lambda pair: pair[0], reverse=True)
    for (first, _), (second, _) in zip(keyed, keyed[1:]):
        if next((a - b for a, b in zip(first, second) if a != b), 0) < LEAST_LEAD:
            raise Unfit("split order is nearly a tie")
    return [(entity, f"{order},{len(group)}") for order, (_, entity) in enumerate(keyed, 1)]


def name_entities(labels: Labels, by_age: Callable[[Iterable[str]], list[str]], frame: Plane) -> Entities:
    sides = defaultdict(list)
    for shape in labels:
        for edge in shape.edges():
            sides[edge].append(shape)
    if any(len(shapes) > 2 for shapes in sides.values()):
        raise Unfit("non-manifold edge")

    def is_seam(edge: Edge, first: Face, second: Face) -> bool:
        if labels[first][0] != labels[second][0]:
            # OpenCascade does not fuse a round face with its mirror image, whose axis runs the other way.
            return is_smooth(edge, first, second) and is_one_surface(first, second)
        # It makes some blends of several free-form patches, and so it does a loft between two curves.
        is_patch = GeomType.BSPLINE in (first.geom_type, second.geom_type)
        if is_patch and "LoftFeature" in labels[first][0]:
            return True
        at = point_in(second)
        return is_smooth(edge, first, second) and (is_patch or prolongs(first, at, second.normal_at(at)))

    seams = [pair for edge, pair in sides.items() if len(pair) == 2 and is_seam(edge, *pair)]
    faces = [
        Entity(shapes, by_age(basic for shape in shapes for basic in labels[shape]))
        for shapes in components(labels, seams)
    ]
    for pieces in grouped(faces, lambda face: face.basics[0]):
        for face, order in numbered(pieces, frame):
            primary, *merged = face.basics
            face.name = f"{primary}:{order}:{len(merged)};{';'.join(merged) or 0}"

    owner = {shape: face for face in faces for shape in face.shapes}
    between = {edge: frozenset(owner[shape] for shape in shapes) for edge, shapes in sides.items()}
    edges, vertices = boundaries({edge: pair for edge, pair in between.items() if len(pair) == 2})
    for twins in grouped(edges + vertices, lambda entity: entity.faces):
        for entity, order in numbered(twins, frame):
            names = sorted(face.name for face in entity.faces)
            entity.name = "#".join(names if len(twins) == 1 else [*names, order])
    return Entities(faces, edges, vertices)


def boundaries(between: dict[Shape, frozenset[Entity]]) -> tuple[list[Entity], list[Entity]]:
    """The edges and the vertices, from the two faces of each of OpenCascade's edges."""
    meeting = defaultdict(list)
    for edge in between:
        for vertex in edge.vertices():
            meeting[vertex].append(edge)

    joints, vertices = [], []
    for vertex, edges in meeting.items():
        around = frozenset().union(*(between[edge] for edge in edges))
        if len(around) == 2 and len(edges) > 2:
            raise Unfit("two faces pinch at a point")
        if len(components(around, (between[edge] for edge in edges))) > 1:
            raise Unfit("non-manifold vertex")
        if len(around) > 2:
            vertices.append(Entity([vertex], faces=around))
        elif len(edges) == 2:
            joints.append(edges)
    return [Entity(chain, faces=between[chain[0]]) for chain in components(between, joints)], vertices
