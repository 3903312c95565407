"""What a change of tariffs does to the prices that people ask for."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Literal, NamedTuple

from bot.storage import Store
from dialogs.estimate import Estimate, make_estimate
from pricing import parse_request
from pricing.catalog import Catalog
from pricing.request import Request

MAX_QUOTES = 500
SAMPLE = Path(__file__).with_name("sample.jsonl")

Outcome = Literal["rise", "fall", "stay", "appear", "vanish"]


class Case(NamedTuple):
    """A stored quote has a `number`; one of the sample has none."""

    request: Request
    number: int | None = None
    chosen: str | None = None


class Move(NamedTuple):
    """None stands for no offer."""

    case: Case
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
    shown: list[Move]
    # A tariff that is never the best moves no card, so each changed one is counted by itself too.
    by_tariff: dict[str, list[Move]]


def cases(store: Store | None) -> list[Case]:
    """Factors set by hand are left out: a new tariff may have no room for them."""
    bare: dict[str, object] = {"adjustments": {}, "tariffs": None}
    quotes = store.quotes.recent(MAX_QUOTES) if store else []
    stored = [Case(x.estimate.request.model_copy(update=bare), x.id, x.estimate.chosen) for x in quotes]
    return stored or [Case(parse_request(line)) for line in SAMPLE.read_text("utf-8").splitlines()]


def measure(
    among: Sequence[Case],
    old: Catalog,
    new: Catalog,
    changed: Iterable[str],
    progress: Callable[[int, int], None],
) -> Impact:
    impact = Impact([], {tariff_id: [] for tariff_id in changed})
    for done, case in enumerate(among, 1):
        both = [make_estimate(case.request, catalog) for catalog in (old, new)]
        offers = (estimate.offer(case.chosen) for estimate in both)
        impact.shown.append(Move(case, *(offer.total if offer else None for offer in offers)))
        for tariff_id, moves in impact.by_tariff.items():
            before, after = (_total_under(estimate, tariff_id) for estimate in both)
            if before is not None or after is not None:
                moves.append(Move(case, before, after))
        progress(done, len(among))
    return impact


def _total_under(estimate: Estimate, tariff_id: str) -> Decimal | None:
    return next((offer.total for offer in estimate.offers if offer.tariff == tariff_id), None)
