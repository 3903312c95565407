"""What pricing gives back. It is self-contained: showing it again needs no tariff."""

from dataclasses import dataclass
from decimal import Decimal


@dataclass(slots=True, frozen=True)
class Text:
    """A title or note from a tariff, in Russian and perhaps in English."""

    ru: str
    en: str = ""

    def get(self, language: str) -> str:
        return self.en if language == "en" and self.en else self.ru


@dataclass(slots=True, frozen=True)
class ScaleStep:
    """The point or band of a scale that gave a factor."""

    quantity: str
    at: Decimal | None = None
    over: Decimal | None = None
    up_to: Decimal | None = None


@dataclass(slots=True, frozen=True)
class AppliedFactor:
    """Multiplies by `value ÷ divisor`, and by `low ÷ divisor` for the lowest total."""

    id: str
    title: Text
    source: str
    value: Decimal
    low: Decimal
    divisor: int = 1
    step: ScaleStep | None = None

    @property
    def is_term(self) -> bool:
        return self.divisor != 1 or (self.step is not None and self.step.quantity in ("months", "days"))


@dataclass(slots=True)
class Line:
    """The premium of one item, given by its position in the request, under one cover."""

    item: int
    cover: str
    title: Text
    source: str
    sum_insured: Decimal
    rate: Decimal
    factors: tuple[AppliedFactor, ...]
    premium: Decimal
    premium_min: Decimal
    # Every risk the line includes, and those among them that were not asked for.
    risks: tuple[str, ...]
    free_risks: tuple[str, ...]
    # For a package: the base rate of the asked risks bought one by one.
    rate_apart: Decimal | None = None


@dataclass(slots=True, frozen=True)
class Gap:
    """Something asked for that an offer leaves out: a risk, a whole object or, with no item, an option."""

    item: int | None
    what: str


@dataclass(slots=True, frozen=True)
class OfferNote:
    """A remark on an offer. A tariff's own note has `text`; the engine's notes are worded by their id."""

    id: str
    text: Text | None = None
    about: Text | None = None


@dataclass(slots=True)
class Offer:
    """One tariff's price. `total_min` is below `total` where a factor is a range that no agent has set."""

    tariff: str
    title: Text
    version: str
    total: Decimal
    total_min: Decimal
    lines: tuple[Line, ...]
    gaps: tuple[Gap, ...]
    notes: tuple[OfferNote, ...]
    # For a pair of policies: the property's offer, then the liability's.
    halves: tuple["Offer", ...] = ()


@dataclass(slots=True)
class Decline:
    """Why a tariff makes no offer."""

    tariff: str
    title: Text
    reason: str
    # The request's field that would lift a `needs_answer`.
    asks: str | None = None


@dataclass(slots=True)
class Quote:
    """The result of `price`: offers, best first, and the tariffs that declined."""

    offers: tuple[Offer, ...]
    declined: tuple[Decline, ...]
