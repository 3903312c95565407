"""The names that a tariff's formulas and conditions may use, each with its unit, checked and compiled."""

import re
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from pricing import vocabulary as v
from pricing.conditions import ID_SUBJECTS, NONE, QUANTITIES, Alternatives, Clause, Stage, clauses_of, is_date
from pricing.errors import RequestError
from pricing.fields import unknown_id
from pricing.formulas import units as u
from pricing.formulas.compiling import TODAY, Compiled, compile_formula
from pricing.formulas.syntax import OVER_OBJECTS, Formula, Name
from pricing.formulas.units import Unit
from pricing.glossary import Glossary
from pricing.tariff import Tariff

START = "start"
MAX_CHAIN = 20
PLACEHOLDER = re.compile(r"\{([a-z][a-z0-9_]*)\}")

STANDARD_UNITS: dict[str, Unit] = {
    "months": u.MONTHS,
    "days": u.DAYS,
    "claim_free_years": u.YEARS,
    "insured_share": u.PERCENT,
    **{f"deductible_{kind}": u.PERCENT for kind in v.DEDUCTIBLE_KINDS},
    **dict.fromkeys(("building_value", "sum_insured", "item_value", "property_sum", "building_sum"), u.MONEY),
    TODAY: u.DATE,
    # The term's first day; with none given, the earliest that the tariff allows.
    START: u.DATE,
}


class NameInfo(NamedTuple):
    unit: Unit
    stage: Stage
    # Every name that it rests on, itself included.
    uses: frozenset[str]
    # The length of the longest chain of values that ends in it.
    depth: int = 0


class FaultInRow(RequestError):
    """A fault whose `field` is already the right one: that of the row that defines a name."""


