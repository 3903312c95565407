"""A tariff as data. Each row that holds a figure names its place in the annex in `source`."""

import hashlib
import json
import re
from functools import cached_property
from typing import Annotated, Any

from pydantic import AfterValidator, StrictBool

from pricing import vocabulary as v
from pricing.conditions import ALWAYS, QUANTITIES, Condition
from pricing.errors import RequestError
from pricing.fields import Number, Strict, excerpt, one_of, whole

FACTOR_KINDS = ("fixed", "scale", "pro_rata", "ranged", "discretionary")
GRANTS = (*v.RISKS, *v.RISK_GROUPS, v.FIRST_RISK, *v.GRANTED_OPTIONS, *v.EXPENSES, "expenses")
# Short enough for a tariff's and a factor's id to fit in a button's data.
MAX_ID_LENGTH = 24
MAX_TITLE_LENGTH = 120
MAX_TEXT_LENGTH = 400


def _id(text: str) -> str:
    if not re.fullmatch(r"[a-z][a-z0-9_]*", text) or len(text) > MAX_ID_LENGTH:
        raise RequestError("not-an-id", value=excerpt(text), high=MAX_ID_LENGTH)
    return text


def _at_most(limit: int) -> AfterValidator:
    def check(text: str) -> str:
        if len(text) > limit:
            raise RequestError("text-too-long", high=limit)
        return text

    return AfterValidator(check)


def _positive(number: Any) -> Any:
    if number <= 0:
        raise RequestError("not-positive", value=number)
    return number


Id = Annotated[str, AfterValidator(_id)]
Title = Annotated[str, _at_most(MAX_TITLE_LENGTH)]
LongText = Annotated[str, _at_most(MAX_TEXT_LENGTH)]
Figure = Annotated[Number, AfterValidator(_positive)]


class AnnexSection(Strict):
    """A part of the annex. The first whose condition holds serves the whole address."""

    id: Id
    when: Condition = ALWAYS
    source: Title = ""


class DeclineRule(Strict):
    """When the tariff makes no offer. `asks` names the request's field whose absence is the cause."""

    reason: Annotated[str, one_of(("term_not_offered", "needs_answer"))]
    when: Condition = ALWAYS
    asks: Annotated[str, one_of(("house_value", "walls"))] | None = None


class Cover(Strict):
    """One or more risks sold at one base rate. An expense's cover has no risks."""

    id: Id
    ru: Title
    en: Title = ""
    risks: tuple[Annotated[str, one_of((*v.RISKS, *v.RISK_GROUPS))], ...] = ()
    package: StrictBool = False


class Row(Strict):
    """Base rates by cover, in per cent of the sum insured a year."""

    source: Title
    objects: tuple[Annotated[str, one_of((*v.OBJECTS, *v.OBJECT_GROUPS))], ...]
    when: Condition = ALWAYS
    rates: dict[str, Figure]


class Grid(Strict):
    """One of the annex's tables of base rates."""

    id: Id
    source: Title
    when: Condition = ALWAYS
    rows: tuple[Row, ...]


class ScaleRow(Strict):
    """A printed point (`at`) or a band (`over` < x ≤ `up_to`). `low` makes its factor a range."""

    at: Number | None = None
    over: Number | None = None
    up_to: Number | None = None
    value: Figure
    low: Figure | None = None


class Scale(Strict):
    """A table that gives a factor's value by a quantity, such as the term."""

    id: Id
    quantity: Annotated[str, one_of(tuple(QUANTITIES))]
    # Which of its two neighbouring points a value between them takes.
    between: Annotated[str, one_of(("dearer", "cheaper"))] = "dearer"
    steps: tuple[ScaleRow, ...]


class Factor(Strict):
    """Rows that share an id are alternatives: the first that gives a figure applies, once."""

    id: Id
    ru: Title
    en: Title = ""
    kind: Annotated[str, one_of(FACTOR_KINDS)] = "fixed"
    value: Figure | None = None
    low: Figure | None = None
    high: Figure | None = None
    scale: Id | None = None
    when: Condition = ALWAYS
    # A granting factor applies only where one of these is asked for, and it provides them.
    grants: tuple[Annotated[str, one_of(GRANTS)], ...] = ()
    instead_of: Id | None = None
    source: Title = ""


class Note(Strict):
    """Shown with an offer when its condition holds on any line."""

    id: Id
    when: Condition = ALWAYS
    ru: LongText
    en: LongText = ""


class Amendment(Strict):
    """A mid-term change that the tariff prices."""

    kind: Annotated[str, one_of(("increase", "extend"))]
    # The range of the reinstatement factor, for an increase.
    low: Figure | None = None
    high: Figure | None = None
    days_in_year: Annotated[int, whole(360, 366)] | None = None
    source: Title = ""


class Tariff(Strict):
    id: Id
    ru: Annotated[str, _at_most(30)]
    en: Annotated[str, _at_most(30)] = ""
    enabled: StrictBool = True
    places: tuple[Annotated[str, one_of(v.PLACES)], ...]
    sections: tuple[AnnexSection, ...] = ()
    refusals: tuple[DeclineRule, ...] = ()
    covers: tuple[Cover, ...]
    grids: tuple[Grid, ...]
    scales: tuple[Scale, ...] = ()
    factors: tuple[Factor, ...] = ()
    notes: tuple[Note, ...] = ()
    amendments: tuple[Amendment, ...] = ()

    @cached_property
    def version(self) -> str:
        """A digest of the content: equal tariffs have equal versions, wherever they were made."""
        content = json.dumps(self.model_dump(mode="json", exclude_defaults=True), sort_keys=True)
        return hashlib.sha256(content.encode()).hexdigest()[:10]
