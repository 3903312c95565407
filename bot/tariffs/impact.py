"""Prices recent requests under the old and the new tariffs, to show what an import would do."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Literal, NamedTuple

from bot.storage import Store
from bot.tariffs.asking import dated
from dialogs.estimate import Estimate, make_estimate
from pricing import RequestError, parse_request
from pricing.answers import check_not_in_future, read_answers
from pricing.catalog import Catalog
from pricing.request import Request

MAX_QUOTES = 500
SAMPLE = Path(__file__).with_name("sample.jsonl")

Outcome = Literal["rise", "fall", "stay", "appear", "vanish"]


class ImpactCase(NamedTuple):
    """A request to price twice. One from a stored quote has its `number` and the tariff `chosen`."""

    request: Request
    number: int | None = None
    chosen: str | None = None


class PriceChange(NamedTuple):
    """A request's total under the old and the new tariffs. None stands for no offer."""

    case: ImpactCase
    old: Decimal | None
    new: Decimal | None

    @property
    def outcome(self) -> Outcome:
        if self.old == self.new:
            return "stay"
        if self.old is None or self.new is None:
            return "appear" if self.old is None else "vanish"
        return "rise" if self.new > self.old else "fall"


@dataclass(frozen=True, slots=True)
class Impact:
    # The price on the client's card: under the tariff that they chose, or else the best.
    shown: list[PriceChange]
    # A tariff that is never the best moves no card, so each changed one is counted by itself too.
    by_tariff: dict[str, list[PriceChange]]


def impact_cases(store: Store | None) -> list[ImpactCase]:
    """Return the requests of the latest stored quotes or, with none, the packaged sample.

    Agents' adjustments are left out, because the new tariff may not allow them. So is the quote's day.
    """
    cleared: dict[str, object] = {"adjustments": {}, "tariffs": None, "on": None}
    quotes = store.quotes.recent(MAX_QUOTES) if store else []
    stored = [
        ImpactCase(x.estimate.request.model_copy(update=cleared), x.id, x.estimate.chosen) for x in quotes
    ]
    return stored or [ImpactCase(parse_request(line)) for line in SAMPLE.read_text("utf-8").splitlines()]


def measure_impact(
    requests: Sequence[ImpactCase],
    old: Catalog,
    new: Catalog,
    changed: Iterable[str],
    today: date,
    progress: Callable[[int, int], None],
) -> Impact:
    """Price each case under both catalogs. `progress` is called with the count done and the total."""
    impact = Impact([], {tariff_id: [] for tariff_id in changed})
    for done, case in enumerate(requests, 1):
        both = [_estimate(case.request, catalog, today) for catalog in (old, new)]
        offers = (estimate.offer(case.chosen) for estimate in both)
        impact.shown.append(PriceChange(case, *(offer.total if offer else None for offer in offers)))
        for tariff_id, changes in impact.by_tariff.items():
            before, after = (_total_under(estimate, tariff_id) for estimate in both)
            if before is not None or after is not None:
                changes.append(PriceChange(case, before, after))
        progress(done, len(requests))
    return impact


def _estimate(request: Request, catalog: Catalog, today: date) -> Estimate:
    """Price a stored request as it could be asked today: without the answers that the catalog cannot take.

    A retired object counts as the standard one that it was a kind of, and a retired risk is left uncovered.
    """
    glossary = catalog.glossary
    answers: dict[str, str] = {}
    for name, answer in request.answers.items():
        with suppress(RequestError):
            read = read_answers({name: answer}, glossary)
            check_not_in_future(read, today, glossary)
            answers |= read
    return make_estimate(dated(request.model_copy(update={"answers": answers}), catalog, today), catalog)


def _total_under(estimate: Estimate, tariff_id: str) -> Decimal | None:
    return next((offer.total for offer in estimate.offers if offer.tariff == tariff_id), None)
