"""Runs the commands of macro XML on OpenCascade. It knows those that the random families use."""

from build123d import Axis, Location, Plane, Solid
from OCP.gp import gp_Trsf

import blend
import loft
import shell
from body import Body, Tool
from command import Command
from geometry import Unfit, carry, turn
from naming import Entity
from sketch import Sketch

# The depth of "through all", in millimetres.
FAR = 2000.0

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

    def run(self, command: Command) -> None:
        try:
            self.dispatch(command)
        except Exception as error:
            if type(error).__module__.startswith("OCP"):
                raise Unfit("kernel failed") from error
            raise

    def dispatch(self, command: Command) -> None:
        name = command.name
        match command.tag.split("_"):
            case ["SELECT", "Object"]:
                self.select(name, command.text("type_edit"), command.text("entity"))
            case ["SKETCH", "Open"]:
                self.sketches[name] = Sketch(name, self.plane_of(command.text("reference_edit")))
            case [*_, "CoordSys"]:
                self.open_sketch().set_frame(command)
            case _ if "_2D_" in command.tag:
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
                self.extrude(name, command, verb == "Cut")
            case ["SOLID", "Create", verb, "Revolve"]:
                self.revolve(name, command, verb == "Cut")
            case [*_, "Loft", "Sections"]:
                sections = [self.sketches[it] for it in self.all_of(command, "loft_section")]
                is_ruled, is_cut = bool(command.option("Ruled")), bool(command.number("isCut"))
                self.apply(name, [loft.tool(self.body, name, sections, is_ruled, is_cut)])
            case [*_, "Shell"]:
                faces = [shape for face in self.all_of(command, "target_faces") for shape in face.shapes]
                inner, outer = command.number("inner_thickness"), command.number("outer_thickness")
                shell.make(self.body, name, faces, inner, outer, bool(command.option("Round_Joins")))
            case ["SOLID", "Operate", "Filleting", kind, *_]:
                self.blend(command, kind)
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

    def profile_of(self, command: Command) -> Sketch:
        return self.sketches[self.selected[command.text("profile_sketch")]]

    def apply(self, name: str, seeds: list[Seed]) -> None:
        self.seeds[name] = seeds
        for seed in seeds:
            if isinstance(seed, Tool):
                self.body.apply(seed)
            else:
                blend.make(self.body, seed)

    def extrude(self, name: str, command: Command, is_cut: bool) -> None:
        sketch = self.profile_of(command)
        ahead, back = (
            FAR if command.text(f"{side}_condition") == "ThroughAll" else command.number(f"{side}_depth")
            for side in ("start", "end")
        )
        way = sketch.plane.z_dir * (-1 if is_cut != bool(command.number("flip")) else 1)
        tools = []
        for face, inside, middles in sketch.regions():
            solid = Solid.extrude(face.translate(way * -back), way * (ahead + back))
            probes = {"0,-1": inside - way * back, "0,-2": inside + way * ahead}
            probes |= {f"{sketch.name},{curve}": at + way * ((ahead - back) / 2) for curve, at in middles.items()}
            named = ((f"{name},{source},0,0,0,ExtrudeFeature", at) for source, at in probes.items())
            tools.append(self.body.tool(solid, named, is_cut))
        self.apply(name, tools)

    def revolve(self, name: str, command: Command, is_cut: bool) -> None:
        """A whole turn about the sketch's y axis."""
        sketch = self.profile_of(command)
        axis = Axis(sketch.plane.origin, sketch.plane.y_dir)
        tools = []
        for face, _, middles in sketch.regions():
            probes = [
                (f"{name},{sketch.name},{curve},0,0,0,RevolveFeature", carry(turn(axis, 180), at))
                for curve, at in middles.items()
                if (at - axis.position).cross(axis.direction).length > 1e-6
            ]
            tools.append(self.body.tool(Solid.revolve(face.moved(turn(axis, 0)), 360, axis), probes, is_cut))
        self.apply(name, tools)

    def blend(self, command: Command, kind: str) -> None:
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
        self.apply(command.name, [blend.Blend(kind == "Fillet", *sizes, angle and angle.number("angle"), picks, *names)])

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
                    copies.append(self.body.copy(seed, motion, rename) if isinstance(seed, Tool) else seed.copy(motion, rename))
        self.apply(command.name, copies)
        self.seeds[command.name] = [seed for seeds in targets for seed in seeds] + copies

    def grid(self, command: Command) -> dict[str, gp_Trsf]:
        across, up = (command.vector(f"{line}_direction").normalized() for line in ("column", "row"))
        width, height = command.number("column_spacing"), command.number("row_spacing")
        return {
            f"{column},{row}": Location(across * (column * width) + up * (row * height)).wrapped.Transformation()
            for column in range(int(command.number("column_number")))
            for row in range(int(command.number("row_number")))
            if column or row
        }

    def ring(self, command: Command) -> dict[str, gp_Trsf]:
        axis = Axis(command.vector("center_position"), command.vector("center_axis"))
        step, count = command.number("angle_increment"), int(command.number("angle_number"))
        return {f"{index},0": turn(axis, index * step).wrapped.Transformation() for index in range(1, count)}
