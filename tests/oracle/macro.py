"""Writes macro XML while replaying it, so that a model can select a face or an edge by a point on it."""

from xml.etree.ElementTree import Element, SubElement, tostring

from build123d import Location, Plane, Vector

from command import Command
from curves import Curve, Fields, Point, Value
from geometry import carry, nearest
from replay import Replay

# By the end of their tags.
Options = dict[str, Fields]
# One of "xy", "yz" and "zx", and an offset from it.
Datum = tuple[str, float]

PLANES = {"xy": Plane.XY, "yz": Plane.YZ, "zx": Plane.ZX}
ORIGIN, X, Y, Z = (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)


def element(tag: str, name: str, fields: Fields) -> Element:
    command = Element(tag)
    SubElement(command, "result_object_name").text = name
    for key, values in fields.items():
        for value in values if isinstance(values, list) else [values]:
            child = SubElement(command, key)
            if isinstance(value, (tuple, Vector)):
                for coordinate in [*value, 0][:3]:
                    SubElement(child, "coordinates").text = f"{coordinate + 0.0:.12g}"
            else:
                child.text = value if isinstance(value, str) else f"{value:.12g}"
    return command


def verb(feature: str) -> str:
    return "Cut" if feature.startswith("Cut") else "Protrusion"


class Macro:
    """Points are given before `world`, a rigid motion of the whole part. A feature named Cut… cuts."""

    def __init__(self, world: Location | None) -> None:
        self.world = world
        self.replay = Replay()
        self.commands: list[Element] = []

    def xml(self) -> str:
        lines = [tostring(command, encoding="unicode") for command in self.commands]
        return "\n".join(["<?xml version='1.0' ?>", "<MACRO_PARAMETRICS>", *lines, "</MACRO_PARAMETRICS>", ""])

    def point(self, point: Point) -> Vector:
        return carry(self.world, Vector(point)) if self.world else Vector(point)

    def direction(self, direction: Point) -> Vector:
        return self.point(direction) - self.point(ORIGIN)

    def add(self, tag: str, name: str, options: Options | None = None, **fields: Value | list[Value]) -> None:
        command = element(tag, name, fields)
        following = [element(f"NAMESAKE_{option}", name, its) for option, its in (options or {}).items()]
        self.commands += [command, *following]
        self.replay.run(Command(command, following))

    def select(self, feature: str, kind: str, entity: str, count: int = 1) -> str:
        """Gives the name of the reference, which is the feature's `count`th."""
        reference = f"{feature}Ref{count}"
        self.add("SELECT_Object", reference, type_edit=kind, entity=entity, picking_point=ORIGIN)
        return reference

    def name_at(self, kind: str, point: Point) -> str:
        owner = {shape: it for it in self.replay.body.entities().of_kind(kind) for shape in it.shapes}
        return owner[nearest(owner, self.point(point))].name

    def pick(self, feature: str, kind: str, points: list[Point], first: int = 1) -> list[str]:
        """Selects the faces or edges at these points."""
        return [self.select(feature, kind, self.name_at(kind, at), count) for count, at in enumerate(points, first)]

    def plane(self, feature: str, on: Datum | Point) -> str:
        """Selects a datum plane, or the face at a point, for a feature that has other selections too."""
        return (
            self.on_datum(f"{feature}At", *on)[0]
            if isinstance(on[0], str)
            else self.pick(f"{feature}At", "FACE", [on])[0]
        )

    def axis(self, feature: str, kind: str, point: Point) -> Fields:
        """The option that takes an axis from the edge or face at a point."""
        return {"selected_object": self.pick(f"{feature}Axis", kind, [point])}

    def on_datum(self, sketch: str, key: str, offset: float) -> tuple[str, Plane]:
        """The reference that a sketch opens on, and its frame."""
        base, support = PLANES[key].offset(offset), f"{sketch}Plane"
        plane = Plane(self.point(base.origin), self.direction(base.x_dir), self.direction(base.z_dir))
        tag, standard = "CONSTRAINTS_Create_3DReference_OffsetPlanes", f"{key.upper()}Plane"
        if self.world:
            self.add(f"{tag}2", support, origin=plane.origin, xdirection=plane.x_dir, ydirection=plane.y_dir, flip=0)
        elif offset:
            reference = self.select(support, "OBJECT", standard)
            self.add(tag, support, selected_object=reference, distance=abs(offset), flip=int(offset < 0))
        else:
            support = standard
        return self.select(sketch, "OBJECT", support), plane

    def on_face(self, sketch: str, point: Point) -> tuple[str, Plane]:
        reference = self.select(sketch, "FACE", self.name_at("FACE", point))
        face, zero = self.replay.plane_of(reference), self.point(ORIGIN)
        x = next(axis for axis in map(self.direction, (X, Y)) if abs(axis.dot(face.z_dir)) < 1e-6)
        return reference, Plane(zero + face.z_dir * (face.origin - zero).dot(face.z_dir), x, face.z_dir)

    def profile(self, feature: str, on: Datum | Point, curves: list[Curve], count: int = 1) -> str:
        """Draws a feature's `count`th sketch, on a datum plane or on the face at a point, and selects it.

        With no curves, it selects that face itself.
        """
        if not curves:
            return self.pick(feature, "FACE", [on], count)[0]
        name = f"{feature}Sketch{count if count > 1 else ''}"
        reference, plane = self.on_datum(name, *on) if isinstance(on[0], str) else self.on_face(name, on)
        self.add("SKETCH_Open", name, reference_edit=reference)
        self.add(
            "CONSTRAINTS_Create_3DReference_CoordSys",
            f"{name}Frame",
            origin=plane.origin,
            first_direction=plane.x_dir,
            second_direction=plane.y_dir,
        )
        for index, (kind, fields) in enumerate(curves, 1):
            prefix = "SKETCH_Create_2D" if kind.startswith(("Line", "Arc", "Circle")) else "NAMESAKE"
            self.add(f"{prefix}_{kind}", f"{kind.split('_')[0]}{index}", **fields)
        self.add("SKETCH_Close", name)
        return self.select(feature, "OBJECT", name, count)

    def extrude(
        self,
        name: str,
        on: Datum | Point,
        curves: list[Curve],
        depth: float | None,
        back: float | None = 0,
        flip: int = 0,
        **options: Fields,
    ) -> None:
        """A depth of None is through all."""
        self.add(
            f"SOLID_Create_{verb(name)}_Extrude",
            name,
            options,
            profile_sketch=self.profile(name, on, curves),
            start_depth=depth or 0,
            start_condition="ThroughAll" if depth is None else "Dimension",
            end_depth=back or 0,
            end_condition="ThroughAll" if back is None else "Dimension",
            flip=flip,
        )

    def revolve(
        self, name: str, curves: list[Curve], on: Datum | Point = ("xy", 0), angle: float = 360, **options: Fields
    ) -> None:
        """About the sketch's y, if no option says otherwise."""
        self.add(
            f"SOLID_Create_{verb(name)}_Revolve",
            name,
            options,
            profile_sketch=self.profile(name, on, curves),
            start_angle=angle,
            start_condition="Dimension",
            end_angle=0,
            end_condition="Dimension",
            flip=0,
        )

    def blend(self, name: str, size: float, points: list[Point], kind: str = "EDGE", **options: Fields) -> None:
        """A chamfer if its name says so, or else a fillet, on the edges or faces at these points."""
        edges = self.pick(name, kind, points)
        tag = "SOLID_Operate_Filleting"
        if name.startswith("Chamfer"):
            self.add(
                f"{tag}_Chamfer", name, options, selected_objects=edges, length=size, chamfer_type="chamfer_length"
            )
        else:
            self.add(f"{tag}_Fillet_Constant", name, selected_objects=edges, radius=size, propagation="Tangency")

    def sweep(self, name: str, on: Datum | Point, curves: list[Curve], points: list[Point]) -> None:
        """Along the edges at these points."""
        profile, (first, *further) = self.profile(name, on, curves), self.pick(name, "EDGE", points, 2)
        options: Options = {"Guide_Edges": {"selected_objects": further}} if further else {}
        self.add(f"SOLID_Create_{verb(name)}_Sweep", name, options, profile_sketch=profile, guide_curve=first)

    def loft(self, name: str, sections: list[tuple[Datum | Point, list[Curve]]], is_ruled: bool) -> None:
        self.add(
            "SOLID_Create_Loft_Sections",
            name,
            {"Ruled": {}} if is_ruled else {},
            number_of_sections=len(sections),
            loft_section=[self.profile(name, *section, count) for count, section in enumerate(sections, 1)],
            isCut=int(verb(name) == "Cut"),
        )

    def shell(self, name: str, points: list[Point], inner: float, outer: float = 0, is_round: bool = False) -> None:
        self.add(
            "SOLID_Create_Shell",
            name,
            {"Round_Joins": {}} if is_round else {},
            target_faces=self.pick(name, "FACE", points),
            inner_thickness=inner,
            outer_thickness=outer,
        )

    def draft(
        self, name: str, points: list[Point], origin: Point, pull: Point, angle: float, **options: Fields
    ) -> None:
        self.add(
            "SOLID_Create_Draft",
            name,
            options,
            target_faces=self.pick(name, "FACE", points),
            pulling_origin=self.point(origin),
            pulling_direction=self.direction(pull),
            draft_angle=angle,
        )

    def offset(self, name: str, points: list[Point], distance: float) -> None:
        self.add("SOLID_Create_Offset", name, target_faces=self.pick(name, "FACE", points), offset_thickness=distance)

    def hole(self, name: str, at: Point, kind: str, radius: float, depth: float | None) -> None:
        """The kind is Simple, Counterbored or Countersunk. A depth of None is through all."""
        centre, deep = self.point(at), depth or 3
        fields: Fields = {"center_point": centre, "radius": radius, "depth": deep}
        if kind == "Counterbored":
            upper = {"upper_hole_radius": radius * 1.8, "upper_hole_depth": 1.5}
            fields = {"center_position": centre, **upper, "lower_hole_radius": radius, "lower_hole_depth": deep}
        elif kind == "Countersunk":
            sink = {"sink_radius": radius * 1.8, "sink_angle": 90}
            fields = {"center_position": centre, "radius": radius, "depth": deep, **sink}
        fields |= {} if kind == "Simple" else {"bottom_angle": 118}
        options: Options = {} if depth else {"Through_All": {}}
        self.add(f"SOLID_Create_Hole_{kind}", name, options, target_face=self.pick(name, "FACE", [at]), **fields)

    def targets(self, name: str, seeds: list[str]) -> list[str]:
        kinds = ("OBJECT" if seed == "PartBody" else "FEATURE" for seed in seeds)
        return [self.select(name, *target, count) for count, target in enumerate(zip(kinds, seeds), 1)]

    def mirror(self, name: str, seeds: list[str], plane: Datum | Point) -> None:
        self.add(
            "NAMESAKE_Mirror", name, selected_objects=self.targets(name, seeds), mirror_plane=self.plane(name, plane)
        )

    def grid(
        self, name: str, seeds: list[str], columns: int, width: float, rows: int, height: float, **options: Fields
    ) -> None:
        self.add(
            "SOLID_Operate_Pattern_Rectangular",
            name,
            options,
            selected_objects=self.targets(name, seeds),
            column_direction=self.direction(X),
            row_direction=self.direction(Y),
            column_number=columns,
            column_spacing=width,
            row_number=rows,
            row_spacing=height,
        )

    def ring(self, name: str, seeds: list[str], count: int, step: float, **options: Fields) -> None:
        self.add(
            "SOLID_Operate_Pattern_Circular",
            name,
            options,
            selected_objects=self.targets(name, seeds),
            center_position=self.point(ORIGIN),
            center_axis=self.direction(Z),
            angle_number=count,
            angle_increment=step,
            radial_number=1,
            radial_spacing=0,
            radial_alignment=1,
        )
