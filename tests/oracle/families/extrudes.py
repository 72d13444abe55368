"""Extrudes that stop at a face, taper or slant; faces, ellipses and splines as profiles; edges as guides; holes."""

from random import Random

from curves import Curve, circle, ellipse, half_ellipse, line, polygon, rectangle, regular, rounded, slot, spline
from macro import Macro


def plain(random: Random, x: float, y: float) -> list[Curve]:
    """Within 5 of a point."""
    square, ring = rectangle(x - 4, y - 3, x + 4, y + 3), circle(x, y, 4.5) + circle(x, y, 2)
    others = [slot(x - 2, x + 2, y, 2.5), regular(x, y, 4.5, 6), rounded(x - 4, y - 4, x + 4, y + 4, 2.5)]
    return random.choice([square, square, circle(x, y, 4), circle(x, y, 3), ring, *others])


def curved(random: Random, x: float, y: float, size: float) -> list[Curve]:
    def placed(*points: tuple[float, float]) -> list[tuple[float, float]]:
        return [(x + size * u, y + size * v) for u, v in points]

    cam = placed((1.2, 0), (0.7, 0.9), (-0.4, 1), (-1.1, 0.2), (-0.6, -0.9), (0.5, -0.8))
    wave = placed((1, -0.5), (1.1, 0.9), (0.3, 0.2), (-0.5, 1.2), (-1, -0.5))
    return random.choice(
        [
            ellipse(x, y, size, 0.6 * size, random.choice([0, 25])),
            ellipse(x, y, 0.5 * size, size),
            half_ellipse(x, y - 0.3 * size, size, 0.8 * size),
            [spline(cam, random.choice([2, 3]), True)],
            [spline(wave), line(wave[-1], wave[0])],
            [spline(wave, 2, False, "1 0.7 1 2 1", "0 0 0 0.3 0.55 1 1 1"), line(wave[-1], wave[0])],
        ]
    )


def up_to(macro: Macro, random: Random) -> None:
    """Across a channel whose roof may slope, or into a pipe."""
    name, offset = random.choice(["Pad2", "Cut2"]), random.choice([0, 0, 0, -1.5, 1])
    if random.random() < 0.35:
        macro.extrude("Pad1", ("zx", 0), circle(20, 20, 16) + circle(20, 20, 12), 30)
        on, faces = ("xy", random.choice([-6, 20])), [(20, 2, 36), (20, 2, 32)]
    else:
        rise = random.choice([0, 8])
        inside = (24 + rise, 40), (24, 6), (6, 6), (6, 40)
        macro.extrude("Pad1", ("zx", 0), polygon((0, 40), (0, 0), (30, 0), (30 + rise, 40), *inside), 30)
        on, faces = ("xy", random.choice([0, 6, -5])), [(23, 2, 24 + rise / 2), (20, 2, 30 + rise / 2), ("xy", 17)]
    if random.random() < 0.5:
        stop = {"Up_To_Body": {"limit": random.choice(["First", "Last"]), "offset": offset}}
    else:
        stop = {"Up_To_Face": {"selected_object": macro.plane(name, random.choice(faces)), "offset": offset}}
    centre = (random.choice([20, 23]), 15) if len(faces) == 2 else (random.choice([20, 33]), random.choice([15, 28]))
    macro.extrude(name, on, plain(random, *centre), 10, flip=int(name == "Cut2"), **stop)


def tapered(macro: Macro, random: Random) -> None:
    def taper() -> dict[str, float]:
        return {"start_angle": random.choice([2, 5, 8, -4]), "end_angle": random.choice([3, -6])}

    outline = random.choice([rectangle(0, 0, 50, 36), rounded(0, 0, 50, 36, 6), circle(25, 18, 24)])
    options = {"Taper": taper()} if random.random() < 0.6 else {}
    macro.extrude("Pad1", ("xy", 0), outline, 12, random.choice([0, 0, 5]), **options)
    for index, x in ((2, 16), (3, 33)):
        slant = {"Slant": {"shift": (random.choice([0.3, -0.5]), random.choice([0, 0.2]))}}
        options = random.choice([{"Taper": taper()}, {"Taper": taper()}, slant])
        macro.extrude(f"{random.choice(['Pad', 'Cut'])}{index}", (x, 18, 12), plain(random, x, 18), 7, **options)


