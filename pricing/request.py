"""The tariff-neutral request: one address and what to insure there."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Annotated, Any, Self

from pydantic import StrictBool, StrictStr, field_validator, model_validator

from pricing import vocabulary as v
from pricing.errors import RequestError
from pricing.fields import Money, Number, Strict, one_of, parse, whole
from pricing.term import YEAR, Term

MAX_ITEMS = 50

Risk = Annotated[str, one_of((*v.RISKS, *v.RISK_GROUPS))]


@lru_cache(maxsize=1024)
def asked_risks(object_id: str, risks: tuple[str, ...] | None) -> frozenset[str]:
    """Return the single risks that these names stand for; None means the object's default risks."""
    return v.expand(v.default_risks(object_id) if risks is None else risks)


class Item(Strict):
    """One object to insure. `value` is what it is worth, and `risks` of None asks for the default ones."""

    object: Annotated[str, one_of(v.OBJECTS)]
    sum_insured: Money
    value: Money | None = None
    first_risk: StrictBool = False
    risks: tuple[Risk, ...] | None = None

    @property
    def asked(self) -> frozenset[str]:
        """The single risks asked for, with groups and defaults expanded."""
        return asked_risks(self.object, self.risks)

    @model_validator(mode="after")
    def _fits_its_object(self) -> Self:
        is_property = self.object in v.PROPERTY
        if not is_property and (self.value or self.first_risk):
            raise RequestError("property-only", "value" if self.value else "first_risk")
        if self.first_risk and self.value is None:
            raise RequestError("first-risk-needs-value", "value")
        if self.risks is not None:
            if self.object in v.EXPENSES:
                raise RequestError("risks-on-expense", "risks")
            if not self.risks:
                raise RequestError("no-risks", "risks")
            foreign = self.asked.difference(v.PROPERTY_RISKS if is_property else v.LIABILITY_RISKS)
            if foreign:
                raise RequestError("foreign-risk", "risks", value=", ".join(v.in_order(foreign)))
        return self


class Deductible(Strict):
    kind: Annotated[str, one_of(v.DEDUCTIBLE_KINDS)] = "unconditional"
    percent: Number

    @model_validator(mode="after")
    def _percent_in_range(self) -> Self:
        if not 0 <= self.percent < 100:
            raise RequestError("percent-out-of-bounds", "percent")
        return self


class Request(Strict):
    """What to price. `tariffs` limits the offers; `adjustments` sets factors, by tariff and factor id."""

    place: Annotated[str, one_of(v.PLACES)]
    walls: Annotated[str, one_of(v.WALLS)] | None = None
    house_value: Money | None = None
    items: tuple[Item, ...]
    facts: tuple[Annotated[str, one_of(v.FACTS)], ...] = ()
    claim_free_years: Annotated[int, whole(0, 1000)] = 0
    term: Term = YEAR
    deductible: Deductible | None = None
    tariffs: tuple[StrictStr, ...] | None = None
    adjustments: dict[str, dict[str, Number]] = {}  # noqa: RUF012 - pydantic copies it

    @model_validator(mode="before")
    @classmethod
    def _null_is_absent(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {key: value for key, value in data.items() if value is not None or key not in cls.model_fields}

    @field_validator("items", mode="before")
    @classmethod
    def _item_count(cls, items: Any) -> Any:
        if isinstance(items, list | tuple) and not 1 <= len(items) <= MAX_ITEMS:
            raise RequestError("item-count", high=MAX_ITEMS)
        return items

    @model_validator(mode="after")
    def _items_fit(self) -> Self:
        for index, item in enumerate(self.items):
            if item.object not in v.PLACE_OBJECTS[self.place]:
                raise RequestError(
                    "foreign-object", f"items.{index}.object", value=item.object, place=self.place
                )
        for index, item in enumerate(self.items):
            if item.value is not None and item.sum_insured > item.value:
                raise RequestError(
                    "sum-above-value",
                    f"items.{index}.sum_insured",
                    code="sum_above_value",
                    sum=item.sum_insured,
                    value=item.value,
                )
        return self

    def to_json(self) -> dict[str, Any]:
        """The request in the form that `parse_request` reads, defaults left out."""
        return {**self.model_dump(mode="json", exclude_defaults=True), "facts": list(self.facts)}


def parse_request(source: str | Mapping[str, Any]) -> Request:
    """Read a request from JSON text or its decoded form, or raise RequestError."""
    return parse(Request, source)
