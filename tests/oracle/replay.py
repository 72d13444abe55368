"""Runs the commands of macro XML on OpenCascade. It knows those that the random families use."""

from math import radians

from build123d import Axis, Compound, Face, GeomType, Location, Plane, Vector
from OCP.gp import gp_Trsf

import blend
import extrude
import loft
import reshape
import shell
import sweep
import turned
from body import Body, Tool
from command import Command
from geometry import Unfit, leaving_out_failures, turn
from naming import Entity
from sketch import Region, Sketch, region_of

Seed = Tool | blend.Blend


class Replay:
    def __init__(self) -> None:
        self.body = Body()
        self.planes = {"XYPlane": Plane.XY, "YZPlane": Plane.YZ, "ZXPlane": Plane.ZX}
        self.sketches: dict[str, Sketch] = {}
        # What each reference selects: a face or an edge, or the name of a plane, a sketch or a feature.
        self.selected: dict[str, Entity | str] = {}
        # What a pattern of each feature repeats.
        self.seeds: dict[str, list[Seed]] = {}

    @leaving_out_failures()
    def run(self, command: Command) -> None:
        name = command.name
        match command.tag.split("_"):
            case ["SELECT", "Object"]:
                self.select(name, command.text("type_edit"), command.text("entity"))
            case ["SKETCH", "Open"]:
                self.sketches[name] = Sketch(name, self.plane_of(command.text("reference_edit")))
            case [*_, "CoordSys"]:
                self.open_sketch().set_frame(command)
            case ["SKETCH", "Create", *_] | ["NAMESAKE", "Ellipse" | "Elliptic" | "Spline" | "Point", *_]:
                self.open_sketch().draw(command)
            case ["SKETCH", "Close"]:
                self.body.frame = self.body.frame or self.open_sketch().plane
            case [*_, "OffsetPlanes"]:
                distance = command.number("distance") * (-1 if command.number("flip") else 1)
                self.planes[name] = self.plane_of(command.text("selected_object")).offset(distance)
            case [*_, "OffsetPlanes2"]:
                x, y = command.vector("xdirection"), command.vector("ydirection")
                self.planes[name] = Plane(command.vector("origin"), x_dir=x, z_dir=x.cross(y))
            case ["SOLID", "Create", verb, "Extrude"]:
                self.run_extrude(command, verb == "Cut")
            case ["SOLID", "Create", verb, "Revolve"]:
                self.run_revolve(command, verb == "Cut")
            case ["SOLID", "Create", verb, "Sweep"]:
                further = command.option("Guide_Edges")
                edges = self.all_of(command, "guide_curve") + (
                    self.all_of(further, "selected_objects") if further else []
                )
                profile, guide = self.sketches[self.one_of(command, "profile_sketch")], [it.shapes[0] for it in edges]
                self.apply(name, [sweep.tool(self.body, name, profile, guide, verb == "Cut")])
            case [*_, "Loft", "Sections"]:
                sections = [self.sketches[it] for it in self.all_of(command, "loft_section")]
                is_ruled, is_cut = bool(command.option("Ruled")), bool(command.number("isCut"))
                self.apply(name, [loft.tool(self.body, name, sections, is_ruled, is_cut)])
            case [*_, "Shell"]:
                inner, outer = command.number("inner_thickness"), command.number("outer_thickness")
                shell.make(self.body, name, self.faces_of(command), inner, outer, bool(command.option("Round_Joins")))
            case [*_, "Draft"]:
                self.run_draft(command)
            case [*_, "Offset"]:
                reshape.offset(self.body, name, self.faces_of(command), command.number("offset_thickness"))
            case ["SOLID", "Create", "Hole", _]:
                self.apply(name, [turned.hole(self.body, command, self.plane_of(command.text("target_face")))])
            case ["SOLID", "Operate", "Filleting", kind, *_]:
                self.run_blend(command, kind)
            case [*_, "Pattern", "Rectangular"]:
                self.repeat(command, self.grid(command))
            case [*_, "Pattern", "Circular"]:
                self.repeat(command, self.ring(command))
            case ["NAMESAKE", "Mirror"]:
                motion = gp_Trsf()
                motion.SetMirror(self.plane_of(command.text("mirror_plane")).to_gp_ax2())
                self.repeat(command, {"1,0": motion})
            case _:
                raise NotImplementedError(command.tag)

    def open_sketch(self) -> Sketch:
        return next(reversed(self.sketches.values()))

    def select(self, reference: str, kind: str, name: str) -> None:
        if kind in ("FACE", "EDGE"):
            (self.selected[reference],) = (it for it in self.body.entities().of_kind(kind) if it.name == name)
        else:
            self.selected[reference] = name

    def all_of(self, command: Command, tag: str) -> list[Entity | str]:
        return [self.selected[reference] for reference in command.texts(tag)]

    def plane_of(self, reference: str) -> Plane:
        target = self.selected[reference]
        return self.planes[target] if isinstance(target, str) else Plane(target.shapes[0])

    def one_of(self, command: Command, tag: str) -> Entity | str:
        return self.selected[command.text(tag)]

    def faces_of(self, command: Command) -> list[Face]:
        return [shape for face in self.all_of(command, "target_faces") for shape in face.shapes]

    def regions_of(self, command: Command) -> list[Region]:
        profile = self.one_of(command, "profile_sketch")
        if isinstance(profile, str):
            return list(self.sketches[profile].regions())
        return [region_of(profile, self.body.entities().edges)]

    def axis_of(self, command: Command, option: str, stored: Axis | None) -> Axis:
        """That of the option's edge or face. It runs as the stored one does, or else as the first sketch's axes."""
        if not command.option(option):
            return stored
        shape = self.one_of(command.option(option), "selected_object").shapes[0]
        if isinstance(shape, Face):
            axis = shape.axis_of_rotation
        else:
            axis = Axis(shape.arc_center, shape.normal()) if shape.geom_type == GeomType.CIRCLE else Axis(shape)
        frame = self.body.frame
        sense = stored.direction if stored else frame.x_dir + frame.y_dir + frame.z_dir
        return axis if axis.direction.dot(sense) > 0 else -axis

    def apply(self, name: str, seeds: list[Seed]) -> None:
        self.seeds[name] = seeds
        for seed in seeds:
            if isinstance(seed, Tool):
                self.body.apply(seed)
            else:
                blend.make(self.body, seed)

    def run_extrude(self, command: Command, is_cut: bool) -> None:
        regions, taper, slant = self.regions_of(command), command.option("Taper"), command.option("Slant")
        step = regions[0].normal
        if slant:
            plane, shift = self.sketches[self.one_of(command, "profile_sketch")].plane, slant.vector("shift")
            step += plane.x_dir * shift.X + plane.y_dir * shift.Y
        step *= -1 if is_cut != bool(command.number("flip")) else 1
        ahead, back = (
            extrude.Side(
                extrude.FAR if command.text(f"{side}_condition") == "ThroughAll" else command.number(f"{side}_depth"),
                taper.number(f"{side}_angle") if taper else 0,
            )
            for side in ("start", "end")
        )
        if ahead.depth < 0:
            step, ahead = -step, ahead._replace(depth=-ahead.depth)
        if stop := self.stop_of(command, Compound([region.face for region in regions]).center(), step):
            ahead = ahead._replace(depth=stop.depth * 1.5, stop=stop)
        self.apply(
            command.name, [extrude.tool(self.body, command.name, it, step, ahead, back, is_cut) for it in regions]
        )

    def stop_of(self, command: Command, start: Vector, step: Vector) -> extrude.Stop | None:
        if option := command.option("Up_To_Face"):
            target = self.one_of(option, "selected_object")
            target = self.planes[target] if isinstance(target, str) else target.shapes[0]
            return extrude.stop_at(target, start, step, option.number("offset"))
        if option := command.option("Up_To_Body"):
            if not (hits := extrude.crossings(self.body.solid, start, step)):
                raise Unfit("nothing to stop at")
            depth, face = hits[0 if option.text("limit") == "First" else -1]
            return extrude.stop_at(face, start, step, option.number("offset"), depth)
        return None

    def run_revolve(self, command: Command, is_cut: bool) -> None:
        """To one side, about an edge or the sketch's y axis."""
        if command.option("Axis"):
            axis = self.axis_of(command, "Axis", None)
        else:
            plane = self.sketches[self.one_of(command, "profile_sketch")].plane
            axis = Axis(plane.origin, plane.y_dir)
        angle, regions = command.number("start_angle"), self.regions_of(command)
        self.apply(command.name, [turned.revolve(self.body, command.name, it, axis, angle, is_cut) for it in regions])

    def run_draft(self, command: Command) -> None:
        neutral = Plane(command.vector("pulling_origin"), z_dir=command.vector("pulling_direction"))
        if option := command.option("Neutral_Plane"):
            plane = self.plane_of(option.text("selected_object"))
            neutral = plane if plane.z_dir.dot(neutral.z_dir) > 0 else -plane
        reshape.draft(self.body, command.name, self.faces_of(command), neutral, radians(command.number("draft_angle")))

    def run_blend(self, command: Command, kind: str) -> None:
        """The kind is Fillet or Chamfer."""
        second, angle = command.option("Second_Length"), command.option("Chamfer_Angle")
        flip = bool((second or angle) and (second or angle).number("flip"))
        picks = []
        for target in self.all_of(command, "selected_objects"):
            for edge in [target] if target.faces else [it for it in self.body.entities().edges if target in it.faces]:
                sides = sorted(edge.faces, key=lambda face: (face is not target, face.basics[0]))
                picks += blend.picks_of(edge, sides[flip])
        sizes = command.number("radius" if kind == "Fillet" else "length"), second and second.number("length")
        names = blend.named(self.body, command.name, kind)
        self.apply(
            command.name, [blend.Blend(kind == "Fillet", *sizes, angle and angle.number("angle"), picks, *names)]
        )

    def repeat(self, command: Command, motions: dict[str, gp_Trsf]) -> None:
        """The motions are those of the instances, by their two indices. A pattern of this one repeats the seeds too."""
        whole = [Tool(self.body.solid, self.body.labels, False)]
        targets = [self.seeds.get(target, whole) for target in self.all_of(command, "selected_objects")]
        copies = []
        for seeds in targets:
            for index, motion in motions.items():

                def rename(basic: str) -> str:
                    return f"{command.name},{index},{{{basic}:0,0:0;0}},PatternFeature"

                for seed in seeds:
                    copies.append(
                        self.body.copy(seed, motion, rename) if isinstance(seed, Tool) else seed.copy(motion, rename)
                    )
        self.apply(command.name, copies)
        self.seeds[command.name] = [seed for seeds in targets for seed in seeds] + copies

    def grid(self, command: Command) -> dict[str, gp_Trsf]:
        across, up = (
            self.axis_of(command, option, Axis((0, 0, 0), command.vector(f"{line}_direction"))).direction
            for line, option in (("column", "Axis"), ("row", "Row_Axis"))
        )
        width, height = command.number("column_spacing"), command.number("row_spacing")
        return {
            f"{column},{row}": Location(across * (column * width) + up * (row * height)).wrapped.Transformation()
            for column in range(int(command.number("column_number")))
            for row in range(int(command.number("row_number")))
            if column or row
        }

    def ring(self, command: Command) -> dict[str, gp_Trsf]:
        axis = self.axis_of(command, "Axis", Axis(command.vector("center_position"), command.vector("center_axis")))
        step, count = command.number("angle_increment"), int(command.number("angle_number"))
        return {f"{index},0": turn(axis, index * step).wrapped.Transformation() for index in range(1, count)}
