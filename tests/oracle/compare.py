"""Compares what the command builds with OpenCascade's part, as tests/reference/README.md describes."""

import json
import math
import subprocess
from pathlib import Path
from typing import Any

LIMITS = Path(__file__).parent.parent / "reference" / "limits.json"
TIMEOUT_SECONDS = 120

Part = dict[str, Any]
Key = tuple[tuple[str, ...], ...]


class Differs(Exception):
    """The two parts do not have the same faces, edges and vertices."""


def limits_of(folder: str) -> dict[str, float]:
    """The usual limits, but for those that a folder of models has of its own."""
    limits = json.loads(LIMITS.read_text())
    return limits["usual"] | limits.get(folder, {})


def split(text: str, mark: str) -> list[str]:
    """Splits at a mark, except inside the braces of a pattern's instance."""
    pieces, depth = [""], 0
    for letter in text:
        depth += (letter == "{") - (letter == "}")
        if letter == mark and depth == 0:
            pieces.append("")
        else:
            pieces[-1] += letter
    return pieces


def key(name: str) -> Key:
    """A name with its faces and their secondary names sorted, since their order carries no meaning."""
    faces = (split(face, ":") for face in name.split("#"))
    return tuple(sorted((*face[:2], *sorted(split(":".join(face[2:]), ";"))) for face in faces))


def pairs(ours: Part, theirs: Part, kind: str) -> list[tuple[Part, Part]]:
    by_name = {key(entity["name"]): entity for entity in ours[kind]}
    if not len(ours[kind]) == len(by_name) == len(theirs[kind]):
        raise Differs(f"{len(ours[kind])} {kind} with {len(by_name)} names, expected {len(theirs[kind])}")
    for entity in theirs[kind]:
        if key(entity["name"]) not in by_name:
            raise Differs(f"nothing is named {entity['name']}")
    return [(by_name[key(entity["name"])], entity) for entity in theirs[kind]]


def replayed(command: str, macro: Path) -> Part:
    try:
        done = subprocess.run([command, "replay", "--json", macro], capture_output=True, timeout=TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired:
        raise Differs(f"no answer in {TIMEOUT_SECONDS} s") from None
    if not done.stdout:
        raise Differs(f"exit status {done.returncode}: {done.stderr.decode().strip()}")
    part = json.loads(done.stdout)
    for feature in part["features"]:
        if feature["status"] == "failed":
            raise Differs(f"refused: {feature['message']}")
    return part


def errors(command: str, macro: Path) -> dict[str, float]:
    """The worst error of each measure that has a limit, if the names are the same."""
    ours, theirs = replayed(command, macro), json.loads(macro.with_suffix(".json").read_text())
    faces, edges, vertices = (pairs(ours, theirs, kind) for kind in ("faces", "edges", "vertices"))

    def share(entities: list[tuple[Part, Part]], size: str) -> float:
        return max((abs(found[size] / wanted[size] - 1) for found, wanted in entities), default=0)

    def distance(entities: list[tuple[Part, Part]], place: str) -> float:
        return max((math.dist(found[place], wanted[place]) for found, wanted in entities), default=0)

    return {
        "volume": share([(ours, theirs)], "volume"),
        "area": share(faces, "area"),
        "length": share(edges, "length"),
        "face_centroid": distance(faces, "centroid"),
        "edge_centroid": distance(edges, "centroid"),
        "vertex": distance(vertices, "point"),
    }
