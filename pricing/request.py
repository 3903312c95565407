"""The tariff-neutral request: one address and what to insure there."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Annotated, Any, Protocol, Self

from pydantic import (
    BeforeValidator,
    Field,
    StrictBool,
    StrictStr,
    ValidationInfo,
    field_validator,
    model_validator,
)

from pricing import vocabulary as v
from pricing.answers import check_not_in_future, read_answers
from pricing.errors import RequestError
from pricing.fields import Day, Money, Number, Strict, one_of, parse, read_id, whole
from pricing.glossary import STANDARD, Glossary
from pricing.term import YEAR, Term

MAX_ITEMS = 50

LOAN_BALANCE = "loan_balance"

# Only the first fault is reported, and wording thousands of them is slow.
_FIRST_FAULT = Field(fail_fast=True)


class HasGlossary(Protocol):
    """A catalog, as far as reading a request needs one."""

    @property
    def glossary(self) -> Glossary: ...


def _in_glossary(ids: str) -> BeforeValidator:
    """Return a validator for one of a glossary's lists of ids.

    The glossary is the context of `parse_request`. A request that is built or loaded without one has been
    checked before, and stays valid after its words are retired.
    """

    def read(value: object, info: ValidationInfo) -> object:
        return read_id(value, getattr(info.context, ids)) if info.context else value

    return BeforeValidator(read)


@lru_cache(maxsize=1024)
def asked_risks(object_id: str, risks: tuple[str, ...] | None) -> frozenset[str]:
    """Return the single risks that these names stand for; None means the object's default risks."""
    return v.expand(v.default_risks(object_id) if risks is None else risks)


class Item(Strict):
    """One object to insure. `value` is what it is worth, and `risks` of None asks for the default ones."""

    object: Annotated[str, _in_glossary("single_objects")]
    # For a catalog's own object: the standard one that it is a kind of.
    kind_of: Annotated[str, one_of(v.OBJECTS)] | None = None
    sum_insured: Money
    value: Money | None = None
    first_risk: StrictBool = False
    risks: Annotated[tuple[Annotated[str, _in_glossary("risk_ids")], ...], _FIRST_FAULT] | None = None
    # The sum was worked out from typical figures, and not named by the client. It changes no price.
    estimated: StrictBool = False

    @property
    def kind(self) -> str:
        """The standard object that this one is, or is a kind of."""
        return self.kind_of or self.object

    @property
    def names(self) -> tuple[str, ...]:
        """The ids by which a tariff's rows may name it, the most exact first."""
        return (self.object, self.kind_of) if self.kind_of else (self.object,)

    @property
    def asked(self) -> frozenset[str]:
        """The single risks asked for, with groups and defaults expanded."""
        return asked_risks(self.kind_of or self.object, self.risks)

    @model_validator(mode="before")
    @classmethod
    def _take_kind_from_glossary(cls, data: Any, info: ValidationInfo) -> Any:
        if not (info.context and isinstance(data, dict)):
            return data
        own = info.context.objects.get(str(data.get("object")).strip().lower())
        return data | {"kind_of": own and own.kind_of}

    @model_validator(mode="after")
    def _fits_its_object(self, info: ValidationInfo) -> Self:
        read_id(self.kind, v.OBJECTS)
        is_property, glossary = self.kind in v.PROPERTY, info.context or STANDARD
        if not is_property and (self.value or self.first_risk):
            raise RequestError("property-only", "value" if self.value else "first_risk")
        if self.first_risk and self.value is None:
            raise RequestError("first-risk-needs-value", "value")
        if self.risks is not None:
            if self.kind in v.EXPENSES:
                raise RequestError("risks-on-expense", "risks")
            if not self.risks:
                raise RequestError("no-risks", "risks")
            if foreign := self.asked.intersection(
                glossary.liability_risks if is_property else glossary.property_risks
            ):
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
    facts: Annotated[tuple[Annotated[str, _in_glossary("fact_ids")], ...], _FIRST_FAULT] = ()
    claim_free_years: Annotated[int, whole(0, 1000)] = 0
    term: Term = YEAR
    deductible: Deductible | None = None
    tariffs: Annotated[tuple[StrictStr, ...], _FIRST_FAULT] | None = None
    adjustments: dict[str, dict[str, Number]] = {}  # noqa: RUF012 - pydantic copies it
    # The day of the quote.
    on: Day | None = None
    # By the question's id, in the form that `pricing.answers` keeps.
    answers: dict[str, str] = {}  # noqa: RUF012

    @model_validator(mode="before")
    @classmethod
    def _fill_in(cls, data: Any, info: ValidationInfo) -> Any:
        """Take null for an absent key, read the answers, and give the loan's balance to items with no sum."""
        if not isinstance(data, dict):
            return data
        data = {key: value for key, value in data.items() if value is not None or key not in cls.model_fields}
        if info.context and isinstance(data.get("answers"), dict):
            try:
                data["answers"] = answers = read_answers(data["answers"], info.context)
            except RequestError as error:
                field = f"answers.{error.field}".rstrip(".")
                raise RequestError(error.reason, field, code=error.code, **error.details) from None
            if LOAN_BALANCE in answers and isinstance(data.get("items"), list | tuple):
                data["items"] = [_with_sum(item, answers[LOAN_BALANCE]) for item in data["items"]]
        return data

    @field_validator("items", mode="before")
    @classmethod
    def _item_count(cls, items: Any) -> Any:
        if isinstance(items, list | tuple) and not 1 <= len(items) <= MAX_ITEMS:
            raise RequestError("item-count", high=MAX_ITEMS)
        return items

    @model_validator(mode="after")
    def _items_fit(self, info: ValidationInfo) -> Self:
        if info.context and self.on:
            check_not_in_future(self.answers, self.on, info.context)
        for index, item in enumerate(self.items):
            if item.kind not in v.PLACE_OBJECTS[self.place]:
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
        dumped = self.model_dump(
            mode="json", exclude_defaults=True, exclude={"items": {"__all__": {"kind_of"}}}
        )
        return {**dumped, "facts": list(self.facts)}


def _with_sum(item: object, amount: str) -> object:
    has_none = isinstance(item, dict) and item.get("sum_insured") is None
    return item | {"sum_insured": amount} if has_none and isinstance(item, dict) else item


def parse_request(source: str | Mapping[str, Any], catalog: HasGlossary | None = None) -> Request:
    """Read a request from JSON text or its decoded form, or raise RequestError.

    With a catalog, the request may use that catalog's own objects, risks, facts and questions.
    """
    return parse(Request, source, catalog.glossary if catalog else STANDARD)
