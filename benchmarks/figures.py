"""What a measurement reports, as a row of the table in docs/developers/performance.md."""

from collections.abc import Iterable, Sequence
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


def table(figures: Iterable[Figure]) -> str:
    verdicts = {True: "yes", False: "**no**", None: ""}
    rows = (f"| {x.name} | {x.measured} | {x.reach} | {verdicts[x.holds]} |" for x in figures)
    return "\n".join(["| Figure | Measured | Reach | Holds |", "|---|---|---|---|", *rows])
