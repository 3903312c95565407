"""The workbook's second sheet: the figures of /stats for all the exported leads."""

from collections.abc import Iterable, Iterator
from decimal import ROUND_HALF_UP, Decimal

from bot.agency.figures import Figures, Tally
from bot.agency.records import LeadRecord
from bot.documents.code_names import source_name
from bot.documents.export.table import Cell, person_name, tidy
from dialogs.texts import Texts

# With each one's width, in characters.
COLUMNS = {
    "group": 12,
    "name": 28,
    "leads": 10,
    "won": 20,
    "conversion": 15,
    "wait": 28,
    "sales": 10,
    "premium": 17,
    "commission": 17,
    "ended": 22,
    "renewed": 18,
}


class TotalsSheet:
    def __init__(self, t: Texts, figures: Figures) -> None:
        self._t = t
        self._figures = figures
        self._names: dict[int | None, str | None] = {}

    def counting(self, leads: Iterable[LeadRecord]) -> Iterator[LeadRecord]:
        """Pass the leads on, and add each to the figures."""
        for lead in leads:
            self._figures.add(lead.outcome)
            self._names[lead.outcome.agent_id] = person_name(lead.agent)
            yield lead

    def rows(self) -> Iterator[list[Cell]]:
        """Yield the rows. The figures are read only then, so this may be called before `counting`."""
        t, figures = self._t, self._figures
        total = figures.total()
        yield self._row("all", None, total, total.ended.total(), total.renewed)
        for key, x in sorted(figures.by_agent.items(), key=lambda group: -group[1].premium):
            yield self._row(
                "agent", self._names[key] or t("stats-agents.none"), x, x.ended.total(), x.renewed
            )
        for source, x in sorted(figures.by_source.items(), key=lambda group: -group[1].premium):
            yield self._row("source", source_name(t, source) if source else t("stats-sources.none"), x)
        if figures.of_renewals.sales:
            yield self._row("source", t("stats-sources.renewals"), figures.of_renewals)

    def _row(
        self, group: str, name: str | None, x: Tally, ended: int | None = None, renewed: int | None = None
    ) -> list[Cell]:
        percent = (
            (Decimal(100 * x.won) / x.leads).quantize(Decimal("0.01"), ROUND_HALF_UP) if x.leads else None
        )
        names = self._t(f"export-group.{group}"), tidy(name)
        return [
            *names,
            x.leads,
            x.won,
            percent,
            x.median_wait,
            x.sales,
            x.premium,
            x.commission,
            ended,
            renewed,
        ]
