"""What pricing gives back. It is self-contained: showing it again needs no tariff."""

from dataclasses import dataclass
from datetime import date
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
    # For a scale over a question or a value: money, percent, days, months, years, or the question's own.
    unit: str = ""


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
    """The premium of one item, given by its position in the request, under one cover.

    A line with no item comes from a finishing step, such as a minimum or a rounding, and may be negative.
    Its `cover` and `title` are the step's, and its `sum_insured` is the step's figure.
    """

    item: int | None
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
    # A box's price or a fixed amount, which stands in place of `sum_insured` × `rate`.
    amount: Decimal | None = None
    # Other items that this one charge covers too.
    also: tuple[int, ...] = ()
    # What the rate is taken of, where that is a value with a name and not the item's sum.
    base: Text | None = None
    # For a line with no item: one of `tariff.FINISH_KINDS`.
    step: str = ""


@dataclass(slots=True, frozen=True)
class GivenSum:
    """A sum insured that an offer really gives: to these items, or to something that came with them."""

    amount: Decimal
    items: tuple[int, ...] = ()
    # What it is for, where that is not just the items: a box's objects, or a shared sum's or share's title.
    objects: tuple[str, ...] = ()
    title: Text | None = None
    # It is the limit of one share within the shared sum listed before it.
    is_share: bool = False


@dataclass(slots=True, frozen=True)
class ShownValue:
    """A named quantity that the price rests on. `text` has its figure and unit, ready to show."""

    id: str
    title: Text
    text: Text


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
    # It belongs beside the price: a condition of the contract, or why the insurer must approve.
    is_term: bool = False

    def __hash__(self) -> int:
        # Every price hashes its notes, and their texts would take three times as long.
        return hash(self.id)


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
    # Empty where every item gets just the sum that was asked.
    sums: tuple[GivenSum, ...] = ()
    values: tuple[ShownValue, ...] = ()
    # The first day of cover, where the tariff has an earliest start.
    starts: date | None = None
    needs_approval: bool = False
    # For staff alone. It is part of `total`.
    commission: Decimal | None = None
    # The tariff is made for what this request is for, such as a mortgage.
    fits_purpose: bool = False
    # Unanswered questions that the tariff looked at, and can do without.
    questions: tuple[str, ...] = ()

    @property
    def item_lines(self) -> list[tuple[int, Line]]:
        """The lines that price items, each with its first item."""
        return [(line.item, line) for line in self.lines if line.item is not None]


@dataclass(slots=True, frozen=True)
class Limit:
    """The limit that a request breaks.

    `kind` is `above` or `below` for the sum of `items` or for the shared sum `about`, `no_box` where each
    sum fits some box and no one box holds them all, `too_early` for the start, and `no_value` where no row
    of the value `about` fits the request.
    """

    kind: str
    items: tuple[int, ...] = ()
    amount: Decimal | None = None
    day: date | None = None
    about: Text | None = None
    # The nearest sums that are within it, as (item, sum).
    nearest: tuple[tuple[int, Decimal], ...] = ()


@dataclass(slots=True)
class Decline:
    """Why a tariff makes no offer.

    `reason` is `nothing_to_cover`, `term_not_offered`, `needs_answer`, `not_eligible`, or `tariff_fault`
    where a formula failed.
    """

    tariff: str
    title: Text
    reason: str
    # The question or the request's field that a `needs_answer` waits for first.
    asks: str | None = None
    # The reason in the tariff's own words. For `tariff_fault`, the title of the row that failed.
    message: Text | None = None
    limit: Limit | None = None
    # All that it is known to wait for, and the unanswered questions that might lift a refusal.
    questions: tuple[str, ...] = ()
    # The tariff is made for another purpose, so its decline is of no interest to the client.
    is_for_other_purpose: bool = False


@dataclass(slots=True)
class Quote:
    """The result of `price`: offers, best first, and the tariffs that declined."""

    offers: tuple[Offer, ...]
    declined: tuple[Decline, ...]
