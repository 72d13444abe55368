"""Enclosures, cups and covers, hollowed inward, outward or both ways."""

from random import Random

from curves import Point, arc, circle, line, polygon, rectangle, regular, rounded, slot
from macro import Macro

# Each gives the sets of faces that may be opened, by points on them.
Openings = list[list[Point]]


def soften(macro: Macro, random: Random, point: Point, kind: str, largest: float) -> None:
    """Often a fillet or a chamfer, which may be smaller than the wall is thick."""
    if name := random.choice([None, "Fillet2", "Fillet2", "Chamfer2"]):
        macro.blend(name, random.choice([size for size in (1, 2, 3.5, 5) if size <= largest]), [point], kind)


def enclosure(macro: Macro, random: Random) -> Openings:
    width, length, height = random.choice([50, 60, 80]), random.choice([40, 45]), random.choice([20, 25, 30])
    corners, radius = random.choice(["sharp", "sharp", "drawn", "filleted"]), random.choice([1.5, 3, 6, 8])
    outline = rounded(0, 0, width, length, radius) if corners == "drawn" else rectangle(0, 0, width, length)
    macro.extrude("Pad1", ("xy", 0), outline, height)
    if corners == "filleted":
        macro.blend("Fillet1", radius, [(x, y, 5) for x in (0, width) for y in (0, length)])
    soften(macro, random, (25, 20, 0), "FACE", 5 if corners == "sharp" else radius - 0.5)
    match random.choice(["none", "none", "foot", "recess", "spout", "column"]):
        case "foot":
            macro.extrude("Pad2", ("xy", 0), random.choice([circle(25, 20, 8), rectangle(17, 13, 33, 27)]), 7, flip=1)
        case "recess":
            macro.extrude("Cut2", ("xy", 0), random.choice([circle(25, 20, 5), slot(21, 29, 20, 4)]), 6, flip=1)
        case "spout":
            macro.extrude("Pad2", ("yz", width), circle(20, 11, 5), 12)
        case "column":
            macro.extrude("Cut2", ("xy", 0), circle(25, 20, 3), None, flip=1)
    top, side = (10, 10, height), (0, 20, 10)
    is_plain = corners == "sharp" and not any(name.endswith(("Fillet2", "Chamfer2")) for name in macro.replay.seeds)
    return [[top]] * 4 + [[]] + [[top, side], [side], [top, (10, 10, 0)]] * is_plain


def cup(macro: Macro, random: Random) -> Openings:
    foot, rim, height = random.choice([15, 20]), random.choice([20, 26]), random.choice([30, 45])
    match random.choice(["plain", "stepped", "bottle", "dome"]):
        case "plain":
            macro.revolve("Pad1", polygon((0, 0), (foot, 0), (rim, height), (0, height)))
        case "stepped":
            macro.revolve("Pad1", polygon((0, 0), (foot, 0), (foot, 12), (30, 12), (30, height), (0, height)))
        case "bottle":
            macro.revolve("Pad1", polygon((0, 0), (foot, 0), (foot, 14), (8, 23), (8, height), (0, height)))
        case "dome":
            sides = [line((rim, rim), (rim, height)), line((rim, height), (0, height)), line((0, height), (0, 0))]
            macro.revolve("Pad1", [arc((0, rim), (0, 0), (rim, rim)), *sides])
            return [[(2, height, 0)]]
    soften(macro, random, (0, 0, foot), "EDGE", 5)
    return [[(2, height, 0)]] * 4 + [[]]


def cover(macro: Macro, random: Random) -> Openings:
    """A prism that is not a box, with concave edges or slanted sides."""
    outline = random.choice(
        [
            polygon((0, 0), (60, 0), (60, 20), (25, 20), (25, 45), (0, 45)),
            polygon((0, 0), (60, 0), (60, 40), (42, 40), (42, 20), (20, 20), (20, 40), (0, 40)),
            polygon((0, 0), (60, 0), (45, 30), (5, 35)),
            regular(12, 12, 25, random.choice([3, 5, 6])),
            slot(5, 40, 10, 14),
            circle(10, 10, 22),
        ]
    )
    height = random.choice([15, 25])
    macro.extrude("Pad1", ("xy", 0), outline, height)
    if random.random() < 0.3:
        macro.extrude("Pad2", (10, 10, height), circle(10, 10, 6), 9)
        if random.random() < 0.5:
            macro.blend("Fillet1", random.choice([1, 2]), [(10, 16, height)])
        return [[(10, 10, 0)], [(10, 10, 0)], [(10, 10, 0), (10, 10, height + 9)]]
    soften(macro, random, (10, 10, height), "FACE", 3.5)
    return [[(10, 10, 0)]]


def shells(macro: Macro, random: Random) -> None:
    part = random.choice([enclosure, enclosure, cup, cover])
    openings, thickness = random.choice(part(macro, random)), random.choice([1, 1.5, 2, 2.5])
    inner, outer = random.choice([(thickness, 0)] * 3 + [(0, thickness), (thickness, 0.8)])
    macro.shell("Shell1", openings, inner, outer, random.random() < 0.4)
    if part is enclosure and openings and random.random() < 0.4:
        if random.random() < 0.5:
            macro.extrude("Cut3", ("zx", 9), rectangle(8, 14, 13, 30), None)
        else:
            macro.extrude("Pad3", ("xy", inner), circle(39, 29, 3) + circle(39, 29, 1.2), 9)
