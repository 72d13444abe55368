"""Generates random models, builds each with OpenCascade and with the namesake command, and counts those that agree."""

import argparse
import os
import shutil
from pathlib import Path

from compare import LIMITS, Differs, errors
from families import FAMILIES
from generate import generate

ROW = "{:<10}{:>7}{:>8}{:>12}{:>19}"


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="npm run oracle --", description=__doc__)
    parser.add_argument("--seed", default="report-2026-12-21", help="any text (default: %(default)s)")
    parser.add_argument("--count", type=int, default=100, help="models of each family (default: %(default)s)")
    parser.add_argument("--family", action="append", choices=FAMILIES, help="only this family; may be repeated")
    parser.add_argument("--command", required=True, help="a namesake command to use, and not this checkout's")
    options = parser.parse_args()
    if options.count < 1:
        parser.error("--count must be at least 1")
    if not shutil.which(options.command):
        parser.error(f"there is no command {options.command}")
    return options


def judge(command: Path, macros: list[Path]) -> tuple[int, int]:
    """Prints each difference. Gives how many models have the same names, and how many are within the limits too."""
    named = close = 0
    for macro in macros:
        try:
            beyond = {measure: error for measure, error in errors(command, macro).items() if error > LIMITS[measure]}
        except Differs as difference:
            print(f"{macro}: {difference}", flush=True)
            continue
        named += 1
        close += not beyond
        if beyond:
            listed = ", ".join(f"{measure} {error:.2g}" for measure, error in beyond.items())
            print(f"{macro}: the same names, but errors of {listed}", flush=True)
    return named, close


def main() -> None:
    options = arguments()
    rows = [ROW.format("Family", "Drawn", "Models", "Same names", "Within limits too")]
    for family in options.family or FAMILIES:
        folder = Path(os.path.relpath(Path(__file__).parents[2] / "target" / "oracle" / f"random-{family}"))
        shutil.rmtree(folder, ignore_errors=True)
        print(f"Generating {folder}", flush=True)
        macros, drawn = generate(family, options.seed, options.count, folder)
        rows.append(ROW.format(family, drawn, len(macros), *judge(Path(options.command), macros)))
    limits = ", ".join(f"{measure} {limit:g}" for measure, limit in LIMITS.items())
    print("", *rows, "", f"Seed: {options.seed!r}", f"Limits: {limits}", sep="\n")


if __name__ == "__main__":
    main()
