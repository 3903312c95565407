"""When a row of a tariff applies: a closed vocabulary, written as `fact = sauna; walls = wood | …`.

`;` joins clauses that must all hold and `|` separates alternatives. `subject = a, b` holds when
the subject is any of the listed ids, and `!=` when it is none of them. A subject may also be a question or
one of the tariff's values. A missing answer is asked for only if the other clauses do not settle the matter.
"""

import operator
import re
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from enum import IntEnum
from functools import partial
from typing import Annotated, Any, NamedTuple

from pydantic import PlainSerializer, PlainValidator

from pricing import vocabulary as v
from pricing.answers import ANSWER_YEARS
from pricing.errors import MissingAnswer, RequestError
from pricing.fields import check_reference, excerpt, plain, read_date, read_number

NONE = "none"


class Stage(IntEnum):
    """The point of the calculation from which a subject is known."""

    REQUEST = 0
    SECTION = 1
    ITEM = 2
    OFFER = 3
    LINE = 4
    FACTORS = 5


# Subjects that hold ids.
ID_SUBJECTS: Mapping[str, Stage] = {
    "place": Stage.REQUEST,
    "walls": Stage.REQUEST,
    "fact": Stage.REQUEST,
    "has": Stage.REQUEST,
    "whole_year": Stage.REQUEST,
    "section": Stage.SECTION,
    "object": Stage.ITEM,
    "risk": Stage.ITEM,
    "grid": Stage.LINE,
    "cover": Stage.LINE,
    "factor": Stage.FACTORS,
}
# The rest hold ids of the tariff's own rows, which may be spelt like groups and are not expanded.
_WITH_GROUPS = ("has", "object", "risk")
QUANTITIES: Mapping[str, Stage] = {
    "months": Stage.REQUEST,
    "days": Stage.REQUEST,
    "claim_free_years": Stage.REQUEST,
    "building_value": Stage.REQUEST,
    **{f"deductible_{kind}": Stage.REQUEST for kind in v.DEDUCTIBLE_KINDS},
    "sum_insured": Stage.ITEM,
    "item_value": Stage.ITEM,
    "insured_share": Stage.ITEM,
    "property_sum": Stage.OFFER,
    "building_sum": Stage.OFFER,
}
COMPARE: Mapping[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_CLAUSE = re.compile(r"([a-z][a-z0-9_]*)\s*(!=|<=|>=|=|<|>)\s*(\S.*)")

# The values that conditions test, by subject: a collection of ids, a number, or None for no number.
# Under VALUES is the tariff's `Values`, which knows every other name.
Inputs = dict[str, Any]
Predicate = Callable[[Inputs], bool]
VALUES = "values"


class Clause(NamedTuple):
    """One comparison, such as `walls = wood, mixed`, `months < 6` or `loan_signed >= 2025-02-01`."""

    subject: str
    operator: str
    values: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.subject} {self.operator} {', '.join(self.values)}"

    @property
    def is_plain(self) -> bool:
        """Whether it can be tested on the inputs alone, with no answer or value to look up."""
        if self.subject in QUANTITIES:
            return self.values == (NONE,) or (len(self.values) == 1 and not self.values[0][0].isalpha())
        return self.subject in ID_SUBJECTS

    @property
    def may_ask(self) -> bool:
        """Whether testing it may raise MissingAnswer."""
        return not self.is_plain or (self.subject == "walls" and NONE not in self.values)

    def compile(self) -> Predicate:
        subject, wanted = self.subject, self.operator == "="
        if not self.is_plain:
            return lambda inputs: bool(inputs[VALUES].test(self))
        if subject in ID_SUBJECTS:
            ids = v.expand(self.values) if subject in _WITH_GROUPS else frozenset(self.values)
            if self.may_ask:
                return lambda inputs: ids.isdisjoint(_walls(inputs)) is not wanted
            return lambda inputs: ids.isdisjoint(inputs[subject]) is not wanted
        if self.values == (NONE,):
            return lambda inputs: (inputs[subject] is None) is wanted
        compare, bound = COMPARE[self.operator], Decimal(self.values[0])
        return lambda inputs: inputs[subject] is not None and compare(inputs[subject], bound)


def _walls(inputs: Inputs) -> Any:
    if inputs["walls"] == (NONE,):
        raise MissingAnswer("walls")
    return inputs["walls"]


