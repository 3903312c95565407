"""When a row of a tariff applies: a closed vocabulary, written as `fact = sauna; walls = wood | …`.

`;` joins clauses that must all hold and `|` separates alternatives. `subject = a, b` holds when
the subject is any of the listed ids, and `!=` when it is none of them.
"""

import operator
import re
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from enum import IntEnum
from typing import Annotated, Any, NamedTuple

from pydantic import PlainSerializer, PlainValidator

from pricing import vocabulary as v
from pricing.errors import RequestError
from pricing.fields import excerpt, plain, read_number, unknown_id

NONE = "none"


class Stage(IntEnum):
    """The point of the calculation from which a subject is known."""

    REQUEST = 0
    SECTION = 1
    ITEM = 2
    OFFER = 3
    LINE = 4
    FACTORS = 5


_OBJECTS = (*v.OBJECTS, *v.OBJECT_GROUPS)
# Subjects that hold ids. None stands for ids that the tariff itself defines.
ID_SUBJECTS: Mapping[str, tuple[Stage, tuple[str, ...] | None]] = {
    "place": (Stage.REQUEST, v.PLACES),
    "walls": (Stage.REQUEST, (*v.WALLS, NONE)),
    "fact": (Stage.REQUEST, v.FACTS),
    "has": (Stage.REQUEST, _OBJECTS),
    "whole_year": (Stage.REQUEST, ("yes", "no")),
    "section": (Stage.SECTION, None),
    "object": (Stage.ITEM, _OBJECTS),
    "risk": (Stage.ITEM, (*v.RISKS, *v.RISK_GROUPS)),
    "grid": (Stage.LINE, None),
    "cover": (Stage.LINE, None),
    "factor": (Stage.FACTORS, None),
}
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
_COMPARE = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_CLAUSE = re.compile(r"([a-z_]+)\s*(!=|<=|>=|=|<|>)\s*(\S.*)")

# The values that conditions test, by subject: a collection of ids, a number, or None for no number.
Inputs = dict[str, Any]
Predicate = Callable[[Inputs], bool]


class Clause(NamedTuple):
    """One comparison, such as `walls = wood, mixed` or `months < 6`."""

    subject: str
    operator: str
    values: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.subject} {self.operator} {', '.join(self.values)}"

    @property
    def stage(self) -> Stage:
        return QUANTITIES[self.subject] if self.subject in QUANTITIES else ID_SUBJECTS[self.subject][0]

    def compile(self) -> Predicate:
        subject, wanted = self.subject, self.operator == "="
        if subject in ID_SUBJECTS:
            # A tariff may name a cover like a group of risks, so its own ids are not expanded.
            ids = v.expand(self.values) if ID_SUBJECTS[subject][1] else frozenset(self.values)
            return lambda inputs: ids.isdisjoint(inputs[subject]) is not wanted
        if self.values == (NONE,):
            return lambda inputs: (inputs[subject] is None) is wanted
        compare, bound = _COMPARE[self.operator], Decimal(self.values[0])
        return lambda inputs: inputs[subject] is not None and compare(inputs[subject], bound)


Alternatives = tuple[tuple[Clause, ...], ...]
ALWAYS: Alternatives = ((),)


def _read_clause(text: str) -> Clause:
    match = _CLAUSE.fullmatch(text)
    if not match:
        raise RequestError("not-a-clause", value=excerpt(text))
    subject, sign, rest = match.groups()
    if subject not in QUANTITIES and subject not in ID_SUBJECTS:
        raise unknown_id(subject, [*ID_SUBJECTS, *QUANTITIES])
    if subject in QUANTITIES and rest != NONE:
        return Clause(subject, sign, (plain(read_number(rest)),))
    values = tuple(dict.fromkeys(rest.replace(",", " ").split()))
    if sign not in ("=", "!=") or not values:
        raise RequestError("not-a-clause", value=excerpt(text))
    known = ID_SUBJECTS[subject][1] if subject in ID_SUBJECTS else None
    for value in values:
        if known and value not in known:
            raise unknown_id(value, known)
    return Clause(subject, sign, values)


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


def compile_condition(condition: Alternatives) -> Predicate:
    """Return a function that tells whether the condition holds for given inputs."""
    if condition == ALWAYS:
        return lambda _: True
    alternatives = [[clause.compile() for clause in clauses] for clauses in condition]
    if len(alternatives) == 1 and len(alternatives[0]) == 1:
        return alternatives[0][0]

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


Condition = Annotated[
    Alternatives, PlainValidator(read_condition), PlainSerializer(write_condition, return_type=str)
]
