"""The picture of sales: premium, commission and renewals."""

from decimal import Decimal
from typing import Any

from bot.agency.figures import Tally
from bot.documents.figures import NO_FIGURE, count, share
from bot.documents.stats.report import BarRow, StatsReport
from dialogs.texts import Texts
from dialogs.wording.numbers import NBSP, money

_COLUMNS = ("sales", "premium", "commission")
# More would make the picture too tall.
_MAX_RENEWING_AGENTS = 6


def caption(report: StatsReport) -> str:
    t, total = report.t, report.total
    lines = [
        f"{report.title('sales')}: {report.period()}",
        t("stats-line.sold", count=count(t, total.sales), premium=money(t, total.premium)),
        t("stats-line.commission", amount=_commission(t, total)),
    ]
    if ended := total.ended.total():
        lines.append(t("stats-line.renewed", kept=_renewed(t, total), share=share(t, total.renewed, ended)))
    if total.renewing:
        lines.append(t("stats-line.renewing", count=count(t, total.renewing)))
    advice = [t("stats-line.set-rates")] if total.without_rate and not report.is_own else []
    return "\n\n".join("\n".join(x) for x in (lines, [*_notes(t, total), *advice]) if x)


def content(report: StatsReport) -> dict[str, Any]:
    t, total, renewals = report.t, report.total, report.figures.of_renewals
    sources = report.sources(_size) + [(t("stats-sources.renewals"), renewals)] * bool(renewals.sales)
    agents = [] if report.is_own else report.agents(_size)
    sections = [
        report.section(kind, _COLUMNS, [_row(t, *group) for group in groups])
        for kind, groups in (("agents", agents), ("sources", sources))
        if groups
    ]
    if total.ended.total() and not report.is_own:
        holders = report.agents(lambda x: (x.ended.total(),), _MAX_RENEWING_AGENTS)
        rows = [_renewals_row(t, *group) for group in holders]
        sections.append(report.section("renewals", ("ended", "renewed", "share"), rows))
    return {
        "title": report.title("sales"),
        "period": report.period(),
        "tiles": [
            [
                [money(t, total.premium), t("stats-tile.premium")],
                [_commission(t, total), t("stats-tile.commission")],
            ],
            [[count(t, total.sales), t("stats-tile.sales")], [_renewed(t, total), t("stats-tile.renewed")]],
        ],
        "notes": _notes(t, total),
        "sections": sections,
    }


def _size(tally: Tally) -> tuple[Decimal, int]:
    return tally.premium, tally.sales


def _commission(t: Texts, tally: Tally, *, kopecks: bool = False) -> str:
    """Where no sale has a commission, it is unknown rather than zero."""
    is_unknown = 0 < tally.sales == tally.without_policy + tally.without_rate
    return NO_FIGURE if is_unknown else money(t, tally.commission, kopecks=kopecks)


def _renewed(t: Texts, tally: Tally) -> str:
    ended = tally.ended.total()
    return t("stats-out-of", part=count(t, tally.renewed), whole=count(t, ended)) if ended else NO_FIGURE


def _notes(t: Texts, total: Tally) -> list[str]:
    counts = {"no-policy": total.without_policy, "no-rate": total.without_rate}
    return [t(f"stats-line.{name}", count=count(t, x)) for name, x in counts.items() if x]


def _row(t: Texts, name: str, tally: Tally) -> BarRow:
    amounts = money(t, tally.premium, kopecks=True), _commission(t, tally, kopecks=True)
    return BarRow(
        name, tally.premium, [count(t, tally.sales), *(x.removesuffix(f"{NBSP}₽") for x in amounts)]
    )


def _renewals_row(t: Texts, name: str, tally: Tally) -> BarRow:
    ended = tally.ended.total()
    return BarRow(name, ended, [count(t, ended), count(t, tally.renewed), share(t, tally.renewed, ended)])
