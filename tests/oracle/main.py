"""Generates random models, builds each with OpenCascade and with the namesake command, and counts those that agree."""

import argparse
import os
import shutil
from collections import Counter
from pathlib import Path

from compare import Finding, Outcome, judge, limits_of

MODELS = Path(os.path.relpath(Path(__file__).parents[2] / "target" / "oracle"))


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="npm run oracle --", description=__doc__)
    parser.add_argument("--seed", default="report-2026-12-21", help="any text (default: %(default)s)")
    parser.add_argument("--count", type=int, default=100, help="models of each family (default: %(default)s)")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--family", nargs="+", help="only these families")
    source.add_argument("--folder", nargs="+", type=Path, help="judge the models in these folders, and generate none")
    parser.add_argument(
        "--command", metavar="PATH", required=True, help="a namesake command other than this checkout's"
    )
    options = parser.parse_args()
    if options.count < 1:
        parser.error("--count must be at least 1")
    if not shutil.which(options.command):
        parser.error(f"there is no command {options.command}")
    for folder in options.folder or []:
        if not any(folder.glob("*.xml")):
            parser.error(f"there are no models in {folder}")
    if not options.folder:
        # OpenCascade takes seconds to load, so it is imported only where it is needed.
        from families import FAMILIES

        options.family = options.family or list(FAMILIES)
        if not set(options.family) <= set(FAMILIES):
            parser.error(f"the families are {', '.join(FAMILIES)}")
    return options


def generated(family: str, seed: str, count: int) -> Path:
    from generate import generate

    folder = MODELS / f"random-{family}"
    shutil.rmtree(folder, ignore_errors=True)
    print(f"Generating {folder} from the seed {seed!r}", flush=True)
    left_out = generate(family, seed, count, folder)
    reasons = "".join(f"; {number}: {reason}" for reason, number in left_out.most_common())
    print(f"Kept {count} of {count + left_out.total()} histories{reasons}", flush=True)
    return folder


def findings_in(command: str, folder: Path) -> list[Finding]:
    """Prints each difference. A macro that has no part beside it is given one first."""
    findings = []
    for macro in sorted(folder.glob("*.xml")):
        if not macro.with_suffix(".json").exists():
            from generate import Unfit, answer

            try:
                answer(macro)
            except Unfit as reason:
                print(f"{macro}: left out: {reason}", flush=True)
                continue
        findings.append(finding := judge(command, macro))
        if finding.outcome != Outcome.SAME:
            print(f"{macro}: {finding.outcome}: {finding.detail}", flush=True)
    return findings


def print_table(title: str, heads: list[str], rows: dict[str, list[str]]) -> None:
    print()
    for name, cells in {title: heads, **rows}.items():
        print(name.ljust(18), *(cell.rjust(max(len(head), 8)) for head, cell in zip(heads, cells)), sep="  ")


def main() -> None:
    options = arguments()
    folders = options.folder or (generated(family, options.seed, options.count) for family in options.family)
    counts, worst, measures = {}, {}, list(limits_of("usual"))
    for folder in folders:
        findings = findings_in(options.command, folder)
        tally = Counter(finding.outcome for finding in findings)
        counts[folder.name] = [str(len(findings)), *(str(tally[outcome]) for outcome in Outcome)]
        worst[folder.name] = [f"{max((it.errors.get(of, 0) for it in findings), default=0):.2g}" for of in measures]
    print_table("Counts", ["models", *Outcome], counts)
    print_table("Worst errors", measures, worst)


if __name__ == "__main__":
    main()
