"""`make mutants`."""

import argparse
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.mutants.areas import AREAS
from tests.mutants.mutants import mutants_of
from tests.mutants.sandbox import BaselineFailed, Sandbox

ROOT = Path(__file__).resolve().parents[2]
EQUIVALENT = Path(__file__).with_name("equivalent.txt")
REQUIRED_PERCENT = 95


def read_equivalent(text):
    """Return the names of the listed mutants. Each must be followed by its reason, indented."""
    lines = [line for line in text.splitlines() if line.strip() and not line.startswith("#")]
    if [line.startswith(" ") for line in lines] != [False, True] * (len(lines) // 2):
        raise SystemExit(f"{EQUIVALENT.name}: each mutant takes one line, and its reason one indented line.")
    return set(lines[::2])


def judge(name, area, equivalent, only=(), root=ROOT):
    """Run an area's mutants, print the survivors and the counts, and return whether it passes."""
    paths = area.sources.split()
    mutants = [x for path in paths for x in mutants_of(path, (root / path).read_text("utf-8"))]
    stale = {x for x in equivalent if x.split()[0] in paths} - {x.name for x in mutants}
    mutants = [x for x in mutants if not only or any(text in x.name for text in only)]
    print(f"{name}: {len(mutants)} mutants")
    counts = Counter()
    with TemporaryDirectory(prefix="mutants-") as folder:
        sandbox = Sandbox(root, Path(folder), area.tests.split())
        for done, mutant in enumerate(mutants):
            if sys.stderr.isatty():
                print(f"{done}/{len(mutants)}", end="\r", file=sys.stderr)
            status = "equivalent" if mutant.name in equivalent else sandbox.run(mutant).status
            counts[status] += 1
            if status == "survived":
                print(f"survived: {mutant.name}")
    for listed in sorted(stale):
        print(f"listed as equivalent, but no longer made: {listed}")
    killed, judged = counts["killed"], counts["killed"] + counts["survived"]
    print(
        f"{name}: {killed} killed, {counts['survived']} survived ({killed / (judged or 1):.1%} killed);"
        f" not counted: {counts['equivalent']} equivalent, {counts['invalid']} that cannot be imported"
    )
    return judged > 0 and 100 * killed >= REQUIRED_PERCENT * judged


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.mutants")
    parser.add_argument("areas", nargs="*", metavar="AREA", help=f"{', '.join(AREAS)}; by default all")
    parser.add_argument(
        "--only",
        action="append",
        metavar="TEXT",
        help="run the mutants with this in their name; may be repeated",
    )
    given = parser.parse_args()
    if unknown := [name for name in given.areas if name not in AREAS]:
        parser.error(f"no area {unknown[0]}; there are: {', '.join(AREAS)}")
    equivalent = read_equivalent(EQUIVALENT.read_text("utf-8"))
    try:
        passed = [judge(name, AREAS[name], equivalent, given.only) for name in given.areas or AREAS]
    except BaselineFailed as error:
        raise SystemExit(str(error)) from None
    if not all(passed):
        raise SystemExit(f"The tests must kill at least {REQUIRED_PERCENT}% of the mutants of each area.")


if __name__ == "__main__":
    main()
