"""Moulded parts: drafts, face offsets and uneven chamfers on a block with a boss and a pocket."""

from random import Random

from curves import circle, polygon, rectangle, rounded
from macro import Macro


def reshapes(macro: Macro, random: Random) -> None:
    stepped = polygon((0, 0), (60, 0), (60, 40), (30, 40), (30, 48), (0, 48))
    macro.extrude("Pad1", ("xy", 0), random.choice([rectangle(0, 0, 60, 40), rounded(0, 0, 60, 40, 7), stepped]), 15)
    macro.extrude("Pad2", (9, 9, 15), random.choice([circle(17, 20, 7), rectangle(10, 13, 24, 27)]), 10)
    pockets = [circle(43, 20, 8), rectangle(35, 12, 51, 28), rounded(35, 12, 51, 28, 4)]
    macro.extrude("Cut3", (9, 9, 15), random.choice(pockets), random.choice([9, 9, None]))
    walls, boss, pocket = [(0, 20, 5), (20, 0, 5), (60, 20, 5), (45, 40, 5)], (17, 13, 20), (43, 12, 10)
    angle, distance = random.choice([1, 3, 5, 10]), random.choice([1.3, 2.7, -1.3, -2.2])
    match random.choice(["walls", "details", "offset", "offset", "chamfer", "chamfer"]):
        case "walls":
            faces, height = random.sample(walls, random.choice([1, 2, 4])), random.choice([0, 0, 6, 15])
            options = {"Neutral_Plane": {"selected_object": macro.plane("Draft4", (9, 9, 0))}} if not height else {}
            macro.draft("Draft4", faces, (0, 0, height), (0, 0, random.choice([1, 1, -1])), angle, **options)
        case "details":
            macro.draft("Draft4", random.choice([[boss], [pocket], [boss, pocket]]), (0, 0, 15), (0, 0, 1), angle)
        case "offset":
            faces = [*walls[:2], boss, pocket, (9, 9, 15), (17, 20, 25)]
            macro.offset("Offset4", random.sample(faces, random.choice([1, 1, 2, 3])), distance)
        case "chamfer":
            edges = [(20, 0, 15), (17, 13, 25), (17, 13, 15), (43, 12, 15), (0, 20, 0)]
            kind, points = random.choice([("EDGE", random.sample(edges, 2))] * 2 + [("FACE", [(17, 20, 25)])])
            flip = random.randrange(2)
            second = {"Second_Length": {"length": random.choice([0.7, 2.5]), "flip": flip}}
            slope = {"Chamfer_Angle": {"angle": random.choice([30, 55]), "flip": flip}}
            macro.blend("Chamfer4", 1.5, points, kind, **random.choice([second, slope]))
    if random.random() < 0.3:
        macro.extrude("Cut5", ("yz", 30), circle(20, 4, 1.5), None, None)
