"""Funnels, ducts, vases and tapered bosses, through two to four sections."""

from random import Random

from curves import Curve, circle, ellipse, rectangle, regular, rounded, slot, tip
from macro import Macro

SHAPES = ["rectangle", "circle", "hexagon", "triangle", "slot", "rounded", "ellipse"]


def section(shape: str, x: float, y: float, size: float, degrees: float) -> list[Curve]:
    match shape:
        case "rectangle":
            return rectangle(x - size, y - 0.7 * size, x + size, y + 0.7 * size)
        case "circle":
            return circle(x, y, size)
        case "ellipse":
            return ellipse(x, y, size, 0.6 * size, degrees)
        case "tip":
            return tip(x, y)
        case "slot":
            return slot(x - 0.5 * size, x + 0.5 * size, y, 0.6 * size)
        case "rounded":
            return rounded(x - size, y - 0.8 * size, x + size, y + 0.8 * size, 0.3 * size)
    return regular(x, y, size, 6 if shape == "hexagon" else 3, degrees)


def lofts(macro: Macro, random: Random) -> None:
    """Alone, on a plate, or cut from a block. A third change their shape on the way."""
    count, use = random.choice([2, 2, 2, 3, 3, 4]), random.choice(["alone", "alone", "boss", "cut"])
    shapes = [random.choice(SHAPES)] * count
    if random.random() < 0.35:
        shapes[-1] = random.choice([*SHAPES, "tip", "tip"])
    sizes = random.sample([7, 9.5, 13, 15, 18], count)
    step, lean, twist = random.choice([12, 16, 25]), random.choice([0, 0, 1.3, 3.7]), random.choice([0, 0, 11])
    sections = [
        (("xy", index * step), section(shape, index * lean, index * lean / 3, size, 7 + index * twist))
        for index, (shape, size) in enumerate(zip(shapes, sizes))
    ]
    height = (count - 1) * step
    if use == "boss":
        macro.extrude("Pad1", ("xy", 0), rectangle(-30, -25, 35, 25), 6, flip=1)
    elif use == "cut":
        macro.extrude("Pad1", ("xy", height), rectangle(-35, -35, 45, 35), height + random.choice([0, 5, -5]), flip=1)
    macro.loft("Cut2" if use == "cut" else "Loft2", sections, random.random() < 0.5)
    if use != "cut" and random.random() < 0.3:
        if random.random() < 0.5:
            macro.extrude("Cut3", ("xy", 0), circle(lean, 0, 2), None, back=None)
        else:
            macro.extrude("Cut3", ("xy", height - 4), rectangle(-40, -1, 40, 2), None, flip=1)
