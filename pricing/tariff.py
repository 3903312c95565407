"""A tariff as data. Each row that holds a figure names its place in the annex in `source`."""

import hashlib
import json
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from typing import Annotated, Any

from pydantic import AfterValidator, PlainSerializer, PlainValidator, StrictBool

from pricing import vocabulary as v
from pricing.conditions import ALWAYS, Condition
from pricing.errors import RequestError
from pricing.fields import (
    Day,
    Id,
    LongText,
    Money,
    Number,
    Reference,
    Strict,
    Title,
    at_most,
    one_of,
    plain,
    read_number,
    whole,
)
from pricing.formulas.syntax import Formula, Literal, read_formula
from pricing.formulas.units import NAMED
from pricing.words import Words

FACTOR_KINDS = ("fixed", "scale", "pro_rata", "ranged", "discretionary")
# A factor may also grant a tariff's own risk or expense.
GRANTS = (*v.RISKS, *v.RISK_GROUPS, v.FIRST_RISK, *v.GRANTED_OPTIONS, *v.EXPENSES, "expenses")
CHECK_KINDS = ("term_not_offered", "needs_answer", "not_eligible", "needs_approval")
# Bounds on the product of a line's factors, other than those for the term. They go before all other steps, in
# this order. The first is in per cent, and for the factors below 1 alone.
FACTOR_BOUNDS = ("greatest_discount", "lowest_factor", "highest_factor")
FINISH_KINDS = (
    *FACTOR_BOUNDS,
    # Of each item's lines together, in per cent of its sum a year, after their factors.
    "lowest_rate",
    "minimum",
    "maximum",
    "round_lines",
    "round_total",
    # A factor that is kept off the lines, and multiplies the total at this point.
    "factor",
    # Inside the price; on top of it, as a share of the net price; on top, as a share of the final price.
    "commission",
    "commission_added",
    "commission_gross",
)
ROUNDING_MODES = ("round", "round_up", "round_down")


def _positive(number: Any) -> Any:
    if isinstance(number, Decimal) and number <= 0:
        raise RequestError("not-positive", value=number)
    return number


def _not_negative(number: Any) -> Any:
    return _positive(number) if number else number


def _read_amount(value: object) -> Decimal | Formula:
    try:
        return read_number(value)
    except RequestError:
        formula = read_formula(value)
    tree = formula.tree
    return (
        tree.value
        if isinstance(tree, Literal) and isinstance(tree.value, Decimal) and not tree.unit
        else formula
    )


Figure = Annotated[Number, AfterValidator(_positive)]
# A plain number, or a formula that gives one.
Amount = Annotated[
    Decimal | Formula,
    PlainValidator(_read_amount),
    PlainSerializer(lambda x: plain(x) if isinstance(x, Decimal) else str(x), return_type=str),
]
PositiveAmount = Annotated[Amount, AfterValidator(_positive)]


class AnnexSection(Strict):
    """A part of the annex. The first whose condition holds serves the whole address."""

    id: Id
    when: Condition = ALWAYS
    source: Title = ""


class DeclineRule(Strict):
    """A check of the request. If its condition is about an item, it holds when it does for any one.

    `asks` names the question or field that `needs_answer` wants. `ru` is the reason in the client's words,
    in which `{id}` stands for a value or an answer.
    """

    reason: Annotated[str, one_of(CHECK_KINDS)]
    when: Condition = ALWAYS
    asks: Id | None = None
    ru: LongText = ""
    en: LongText = ""


class Value(Strict):
    """A named quantity. Rows that share an id are a look-up: the first whose condition holds gives it."""

    id: Id
    ru: Title
    en: Title = ""
    when: Condition = ALWAYS
    formula: Amount
    # Needed only where the formula does not show it, as with a bare number.
    unit: Annotated[str, one_of(tuple(NAMED))] | None = None


