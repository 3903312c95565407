"""The picture of leads: the funnel, statuses, conversion and response time."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from bot.agency.figures import Tally
from bot.agency.leads import REPORTED, Status
from bot.documents.figures import count, share, wait
from bot.documents.stats.report import BarRow, StatsReport
from dialogs.funnel import STAGES
from dialogs.texts import Texts

_COLUMNS = ("leads", "won", "share", "wait")


def caption(report: StatsReport) -> str:
    t, total = report.t, report.total
    lines = [f"{report.title('leads')}: {report.period()}"]
    if not report.is_own:
        stages = _stages(report)
        started, finished = stages[STAGES[0]], stages[STAGES[-1]]
        lines += [
            t("stats-line.started", count=count(t, started)),
            t("stats-line.finished", count=count(t, finished), share=share(t, finished, started)),
        ]
    lines += [
        t("stats-line.leads", count=count(t, total.leads), new=count(t, total.statuses[Status.NEW])),
        t("stats-line.won", count=count(t, total.won), share=share(t, total.won, total.leads)),
    ]
    if total.waits:
        key = "stats-line.working-wait" if report.figures.hours else "stats-line.wait"
        lines.append(t(key, time=wait(t, total.median_wait)))
    if total.unanswered:
        lines.append(t("stats-line.unanswered", count=count(t, total.unanswered)))
    return "\n".join(lines)


def content(report: StatsReport) -> dict[str, Any]:
    t, total, sections = report.t, report.total, []
    if not report.is_own:
        stages = _stages(report)
        rows = _shares(t, [(t(f"stats-stage.{x}"), stages[x]) for x in STAGES], stages[STAGES[0]])
        sections.append(report.section("funnel", ("reached", "share"), rows))
    rows = _shares(t, [(t(f"report-status.{x}"), total.statuses[x]) for x in REPORTED], total.leads)
    sections.append(report.section("statuses", ("leads", "share"), rows))
    agents = [] if report.is_own else report.agents(_size)
    sections += [
        report.section(kind, _COLUMNS, [_row(t, *group) for group in groups])
        for kind, groups in (("agents", agents), ("sources", report.sources(_size)))
        if groups
    ]
    tiles = [
        [count(t, total.leads), t("stats-tile.leads")],
        [share(t, total.won, total.leads), t("stats-tile.conversion")],
        [wait(t, total.median_wait), t("stats-tile.wait")],
    ]
    return {
        "title": report.title("leads"),
        "period": report.period(),
        "tiles": [tiles],
        "notes": [],
        "sections": sections,
    }


def _stages(report: StatsReport) -> Counter[str]:
    return report.store.funnel.between(*report.figures.period)


def _size(tally: Tally) -> tuple[int, int]:
    return tally.leads, tally.won


def _shares(t: Texts, parts: Sequence[tuple[str, int]], whole: int) -> list[BarRow]:
    rows = [BarRow(label, part, [count(t, part), share(t, part, whole)]) for label, part in parts]
    return rows if any(row.size for row in rows) else []


def _row(t: Texts, name: str, tally: Tally) -> BarRow:
    leads, won = tally.leads, tally.won
    cells = count(t, leads), count(t, won), share(t, won, leads), wait(t, tally.median_wait)
    return BarRow(name, leads, cells)
