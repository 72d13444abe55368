"""Symmetric parts: mirrors of features and of the body, with patterns, and with blends taken along."""

from random import Random

from curves import circle, polygon, rectangle, slot
from macro import Macro


def detail(macro: Macro, random: Random, x: float, y: float, top: float) -> list[str]:
    """A boss, a pocket, a rib or a hole on the top face. Gives its features."""
    on = (x, y, top)
    match random.choice(["boss", "pocket", "rib", "hole", "slot"]):
        case "boss":
            macro.extrude("Pad2", on, circle(x, y, 4), 7)
            seeds, rim = ["Pad2"], (x, y + 4, top + random.choice([0, 7]))
        case "pocket":
            macro.extrude("Cut2", on, rectangle(x - 4, y - 3, x + 4, y + 4), 4)
            seeds, rim = ["Cut2"], random.choice([(x + 4, y + 4, top - 2), (x, y + 4, top)])
        case "rib":
            macro.extrude("Pad2", ("zx", y - 2), polygon((top, x - 5), (top, x + 5), (top + 9, x + 5)), 4)
            seeds, rim = ["Pad2"], (x, y + 2, top + 4.5)
        case "slot":
            macro.extrude("Cut2", on, slot(x - 2, x + 2, y, 2.5), None)
            seeds, rim = ["Cut2"], (x, y + 2.5, top)
        case _:
            macro.hole(
                "Hole2", on, random.choice(["Simple", "Counterbored", "Countersunk"]), 2, random.choice([None, 4])
            )
            return ["Hole2"]
    if random.random() < 0.35:
        seeds.append(random.choice(["Fillet3", "Chamfer3"]))
        macro.blend(seeds[-1], random.choice([0.8, 1.2]), [rim])
    return seeds


def plate(macro: Macro, random: Random) -> None:
    macro.extrude("Pad1", ("xy", 0), rectangle(-45, -30, 45, 30), 8)
    seeds = detail(macro, random, random.choice([3, 9, 9, 20]), random.choice([8, 18]), 8)
    match random.choice(["mirror", "twice", "pattern first", "mirror first", "grid"]):
        case "mirror":
            macro.mirror("Mirror4", seeds, ("yz", random.choice([0, -3.4])))
        case "twice":
            macro.mirror("Mirror4", seeds, ("yz", 0))
            macro.mirror("Mirror5", ["Mirror4"], ("zx", 0))
        case "pattern first":
            macro.grid("Pattern4", seeds, 2, 15, 1, 0, Axis=macro.axis("Pattern4", "EDGE", (-40, -30, 8)))
            macro.mirror("Mirror5", ["Pattern4"], random.choice([("yz", -3.4), ("zx", 0)]))
        case "mirror first":
            macro.mirror("Mirror4", seeds, ("zx", 0))
            macro.grid("Pattern5", ["Mirror4"], 3, -17, 1, 0)
        case "grid":
            macro.grid("Pattern4", seeds, 2, -21, 2, -14, Row_Axis=macro.axis("Pattern4", "EDGE", (45, -20, 0)))


def flange(macro: Macro, random: Random) -> None:
    """Its axis is not the origin's, so the pattern has to take it from the part."""
    macro.extrude("Pad1", ("xy", 0), circle(5, 3, 36) + circle(5, 3, 7), 8)
    seeds, count = detail(macro, random, 29, 3, 8), random.choice([3, 4, 6])
    axis = macro.axis("Pattern4", *random.choice([("EDGE", (5, 10, 8)), ("FACE", (5, 39, 4))]))
    macro.ring("Pattern4", seeds, count, random.choice([360 / count, -50]), Axis=axis)
    if random.random() < 0.5:
        macro.mirror("Mirror5", ["PartBody"], (5, 13, 0))


def bracket(macro: Macro, random: Random) -> None:
    """Half or a quarter of a part, made whole by mirroring the body."""
    macro.extrude("Pad1", ("zx", 0), polygon((0, 0), (0, 40), (25, 40), (25, 34), (8, 32), (8, 0)), 28)
    detail(macro, random, random.choice([9, 20]), random.choice([9, 18]), 8)
    if random.random() < 0.3:
        macro.blend("Fillet4", 3, [(32, 27, 8)])
    macro.mirror("Mirror5", ["PartBody"], random.choice([(0, 1, 1), (40, 1, 1), ("yz", 0), ("yz", 2), ("xy", 0)]))
    if random.random() < 0.4:
        macro.mirror("Mirror6", ["PartBody"], (38, 0, 20))


def mirrors(macro: Macro, random: Random) -> None:
    random.choice([plate, plate, flange, bracket])(macro, random)