class Bounds(Strict):
    """What a sum may be: from `low` to `high`, raised to a `multiple` and to the next of `steps`."""

    when: Condition = ALWAYS
    low: PositiveAmount | None = None
    high: PositiveAmount | None = None
    # A smaller sum is raised to `low` instead of refused.
    raises_to_low: StrictBool = False
    multiple: Figure | None = None
    steps: tuple[Money, ...] = ()
    # The refusal in the tariff's own words. Without it, the limit is named in standard ones.
    refusal_ru: LongText = ""
    refusal_en: LongText = ""


class SumRule(Bounds):
    """For the sum of each item with one of these objects. Every row that holds applies, in order."""

    objects: tuple[Reference, ...]
    # Gives the sum, in place of the asked one.
    formula: PositiveAmount | None = None
    # The formula and the bounds are for the items' total.
    together: StrictBool = False


class SharedSum(Bounds):
    """One sum for several objects: the least in which the asked sums fit their shares. It is also a value."""

    id: Id
    ru: Title
    en: Title = ""


class Share(Strict):
    """The part of a shared sum up to which these objects are paid. With no objects, it is only shown."""

    shared: Id
    ru: Title
    en: Title = ""
    objects: tuple[Reference, ...] = ()
    when: Condition = ALWAYS
    percent: Figure = Decimal(100)


class BoxSum(Strict):
    """Several objects share the amount."""

    objects: tuple[Reference, ...]
    amount: Money


class Box(Strict):
    """Fixed sums at a fixed price. With no `risks`, each object has its default ones."""

    id: Id
    ru: Title
    en: Title = ""
    when: Condition = ALWAYS
    price: PositiveAmount
    risks: tuple[Reference, ...] = ()
    sums: tuple[BoxSum, ...]

    @property
    def identity(self) -> tuple[object, ...]:
        """Equal for the rows that are one box at different prices: its name, risks and sums."""
        sums = frozenset((v.expand(part.objects), part.amount) for part in self.sums)
        return self.ru.casefold().replace("ё", "е"), v.expand(self.risks), sums


class Cover(Strict):
    """One or more risks sold at one base rate. An expense's cover has no risks."""

    id: Id
    ru: Title
    en: Title = ""
    risks: tuple[Reference, ...] = ()
    package: StrictBool = False
    # An item gets no other cover without this one.
    required: StrictBool = False
    # What the rate is taken of, in place of the item's sum. One that all items share is charged once.
    base: PositiveAmount | None = None
    # It is one line for the policy: a fixed amount once, or a rate on the total of its items' sums.
    once: StrictBool = False


class Row(Strict):
    """Base rates by cover, in per cent a year. A formula that gives money is a fixed amount instead."""

    source: Title
    objects: tuple[Reference, ...]
    when: Condition = ALWAYS
    rates: dict[str, Annotated[Amount, AfterValidator(_not_negative)]]


class Grid(Strict):
    """One of the annex's tables of base rates."""

    id: Id
    source: Title
    when: Condition = ALWAYS
    rows: tuple[Row, ...]


class ScaleRow(Strict):
    """A printed point (`at`) or a band (`over` < x ≤ `up_to`, either of which may be open).

    `low` makes its factor a range.
    """

    at: Number | None = None
    over: Number | None = None
    up_to: Number | None = None
    value: Figure
    low: Figure | None = None


class Scale(Strict):
    """A table that gives a factor's value by a quantity, such as the term."""

    id: Id
    # A standard quantity, a question or a value.
    quantity: Reference
    # Which of its two neighbouring points a value between them takes.
    between: Annotated[str, one_of(("dearer", "cheaper"))] = "dearer"
    steps: tuple[ScaleRow, ...]


class Factor(Strict):
    """Rows that share an id are alternatives: the first that gives a figure applies, once."""

    id: Id
    ru: Title
    en: Title = ""
    kind: Annotated[str, one_of(FACTOR_KINDS)] = "fixed"
    value: PositiveAmount | None = None
    low: Figure | None = None
    high: Figure | None = None
    scale: Id | None = None
    when: Condition = ALWAYS
    # A granting factor applies only where one of these is asked for, and it provides them.
    grants: tuple[Reference, ...] = ()
    instead_of: Id | None = None
    source: Title = ""


