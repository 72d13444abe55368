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


def generate(family: str, seed: str, count: int, folder: Path) -> int:
    """Gives how many histories were drawn to get that many models."""
    folder.mkdir(parents=True, exist_ok=True)
    kept = drawn = 0
    while kept < count:
        drawn += 1
        macro = Macro(TILT if kept % 3 == 2 else None)
        try:
            FAMILIES[family](macro, Random(f"{seed}{family}{drawn}"))
            part = macro.replay.body.summary()
        except Unfit:
            continue
        kept += 1
        path = folder / f"{kept:02}.xml"
        path.write_text(macro.xml())
        path.with_suffix(".json").write_text(json.dumps(part).replace('{"name"', '\n{"name"') + "\n")
    return drawn
