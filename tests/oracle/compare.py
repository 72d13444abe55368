"""Compares what the command builds with OpenCascade's part, as tests/reference/README.md describes."""

import json
import math
import subprocess
from enum import StrEnum
from pathlib import Path
from typing import Any, NamedTuple

LIMITS = Path(__file__).parent.parent / "reference" / "limits.json"
TIMEOUT_SECONDS = 120
# A volume that is off by a greater share is that of another solid, and no matter of facets.
WRONG_VOLUME = 0.002
KINDS = ["faces", "edges", "vertices"]

Part = dict[str, Any]
Pairs = list[tuple[Part, Part]]
Key = tuple[tuple[str, ...], ...]


class Outcome(StrEnum):
    """All but the first two are silent faults."""

    SAME = "same"
    REFUSED = "refused"
    SIZES = "past limits"
    NAMES = "other names"
    FACES = "other faces"
    VOLUME = "other volume"
    CRASHED = "no answer"


class Finding(NamedTuple):
    outcome: Outcome
    detail: str
    # The worst error of each measure, if the names are the same.
    errors: dict[str, float] = {}


class Unbuilt(Exception):
    """The command gave no part. It holds an outcome and its detail."""


def limits_of(folder: str) -> dict[str, float]:
    """The usual limits, but for those that a folder of models has of its own."""
    limits = json.loads(LIMITS.read_text())
    return limits["usual"] | limits.get(folder, {})


def split(text: str, mark: str) -> list[str]:
    """Splits at a mark, except inside the braces that hold another face's name."""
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


def by_name(ours: list[Part], theirs: list[Part]) -> Pairs | None:
    found = {key(entity["name"]): entity for entity in ours}
    if len(found) < len(ours) or found.keys() != {key(entity["name"]) for entity in theirs}:
        return None
    return [(found[key(entity["name"])], entity) for entity in theirs]


def by_place(ours: list[Part], theirs: list[Part]) -> Pairs:
    def spot(entity: Part) -> list[float]:
        return [
            *entity.get("centroid", entity.get("point")),
            entity.get("length", math.sqrt(abs(entity.get("area", 0)))),
        ]

    return [(min(ours, key=lambda it: math.dist(spot(it), spot(entity))), entity) for entity in theirs]


def replayed(command: str, macro: Path) -> Part:
    try:
        done = subprocess.run([command, "replay", "--json", macro], capture_output=True, timeout=TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired:
        raise Unbuilt(Outcome.CRASHED, f"stopped after {TIMEOUT_SECONDS} s") from None
    if not done.stdout:
        raise Unbuilt(Outcome.CRASHED, f"exit status {done.returncode}: {done.stderr.decode().strip()}")
    part = json.loads(done.stdout)
    for feature in part["features"]:
        if feature["status"] == "failed":
            raise Unbuilt(Outcome.REFUSED, feature["message"])
    return part


def errors(volume: Pairs, faces: Pairs, edges: Pairs, vertices: Pairs) -> dict[str, float]:
    """The worst error of each measure that has a limit."""

    def share(entities: Pairs, size: str) -> float:
        return max((abs(found[size] / wanted[size] - 1) for found, wanted in entities), default=0)

    def distance(entities: Pairs, place: str) -> float:
        return max((math.dist(found[place], wanted[place]) for found, wanted in entities), default=0)

    return {
        "volume": share(volume, "volume"),
        "area": share(faces, "area"),
        "length": share(edges, "length"),
        "face_centroid": distance(faces, "centroid"),
        "edge_centroid": distance(edges, "centroid"),
        "vertex": distance(vertices, "point"),
    }


def judge(command: str, macro: Path) -> Finding:
    theirs, limits = json.loads(macro.with_suffix(".json").read_text()), limits_of(macro.parent.name)
    try:
        ours = replayed(command, macro)
    except Unbuilt as error:
        return Finding(*error.args)
    warnings = "".join(f" (warned: {it['message']})" for it in ours["features"] if it["status"] == "warning")
    counts = [[len(part[kind]) for kind in KINDS] for part in (ours, theirs)]
    sizes = f"faces, edges and vertices {counts[0]}, expected {counts[1]}"
    if abs(ours["volume"] / theirs["volume"] - 1) > WRONG_VOLUME:
        return Finding(Outcome.VOLUME, f"{ours['volume']:.2f}, expected {theirs['volume']:.2f}; {sizes}{warnings}")
    if counts[0] != counts[1]:
        return Finding(Outcome.FACES, sizes + warnings)

    named = [by_name(ours[kind], theirs[kind]) for kind in KINDS]
    paired = (by_place(ours[kind], theirs[kind]) if it is None else it for kind, it in zip(KINDS, named))
    found = errors([(ours, theirs)], *paired)
    beyond = ", ".join(f"{measure} {error:.2g}" for measure, error in found.items() if error > limits[measure])
    if None in named:
        kind = KINDS[named.index(None)]
        pairs = by_place(ours[kind], theirs[kind])
        it, wanted = next((pair for pair in pairs if key(pair[0]["name"]) != key(pair[1]["name"])), pairs[0])
        detail = f"{it['name']}, expected {wanted['name']}"
        return Finding(Outcome.FACES, f"{detail}; errors of {beyond}") if beyond else Finding(Outcome.NAMES, detail)
    return Finding(Outcome.SIZES if beyond else Outcome.SAME, f"errors of {beyond}{warnings}", found)
