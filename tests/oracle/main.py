"""Generates random models, builds each with OpenCascade and with the namesake command, and counts those that agree."""

import argparse
import os
import shutil
from dataclasses import dataclass, field
from pathlib import Path

from compare import Differs, errors, limits_of
from families import FAMILIES
from generate import generate

MODELS = Path(os.path.relpath(Path(__file__).parents[2] / "target" / "oracle"))


@dataclass
class Tally:
    models: int
    named: int = 0
    close: int = 0
    # The worst error of each measure, among the models with the same names.
    worst: dict[str, float] = field(default_factory=dict)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="npm run oracle --", description=__doc__)
    parser.add_argument("--seed", default="report-2026-12-21", help="any text (default: %(default)s)")
    parser.add_argument("--count", type=int, default=100, help="models of each family (default: %(default)s)")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--family", nargs="+", choices=FAMILIES, default=FAMILIES, help="only these families")
    source.add_argument("--folder", nargs="+", type=Path, help="judge the models in these folders, and generate none")
    parser.add_argument("--command", metavar="PATH", required=True, help="a namesake command other than this checkout's")
    options = parser.parse_args()
    if options.count < 1:
        parser.error("--count must be at least 1")
    if not shutil.which(options.command):
        parser.error(f"there is no command {options.command}")
    for folder in options.folder or []:
        if not any(folder.glob("*.xml")):
            parser.error(f"there are no models in {folder}")
    return options


def generated(family: str, seed: str, count: int) -> Path:
    folder = MODELS / f"random-{family}"
    shutil.rmtree(folder, ignore_errors=True)
    print(f"Generating {folder} from the seed {seed!r}", flush=True)
    print(f"Kept {count} of {generate(family, seed, count, folder)} histories", flush=True)
    return folder


def judge(command: str, folder: Path) -> Tally:
    """Prints each difference."""
    macros, limits = sorted(folder.glob("*.xml")), limits_of(folder.name)
    tally = Tally(len(macros))
    for macro in macros:
        try:
            found = errors(command, macro)
        except Differs as difference:
            print(f"{macro}: {difference}", flush=True)
            continue
        tally.worst = {measure: max(error, tally.worst.get(measure, 0)) for measure, error in found.items()}
        beyond = [f"{measure} {error:.2g}" for measure, error in found.items() if error > limits[measure]]
        tally.named += 1
        tally.close += not beyond
        if beyond:
            print(f"{macro}: the same names, but errors of {', '.join(beyond)}", flush=True)
    return tally


def print_table(title: str, heads: list[str], rows: dict[str, list[str]]) -> None:
    print()
    for name, cells in {title: heads, **rows}.items():
        print(name.ljust(18), *(cell.rjust(max(len(head), 8)) for head, cell in zip(heads, cells)), sep="  ")


def main() -> None:
    options = arguments()
    folders = options.folder or (generated(family, options.seed, options.count) for family in options.family)
    tallies = {folder.name: judge(options.command, folder) for folder in folders}
    counts = {name: [str(it.models), str(it.named), str(it.close)] for name, it in tallies.items()}
    print_table("Counts", ["models", "same names", "within limits too"], counts)
    worst = {name: [f"{error:.2g}" for error in it.worst.values()] for name, it in tallies.items()}
    print_table("Worst errors", list(limits_of("usual")), worst)


if __name__ == "__main__":
    main()
