"""What a measurement reports, as a row of the table in docs/developers/performance.md."""

from collections.abc import Sequence
from statistics import median
from typing import NamedTuple


class Figure(NamedTuple):
    name: str
    measured: str
    reach: str = ""
    # None where there is nothing to reach.
    holds: bool | None = None


def ratio_figure(name: str, ratio: float, detail: str, reach: float) -> Figure:
    return Figure(name, f"**{ratio:.2f}**{detail}", f"≤ {reach:g}", ratio <= reach)


def compared(ours: Sequence[float], theirs: Sequence[float]) -> tuple[float, str]:
    """The median ratio of rounds that ran side by side, and each side's median in milliseconds."""
    ratio = median(one / other for one, other in zip(ours, theirs, strict=True))
    return ratio, f" ({median(ours):.2f} ms and {median(theirs):.2f} ms)"


def table(figures: Sequence[Figure]) -> str:
    """The table for the manual and, under it, each figure that misses its bound."""
    lines = ["| Figure | Measured |", "|---|---|", *(f"| {x.name} | {x.measured} |" for x in figures)]
    if misses := [f"- {x.name}: {x.measured}, should be {x.reach}" for x in figures if x.holds is False]:
        lines += ["", "Missed:", *misses]
    return "\n".join(lines)