class TariffNames:
    """Its methods raise RequestError for a name that is unknown, rests on itself, or mixes units."""

    def __init__(self, tariff: Tariff, glossary: Glossary) -> None:
        self._glossary = glossary
        # For each name that the tariff defines: the conditions and formulas behind it, by their fields.
        self._parts: dict[str, list[tuple[str, Any]]] = {START: []}
        self._declared: dict[str, Unit] = {START: u.DATE}
        for index, value in enumerate(tariff.values):
            self._define(value.id, f"values.{index}", value, "formula")
            if value.unit:
                self._declared.setdefault(value.id, u.NAMED[value.unit])
        for index, shared in enumerate(tariff.shared_sums):
            self._define(shared.id, f"shared_sums.{index}", shared, "low", "high")
            self._declared[shared.id] = u.MONEY
        for index, share in enumerate(tariff.shares):
            if share.shared in self._parts:
                self._define(share.shared, f"shares.{index}", share)
        for index, start in enumerate(tariff.starts):
            self._define(START, f"starts.{index}", start, "formula")
        self._known: dict[str, NameInfo] = {}
        self._open: list[str] = []
        self._compiled: dict[Decimal | Formula, Compiled] = {}

    def _define(self, name: str, path: str, row: Any, *fields: str) -> None:
        parts = ((f"{path}.{field}", getattr(row, field)) for field in ("when", *fields))
        self._parts.setdefault(name, []).extend(part for part in parts if part[1] is not None)

    def info(self, name: str) -> NameInfo:
        if name in self._open:
            raise RequestError("refers-to-itself", value=name)
        if name not in self._known:
            self._open.append(name)
            try:
                if len(self._open) > MAX_CHAIN or (found := self._find(name)).depth > MAX_CHAIN:
                    raise RequestError("formula-too-deep", high=MAX_CHAIN)
                self._known[name] = found
            finally:
                self._open.pop()
        return self._known[name]

    def _find(self, name: str) -> NameInfo:
        if name in self._parts:
            return self._defined(name)
        if name in STANDARD_UNITS:
            return NameInfo(STANDARD_UNITS[name], QUANTITIES.get(name, Stage.REQUEST), frozenset({name}))
        if question := self._glossary.questions.get(name):
            return NameInfo(u.unit_of_answer(question), Stage.REQUEST, frozenset({name}))
        raise unknown_id(name, [*self._parts, *STANDARD_UNITS, *self._glossary.questions, *ID_SUBJECTS])

    def _defined(self, name: str) -> NameInfo:
        unit, infos = self._declared.get(name), []
        for field, part in self._parts[name]:
            try:
                if isinstance(part, tuple):
                    infos += [info for clause in clauses_of(part) for info in self.of_clause(clause)]
                else:
                    infos += self.of_formula(part)
                    unit = _joined(unit, self.compile(part).unit, is_declared=name in self._declared)
                # Factors and the totals of priced property come later than anything that needs a value.
                if late := next((x for x in infos if x.stage > Stage.ITEM), None):
                    raise RequestError("not-known-here", value=min(late.uses))
            except FaultInRow:
                raise
            except RequestError as error:
                raise FaultInRow(error.reason, field, code=error.code, **error.details) from None
        return NameInfo(
            unit or u.ANY,
            max((x.stage for x in infos), default=Stage.REQUEST),
            frozenset({name, TODAY} if name == START else {name}).union(*(x.uses for x in infos)),
            1 + max((x.depth for x in infos), default=0),
        )

    def compile(self, amount: Decimal | Formula) -> Compiled:
        if amount not in self._compiled:
            if isinstance(amount, Decimal):
                constant = Fraction(amount)
                self._compiled[amount] = Compiled(u.ANY, lambda _: constant)
            else:
                self._compiled[amount] = compile_formula(amount.tree, lambda name: self.info(name).unit)
        return self._compiled[amount]

    def of_formula(self, amount: Decimal | Formula | None) -> Iterator[NameInfo]:
        """Yield what the formula rests on."""
        if not isinstance(amount, Formula):
            return
        yield from map(self.info, sorted(amount.names))
        for call in amount.calls:
            if call.function == "age":
                yield self.info(TODAY)
            for argument in call.arguments if call.function in OVER_OBJECTS else ():
                if isinstance(argument, Name) and argument.id not in self._glossary.object_ids:
                    raise unknown_id(argument.id, self._glossary.object_ids)

    def of_clause(self, clause: Clause) -> Iterator[NameInfo]:
        """Yield what the clause rests on, and check that its two sides can be compared."""
        if clause.subject in ID_SUBJECTS:
            yield NameInfo(u.CHOICE, ID_SUBJECTS[clause.subject], frozenset({clause.subject}))
            return
        yield (subject := self.info(clause.subject))
        for value in (x for x in clause.values if x != NONE):
            if subject.unit == u.CHOICE:
                self._check_option(clause, value)
            elif value[0].isalpha():
                yield (other := self.info(value))
                u.common([subject.unit, other.unit])
            else:
                u.common([subject.unit, u.DATE if is_date(value) else u.ANY])

    def _check_option(self, clause: Clause, value: str) -> None:
        known = self._glossary.options.get(clause.subject, ("yes", "no"))
        if clause.operator not in ("=", "!="):
            raise RequestError("not-a-clause", value=str(clause))
        if value not in known:
            raise unknown_id(value, known)

    def of_condition(self, condition: Alternatives) -> list[NameInfo]:
        return [info for clause in clauses_of(condition) for info in self.of_clause(clause)]

    def of_row(self, row: Any) -> list[NameInfo]:
        """Return what any of a row's conditions, formulas and texts rest on."""
        parts = [*vars(row).values(), *getattr(row, "rates", {}).values()]
        found = self.of_condition(getattr(row, "when", ()))
        found += (x for part in parts if isinstance(part, Formula) for x in self.of_formula(part))
        found += map(self.info, (name for _, name in placeholders(row)))
        return found + ([self.info(row.quantity)] if hasattr(row, "quantity") else [])


def placeholders(row: Any) -> Iterator[tuple[str, str]]:
    """Yield (field, name) for each `{name}` in a check's reason, a limit's refusal or a note."""
    # Asking a model for an attribute that it lacks is slow, and most rows lack these.
    given = vars(row)
    fields = ("refusal_ru", "refusal_en") if "refusal_ru" in given else ("ru", "en")
    if "refusal_ru" in given or "reason" in given or "is_term" in given:
        yield from ((field, name) for field in fields for name in PLACEHOLDER.findall(given[field]))


def _joined(unit: Unit | None, row: Unit, *, is_declared: bool) -> Unit:
    if unit is None:
        return row
    if not is_declared:
        return u.common([unit, row])
    # A declared unit also names what a product of plain numbers is, such as an area times a price.
    return unit if row == u.NUMBER and unit != u.DATE else u.require(row, unit)