Alternatives = tuple[tuple[Clause, ...], ...]
ALWAYS: Alternatives = ((),)


def _read_clause(text: str) -> Clause:
    """Read a clause's form. Whether its names exist is for `consistency` to say."""
    match = _CLAUSE.fullmatch(text)
    values = tuple(dict.fromkeys(map(_read_value, match[3].replace(",", " ").split()))) if match else ()
    if not (match and values):
        raise RequestError("not-a-clause", value=excerpt(text))
    subject, sign, _ = match.groups()
    is_list = subject in ID_SUBJECTS or len(values) > 1 or NONE in values
    if is_list and sign not in ("=", "!="):
        raise RequestError("not-a-clause", value=excerpt(text))
    return Clause(subject, sign, values)


def _read_value(text: str) -> str:
    if text[0].isalpha():
        return check_reference(text)
    return read_date(text, ANSWER_YEARS).isoformat() if is_date(text) else plain(read_number(text))


def is_date(value: str) -> bool:
    """Tell a date among a clause's values from a number or a name."""
    return value.count("-") == 2


def read_condition(text: object) -> Alternatives:
    """Parse a condition into alternatives of clauses, or raise RequestError."""
    if not isinstance(text, str):
        raise RequestError("wrong-type")
    alternatives = tuple(
        tuple(_read_clause(" ".join(clause.split())) for clause in alternative.split(";") if clause.strip())
        for alternative in text.split("|")
    )
    # A stray bar would otherwise add an alternative that always holds.
    if len(alternatives) > 1 and not all(alternatives):
        raise RequestError("not-a-clause", value=excerpt(text))
    return alternatives


def write_condition(condition: Alternatives) -> str:
    """Return the text that `read_condition` reads back."""
    return " | ".join("; ".join(map(str, clauses)) for clauses in condition)


def clauses_of(condition: Alternatives) -> Iterator[Clause]:
    return (clause for clauses in condition for clause in clauses)


def both(first: Alternatives, second: Alternatives) -> Alternatives:
    """Return the condition that holds when both of these do."""
    return tuple(left + right for left in first for right in second)


def narrow(condition: Alternatives, known: Inputs) -> Alternatives:
    """Return the condition without its clauses on the known subjects; empty if it can no longer hold."""
    rest = tuple(
        tuple(clause for clause in clauses if clause.subject not in known)
        for clauses in condition
        if all(clause.compile()(known) for clause in clauses if clause.subject in known)
    )
    return ALWAYS if () in rest else rest


def split_fact(condition: Alternatives) -> tuple[str | None, Alternatives]:
    """Split off one fact that the condition requires, as a quick first test: (fact or None, the rest)."""
    for clause in condition[0] if len(condition) == 1 else ():
        if clause[:2] == ("fact", "=") and len(clause.values) == 1:
            return clause.values[0], (tuple(other for other in condition[0] if other != clause),)
    return None, condition


def always(_: Inputs) -> bool:
    return True


def compile_condition(condition: Alternatives) -> Predicate:
    """Return a function that tells whether the condition holds for given inputs."""
    if condition == ALWAYS:
        return always
    # Clauses that may ask go last, so that any other can settle the matter first.
    alternatives = [[x.compile() for x in sorted(clauses, key=lambda x: x.may_ask)] for clauses in condition]
    if len(alternatives) == 1 and len(alternatives[0]) == 1:
        return alternatives[0][0]
    if any(clause.may_ask for clause in clauses_of(condition)):
        return partial(_holds_or_asks, alternatives)

    def holds(inputs: Inputs) -> bool:
        # Plain loops: generators cost several times more here, on the hottest path of a quote.
        for tests in alternatives:
            for test in tests:
                if not test(inputs):
                    break
            else:
                return True
        return False

    return holds


def _holds_or_asks(alternatives: list[list[Predicate]], inputs: Inputs) -> bool:
    """Raise MissingAnswer only if no alternative holds, and some might once it is answered."""
    wanted = None
    for tests in alternatives:
        missing = None
        for test in tests:
            try:
                if not test(inputs):
                    break
            except MissingAnswer as error:
                missing = missing or error
        else:
            if not missing:
                return True
            wanted = wanted or missing
    if wanted:
        raise wanted
    return False


Condition = Annotated[
    Alternatives, PlainValidator(read_condition), PlainSerializer(write_condition, return_type=str)
]
