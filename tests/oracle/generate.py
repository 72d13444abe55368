"""Writes models, each as a macro and the part that OpenCascade builds from it."""

import json
import os
from collections import Counter
from multiprocessing import get_context
from multiprocessing.connection import Connection
from pathlib import Path
from random import Random
from xml.etree.ElementTree import parse

from build123d import Location

from command import commands
from families import FAMILIES
from geometry import Unfit, leaving_out_failures
from macro import Macro
from replay import Replay

# Every third model is moved by this, so that none of its faces lies along an axis.
TILT = Location((3, -7, 11), (17.3, -38.1, 52.9))
TIMEOUT_SECONDS = 60


@leaving_out_failures()
def written(replay: Replay) -> str:
    return json.dumps(replay.body.summary()).replace('{"name"', '\n{"name"') + "\n"


def answer(path: Path) -> None:
    """Writes OpenCascade's part beside a macro."""
    replay = Replay()
    for command in commands(parse(path).getroot()):
        replay.run(command)
    path.with_suffix(".json").write_text(written(replay))


def draw(family: str, seed: str, is_tilted: bool, sender: Connection) -> None:
    # OpenCascade prints notes of its own.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    macro = Macro(TILT if is_tilted else None)
    try:
        FAMILIES[family](macro, Random(seed))
        sender.send((macro.xml(), written(macro.replay)))
    except Unfit as reason:
        sender.send(str(reason))


def drawn_apart(family: str, seed: str, is_tilted: bool) -> tuple[str, str] | str:
    """A macro and its part, or why it is left out. OpenCascade can crash or hang, so each has a process of its own."""
    context = get_context("fork" if hasattr(os, "fork") else "spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=draw, args=(family, seed, is_tilted, sender))
    process.start()
    sender.close()
    try:
        return receiver.recv() if receiver.poll(TIMEOUT_SECONDS) else "kernel hung"
    except EOFError:
        process.join()
        if process.exitcode == 1:
            raise RuntimeError(f"the oracle has a fault of its own on the seed {seed!r}") from None
        return "kernel crashed"
    finally:
        process.kill()
        process.join()


def generate(family: str, seed: str, count: int, folder: Path) -> Counter[str]:
    """Gives how many histories were left out on the way to that many models, by the reason."""
    folder.mkdir(parents=True, exist_ok=True)
    kept, left_out = 0, Counter[str]()
    while kept < count:
        model = drawn_apart(family, f"{seed}{family}{kept + left_out.total() + 1}", kept % 3 == 2)
        if isinstance(model, str):
            left_out[model] += 1
            continue
        kept += 1
        for suffix, text in zip((".json", ".xml"), reversed(model)):
            (folder / f"{kept:02}{suffix}").write_text(text)
    return left_out
