"""Writes the models of a seed, each as a macro and the part that OpenCascade builds from it."""

import json
from pathlib import Path
from random import Random

from build123d import Location

from families import FAMILIES
from geometry import Unfit
from macro import Macro

# Every third model is moved by this, so that none of its faces lies along an axis.
TILT = Location((3, -7, 11), (17.3, -38.1, 52.9))


def generate(family: str, seed: str, count: int, folder: Path) -> tuple[list[Path], int]:
    """Gives the macros, and how many histories were drawn to get them."""
    folder.mkdir(parents=True, exist_ok=True)
    paths: list[Path] = []
    drawn = 0
    while len(paths) < count:
        drawn += 1
        macro = Macro(TILT if len(paths) % 3 == 2 else None)
        try:
            FAMILIES[family](macro, Random(f"{seed}{family}{drawn}"))
            part = macro.replay.body.summary()
        except Unfit:
            continue
        path = folder / f"{len(paths) + 1:02}.xml"
        path.write_text(macro.xml())
        path.with_suffix(".json").write_text(json.dumps(part).replace('{"name"', '\n{"name"') + "\n")
        paths.append(path)
    return paths, drawn
