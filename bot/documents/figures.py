"""The headline figures of a period, shared by the statistics' picture and its caption."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from decimal import ROUND_HALF_UP, Decimal
from typing import Self

from bot.storage import Store
from dialogs.funnel import STAGES
from dialogs.texts import Texts
from dialogs.wording.numbers import day, money, number, percent
from pricing.money import add_up


@dataclass(frozen=True, slots=True)
class Figures:
    now: datetime
    since: datetime | None
    stages: Counter[str]
    statuses: Counter[str]
    won_premium: Decimal

    @classmethod
    def read(cls, store: Store, now: datetime, days: int) -> Self:
        """Whole local days, today among them. 0 days is all time."""
        since = datetime.combine(now.date() - timedelta(days - 1), time(), now.tzinfo) if days else None
        tallies = store.tallies.by_status(since)
        return cls(
            now,
            since,
            store.funnel.since(since.date() if since else None),
            Counter({str(x.key): x.leads for x in tallies}),
            add_up(x.won_premium for x in tallies),
        )

    def period(self, t: Texts) -> str:
        end = day(t, self.now.date())
        if self.since is None:
            return t("stats-span.all", end=end)
        return t("stats-span", start=day(t, self.since.date()), end=end)

    def caption(self, t: Texts) -> str:
        started, finished = self.stages[STAGES[0]], self.stages[STAGES[-1]]
        return t(
            "stats-caption",
            period=self.period(t),
            started=count(t, started),
            finished=count(t, finished),
            share=share(t, finished, started),
            leads=count(t, self.statuses.total()),
            new=count(t, self.statuses["new"]),
            won=count(t, self.statuses["won"]),
            premium=money(t, self.won_premium),
        )


def count(t: Texts, value: int) -> str:
    return number(t, Decimal(value))


def share(t: Texts, part: int, whole: int) -> str:
    if not whole:
        return "—"
    exact = Decimal(100 * part) / whole
    # Rounded to a whole number, a few would look like none and nearly all like all.
    step = Decimal(1) if 1 <= exact <= 99 else Decimal("0.1")
    return percent(t, exact.quantize(step, ROUND_HALF_UP).normalize())
