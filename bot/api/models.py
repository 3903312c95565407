"""The answers of the API, for its description. Tests hold `documents.as_json` to them."""

from datetime import date
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

Roubles = Annotated[str, Field(pattern=r"^-?[0-9]+\.[0-9]{2}$", examples=["13252.50"])]
Figure = Annotated[str, Field(pattern=r"^-?[0-9]+(\.[0-9]+)?$", examples=["0.95"])]


class _Answer(BaseModel):
    """A key with a default is absent when it has nothing to say."""

    model_config = ConfigDict(use_attribute_docstrings=True)


class QuotedFactor(_Answer):
    id: str
    value: Figure
    value_min: Figure = ""
    """The low end, where the tariff gives a range."""
    fraction: str = ""
    """The exact value, such as `7/12`, where it is a quotient."""
    title: str
    source: str


class QuotedLine(_Answer):
    """The premium of one item under one cover, or a step such as a minimum premium."""

    item: int | None
    """The item's position in the request. Null for a step."""
    cover: str
    title: str
    source: str
    """Its place in the insurer's tariff."""
    sum_insured: Roubles
    rate: Figure
    """In per cent a year."""
    premium: Roubles
    premium_min: Roubles
    risks: list[str]
    free_risks: list[str]
    """Included, though not asked for."""
    factors: list[QuotedFactor]
    amount: Roubles = ""
    """A fixed price that stands in place of the sum times the rate."""
    also: list[int] = []
    """Other items that this charge covers."""
    base: str = ""
    """What the rate is taken of, if not the item's sum."""
    step: str = ""
    """The kind of step."""
    figure: Figure = ""
    """The step's own figure."""


class QuotedGap(_Answer):
    """Something asked for that the offer leaves out."""

    item: int | None
    what: str


class QuotedSum(_Answer):
    """A sum insured that the offer really gives."""

    amount: Roubles
    items: list[int]
    objects: list[str] = []
    title: str = ""
    is_share: bool = False
    """It is a limit within the shared sum before it."""


class QuotedValue(_Answer):
    """A named quantity that the price rests on."""

    id: str
    title: str
    text: str


class QuotedOffer(_Answer):
    tariff: str
    title: str
    version: str
    total: Roubles
    """The premium for the whole term."""
    total_min: Roubles
    """Below `total` where the tariff has a range that an agent will settle."""
    lines: list[QuotedLine]
    gaps: list[QuotedGap]
    notes: list[str]
    """Conditions to show beside the price."""
    note_ids: list[str]
    sums: list[QuotedSum] = []
    values: list[QuotedValue] = []
    starts: date = date.min
    """The earliest first day of cover."""
    needs_approval: bool = False
    """The price stands only if the insurer approves."""
    halves: list["QuotedOffer"] = []
    """In a pair: the property's offer, then the liability's."""


class DeclinedTariff(_Answer):
    tariff: str
    reason: Literal["nothing_to_cover", "term_not_offered", "needs_answer", "not_eligible", "tariff_fault"]
    asks: str = ""
    """With `needs_answer`: the question or the request's field to fill in."""
    message: str = ""


class QuoteAnswer(_Answer):
    """More keys may be added, here and in every part."""

    offers: list[QuotedOffer]
    """Best first."""
    declined: list[DeclinedTariff]
    pair: QuotedOffer = Field(default=None)
    """Two policies that together beat every single offer."""


class ErrorFacts(_Answer):
    code: Literal[
        "invalid_request", "sum_above_value", "bad_request", "too_large", "too_slow", "too_many", "busy"
    ]
    field: str
    """A path such as `items.0.sum_insured`, or empty."""
    message: str
    """For people. It may quote the request, so show it as text."""


class ErrorAnswer(_Answer):
    error: ErrorFacts
