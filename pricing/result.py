"""What pricing gives back. It is self-contained: showing it again needs no tariff."""

from dataclasses import dataclass
from decimal import Decimal


@dataclass(slots=True, frozen=True)
class Text:
    """Words that come from a tariff."""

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
    item: int | None
    what: str


@dataclass(slots=True, frozen=True)
class OfferNote:
    """A tariff's own note has `text`. One that any tariff can cause has only its id and subject."""

    id: str
    text: Text | None = None
    about: Text | None = None


@dataclass(slots=True)
class Offer:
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
    tariff: str
    title: Text
    reason: str
    # The request's field that would lift a `needs_answer`.
    asks: str | None = None


@dataclass(slots=True)
class Quote:
    offers: tuple[Offer, ...]
    declined: tuple[Decline, ...]
