"""Random histories on a coarse grid, where faces often coincide."""

from random import Random

from curves import Curve, circle, polygon, rectangle, slot
from geometry import carry
from macro import Macro

PLANES = ["xy", "yz", "zx"]


def on_grid(random: Random, low: int, high: int) -> int:
    """From `low` steps of 5 mm up to, but not including, `high`."""
    return random.randrange(low, high) * 5


def block(macro: Macro, width: float = 40, length: float = 30, height: float = 20) -> None:
    macro.extrude("Pad1", ("xy", 0), rectangle(0, 0, width, length), height)


def box(macro: Macro, random: Random, index: int) -> None:
    x, y = on_grid(random, -1, 7), on_grid(random, -1, 7)
    plane = random.choice(PLANES), on_grid(random, -1, 7)
    name = f"{random.choice(['Pad', 'Cut'])}{index}"
    outline = rectangle(x, y, x + on_grid(random, 1, 8), y + on_grid(random, 1, 8))
    macro.extrude(name, plane, outline, on_grid(random, 1, 9), flip=random.randrange(2))


def cylinder(macro: Macro, random: Random, index: int) -> None:
    plane = random.choice(PLANES), on_grid(random, 0, 6)
    name = f"{random.choice(['Pad', 'Cut', 'Cut'])}{index}"
    outline = circle(on_grid(random, 0, 9), on_grid(random, 0, 7), random.choice([3, 4, 6, 7]))
    macro.extrude(name, plane, outline, on_grid(random, 2, 10), flip=random.randrange(2))


def boxes(macro: Macro, random: Random) -> None:
    block(macro)
    for index in range(2, 8):
        box(macro, random, index)


def cylinders(macro: Macro, random: Random) -> None:
    block(macro)
    for index in range(2, 7):
        random.choice([box, cylinder, cylinder])(macro, random, index)


def shafts(macro: Macro, random: Random) -> None:
    """A stepped shaft with grooves, cross holes, keyways and bars."""
    macro.revolve("Shaft1", polygon((0, 0), (15, 0), (15, 20), (10, 20), (10, 60), (0, 60)))
    for index in range(2, 6):
        y, kind = on_grid(random, 1, 11), random.random()
        if kind < 0.35:
            macro.revolve(f"Cut{index}", rectangle(random.choice([6, 7, 8]), y, 25, y + 3))
        elif kind < 0.6:
            macro.extrude(f"Cut{index}", ("xy", 0), circle(0, y, random.choice([2, 3.5, 4])), None, back=None)
        elif kind < 0.8:
            macro.extrude(f"Cut{index}", ("yz", random.choice([5, 7.5])), slot(y, y + 12, 0, 2.5), None, flip=1)
        else:
            macro.extrude(f"Pad{index}", ("zx", y), rectangle(-5.5, -18, 5.5, 18), 5)


def patterns(macro: Macro, random: Random) -> None:
    """A grid on a plate or a ring on a washer, whose instances may overlap one another and the rim."""

    def outline(x: float, y: float) -> list[Curve]:
        round_one = circle(x, y, random.choice([2, 3, 4]))
        return random.choice([round_one, rectangle(x - 3, y - 2, x + 4, y + 3), slot(x - 2, x + 2, y, 2)])

    seed, depth = random.choice(["Pad2", "Cut2", "Cut2"]), random.choice([4, 10, 14])
    if random.random() < 0.5:
        block(macro, 60, 40, 10)
        macro.extrude(seed, (30, 20, 10), outline(random.choice([0, 8, 10]), random.choice([0, 2, 9])), depth)
        columns, width = random.randrange(2, 6), random.choice([5, 7, 12])
        rows, height = random.randrange(1, 4), random.choice([5, 11])
        macro.grid("Pattern1", [seed], columns, width, rows, height)
    else:
        macro.extrude("Pad1", ("xy", 0), circle(0, 0, 30) + circle(0, 0, 8), 10)
        macro.extrude(seed, (20, 0, 10), outline(random.choice([9, 18, 29]), 0), depth)
        count = random.randrange(3, 9)
        macro.ring("Pattern1", [seed], count, random.choice([360 / count, 35]))


def blends(macro: Macro, random: Random) -> None:
    """Two fillets or chamfers, each on one or two of the longer edges."""
    block(macro)
    for index in (2, 3):
        random.choice([box, cylinder])(macro, random, index)
    for index in (1, 2):
        edges = [edge for edge in macro.replay.body.entities().edges if edge.shapes[0].length > 4]
        chosen = random.sample(sorted(edges, key=lambda edge: edge.name), random.choice([1, 1, 2]))
        points = [edge.shapes[0] @ 0.37 for edge in chosen]
        if macro.world:
            points = [carry(macro.world.inverse(), point) for point in points]
        name = f"{random.choice(['Fillet', 'Fillet', 'Chamfer'])}{index}"
        macro.blend(name, random.choice([1, 1.5, 2]), points)