def from_face(macro: Macro, random: Random) -> None:
    outline = random.choice([rectangle(0, 0, 30, 20), polygon((0, 0), (30, 0), (30, 8), (12, 20), (0, 20))])
    macro.extrude("Pad1", ("xy", 0), outline + random.choice([[], circle(9, 9, 3)]), 10)
    match random.choice(["pad", "cut", "taper", "bend", "turn"]):
        case "pad":
            macro.extrude("Pad2", random.choice([(2, 2, 10), (0, 5, 5)]), [], 6)
        case "cut":
            macro.extrude("Cut2", (2, 2, 10), [], 3)
        case "taper":
            macro.extrude("Pad2", (2, 2, 10), [], 6, Taper={"start_angle": 10, "end_angle": 0})
        case "bend":
            macro.revolve("Pad2", [], (0, 5, 5), random.choice([45, 90]), Axis=macro.axis("Pad2", "EDGE", (0, 5, 0)))
        case "turn":
            axis = macro.axis("Cut2", "EDGE", (15, 0, 10))
            macro.revolve("Cut2", rectangle(18, 0, 24, random.choice([3, 5])), (2, 2, 10), Axis=axis)


def along_edges(macro: Macro, random: Random) -> None:
    """A bead or a groove along one to three edges of the top, or round a rim."""
    name = random.choice(["Pad2", "Cut2"])
    profile = random.choice([circle(0, 10, 2), rectangle(-1.5, 8, 2.5, 11), polygon((-1, 7), (3, 11), (-1, 12))])
    match random.choice(["straight", "corner", "bend", "rim"]):
        case "straight" | "corner" as kind:
            macro.extrude("Pad1", ("xy", 0), rectangle(0, 0, 30, 20), 10)
            edges = [(15, 0, 10), (30, 9, 10)][: 1 if kind == "straight" else 2]
        case "bend":
            macro.extrude("Pad1", ("xy", 0), rounded(-6, 0, 30, 26, 6), 10)
            edges = [(15, 0, 10), (27.6, 1.2, 10), (30, 12, 10)]
        case _:
            macro.extrude("Pad1", ("xy", 0), circle(0, 15, 15), 10)
            edges = [(15, 15, 10)]
    macro.sweep(name, ("yz", 0), profile, edges)


def free_form(macro: Macro, random: Random) -> None:
    if random.random() < 0.25:
        vase = [(12, 0), (random.choice([18, 24]), 10), (6, 22), (9, 34)]
        macro.revolve("Pad1", [line((0, 0), vase[0]), spline(vase), line(vase[-1], (0, 34)), line((0, 34), (0, 0))])
        macro.extrude("Cut2", random.choice([("xy", 0), ("zx", 0)]), circle(0, 4.5, 2), None, None)
        return
    macro.extrude("Pad1", ("xy", 0), random.choice([curved(random, 0, 0, 25), rectangle(-25, -20, 25, 20)]), 10)
    name = random.choice(["Pad2", "Cut2"])
    macro.extrude(name, (0, 0, 10), curved(random, random.choice([0, 6, 22]), 1, 6), random.choice([4, 14]))
    if random.random() < 0.4:
        macro.extrude("Cut3", ("zx", 0), circle(3, -4, 2), None, None)


def drilled(macro: Macro, random: Random) -> None:
    macro.extrude("Pad1", ("zx", 0), polygon((0, 0), (0, 40), (-9, 40), (-14, 0)), 30)
    macro.extrude("Pad2", ("xy", 0), plain(random, 12, 15), random.choice([-20, -25]))
    for index, x in ((3, random.choice([12, 15])), (4, 30)):
        macro.hole(f"Hole{index}", (x, 15, 0), random.choice(["Simple", "Counterbored", "Countersunk"]), 1.7, None)


def extrudes(macro: Macro, random: Random) -> None:
    parts = [up_to, up_to, up_to, tapered, tapered, from_face, along_edges, free_form, free_form, drilled]
    random.choice(parts)(macro, random)