class Note(Strict):
    """Shown with an offer when its condition holds on any line. `{id}` stands for a value or an answer."""

    id: Id
    when: Condition = ALWAYS
    ru: LongText
    en: LongText = ""
    # A condition of the contract, such as a fixed deductible, which is shown beside the price.
    is_term: StrictBool = False


class FinishStep(Strict):
    """What is done to the lines once they are priced, in order. Its condition may pick some of them.

    Without a rounding step each line is rounded to the kopeck. With one, only there and at the end.
    """

    kind: Annotated[str, one_of(FINISH_KINDS)]
    when: Condition = ALWAYS
    # A rate, a factor, an amount, a rounding's unit in roubles, or a commission in per cent or as money.
    value: PositiveAmount | None = None
    factor: Id | None = None
    mode: Annotated[str, one_of(ROUNDING_MODES)] = "round"
    # The title of its line, in place of the standard one.
    ru: Title = ""
    en: Title = ""


class StartRule(Strict):
    """The first row whose condition holds gives the earliest first day of cover."""

    when: Condition = ALWAYS
    formula: Amount


class Example(Strict):
    """A phrase with the premium that the insurer gives for it. With no premium, it must be refused."""

    phrase: LongText
    premium: Money | None = None
    on: Day | None = None


class Amendment(Strict):
    """A mid-term change that the tariff prices."""

    kind: Annotated[str, one_of(("increase", "extend"))]
    # The range of the reinstatement factor, for an increase.
    low: Figure | None = None
    high: Figure | None = None
    days_in_year: Annotated[int, whole(360, 366)] | None = None
    source: Title = ""


class Tariff(Words):
    """One product. It carries the own words that it uses, so it is whole without any other."""

    id: Id
    ru: Annotated[str, at_most(30)]
    en: Annotated[str, at_most(30)] = ""
    enabled: StrictBool = True
    places: tuple[Annotated[str, one_of(v.PLACES)], ...]
    sections: tuple[AnnexSection, ...] = ()
    refusals: tuple[DeclineRule, ...] = ()
    covers: tuple[Cover, ...] = ()
    grids: tuple[Grid, ...] = ()
    scales: tuple[Scale, ...] = ()
    factors: tuple[Factor, ...] = ()
    notes: tuple[Note, ...] = ()
    amendments: tuple[Amendment, ...] = ()
    # It answers only a request that has one of these facts, or an answer to one of these questions.
    only_with: tuple[Reference, ...] = ()
    values: tuple[Value, ...] = ()
    sums: tuple[SumRule, ...] = ()
    shared_sums: tuple[SharedSum, ...] = ()
    shares: tuple[Share, ...] = ()
    boxes: tuple[Box, ...] = ()
    finish: tuple[FinishStep, ...] = ()
    starts: tuple[StartRule, ...] = ()
    examples: tuple[Example, ...] = ()

    def rows(self) -> Iterator[tuple[str, Any]]:
        """Yield every row of every list, with its path, such as `grids.0.rows.2`."""
        for name in type(self).model_fields:
            for index, row in enumerate(rows if isinstance(rows := getattr(self, name), tuple) else ()):
                if isinstance(row, Strict):
                    yield f"{name}.{index}", row
                    yield from (
                        (f"{name}.{index}.rows.{n}", x) for n, x in enumerate(getattr(row, "rows", ()))
                    )

    @cached_property
    def version(self) -> str:
        """A digest of the content: equal tariffs have equal versions, wherever they were made."""
        content = json.dumps(self.model_dump(mode="json", exclude_defaults=True), sort_keys=True)
        return hashlib.sha256(content.encode()).hexdigest()[:10]
