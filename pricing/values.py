"""Works out one tariff's answers, values and formulas for one request, each when it is first needed."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

from pricing import vocabulary as v
from pricing.answers import read_answer
from pricing.conditions import COMPARE, NONE, VALUES, Clause, Inputs, Stage, is_date
from pricing.errors import FormulaFault, MissingAnswer, NotEligible, RequestError
from pricing.formulas import units as u
from pricing.formulas.compiling import TODAY, Run
from pricing.formulas.syntax import Formula
from pricing.index import TariffIndex
from pricing.money import as_decimal
from pricing.names import PLACEHOLDER, START
from pricing.request import Item, Request
from pricing.result import GivenSum, Limit, ShownValue, Text
from pricing.shared_sums import shared_sum
from pricing.showing import show
from pricing.term import last_day

EARLIEST_START = Text("Начало действия", "Start of cover")


class NoValue(NotEligible):
    """No row of a value fits the request. A condition takes that as `none`, and a formula refuses."""

    def __init__(self, title: Text) -> None:
        super().__init__(limit=Limit("no_value", about=title))


class Values:
    """`inputs` is the calculation's own, so a value about an item is that of the current item."""

    def __init__(self, index: TariffIndex, inputs: Inputs) -> None:
        self.index = index
        self.inputs = inputs
        self.request: Request = inputs["request"]
        self.items = self.request.items
        # Unanswered questions that were looked at, and done without.
        self.optional: dict[str, None] = {}
        # By id: what each shared sum that has been worked out gives.
        self.shared: dict[str, list[GivenSum]] = {}
        # While a sum waits for an answer, so does every formula over the sums.
        self.sums_wait_for: MissingAnswer | None = None
        self._known: dict[object, Any] = {}

    def set_items(self, items: Sequence[Item]) -> None:
        """Go on with other sums, and forget what was worked out from the old ones."""
        self.items = tuple(items)
        self._known.clear()
        self.shared.clear()

    def covered(self, objects: Sequence[str]) -> list[int]:
        """Return the positions of the items that have one of these objects, and that the tariff insures."""
        wanted, insured = v.expand(objects), self.index.insured_objects
        return [
            position
            for position, item in enumerate(self.items)
            if not (wanted.isdisjoint(item.names) or insured.isdisjoint(item.names))
        ]

    def sums_of(self, objects: tuple[str, ...]) -> list[Fraction]:
        if self.sums_wait_for:
            raise self.sums_wait_for
        return [Fraction(self.items[position].sum_insured) for position in self.covered(objects)]

    def first_known(self, runs: Sequence[Run]) -> Any:
        for run in runs[:-1]:
            try:
                return run(self)
            except MissingAnswer as missing:
                self.optional[missing.question] = None
            except NoValue:
                continue
        return runs[-1](self)

    def get(self, name: str) -> Any:
        """Return a Fraction, a date or an option's id. Raise MissingAnswer or NoValue if there is none."""
        key: tuple[object, ...] = (name,)
        inputs = self.inputs
        if self.index.names.info(name).stage >= Stage.ITEM:
            key += tuple(inputs[x] for x in ("object", "risk", "sum_insured", "item_value"))
        if key not in self._known:
            try:
                self._known[key] = self._find(name)
            # Kept too, or a chain of values that each use the last one twice would fail a million times.
            except (MissingAnswer, NotEligible) as error:
                self._known[key] = error
        if isinstance(found := self._known[key], Exception):
            raise found
        return found

    def _find(self, name: str) -> Any:
        index, request = self.index, self.request
        if rows := index.values.get(name):
            for holds, row in rows:
                if holds(self.inputs):
                    return self.run(row.formula, Text(row.ru, row.en))
            raise NoValue(Text(rows[0][1].ru, rows[0][1].en))
        if name in index.shared_sums:
            total, self.shared[name] = shared_sum(self, name)
            return total
        if name == START:
            return request.term.start or self.earliest_start() or self.get(TODAY)
        if name == "days" and not request.term.day_count:
            start = self.get(START)
            return Fraction((last_day(start, request.term.started_months) - start).days + 1)
        if name == TODAY:
            return request.on or _missing("on")
        if name in index.glossary.questions:
            return self._answer(name)
        return Fraction(self.inputs[name] or (_missing("house_value") if name == "building_value" else 0))

    def _answer(self, name: str) -> Any:
        glossary, given = self.index.glossary, self.request.answers.get(name) or _missing(name)
        question = glossary.questions[name]
        # An option may be another tariff's, which this one then finds in none of its lists.
        if question.kind == "choice":
            return given
        try:
            # A saved request may have answered an earlier form of the question.
            answer = read_answer(question, given, glossary)
        except RequestError:
            raise MissingAnswer(name) from None
        if question.kind == "yes_no":
            return answer
        return date.fromisoformat(answer) if question.kind == "date" else Fraction(answer)

    def earliest_start(self) -> date | None:
        rule = next((rule for holds, rule in self.index.starts if holds(self.inputs)), None)
        return self.run(rule.formula, EARLIEST_START) if rule else None

    def run(self, amount: Decimal | Formula, title: Text) -> Any:
        """Return a formula's result. `title` names its row, should it fail."""
        try:
            return self.index.names.compile(amount).run(self)
        except (ArithmeticError, ValueError):
            raise FormulaFault(title) from None

    def positive(self, amount: Decimal | Formula, title: Text, *, or_zero: bool = False) -> Fraction:
        """Return the result of a formula for a sum, rate or factor, which makes no sense below zero."""
        result: Fraction = self.run(amount, title)
        if result < 0 or not (result or or_zero):
            raise FormulaFault(title)
        return result

    def unit(self, amount: Decimal | Formula) -> u.Unit:
        return self.index.names.compile(amount).unit

    def number_or_none(self, name: str) -> Any:
        """Return a name's figure for a scale or a comparison, or None where no row gives one."""
        try:
            return self.get(name)
        except NoValue:
            return None

    def test(self, clause: Clause) -> bool:
        """Say whether a clause about a question or a value holds."""
        wanted = clause.operator == "="
        try:
            found = self.number_or_none(clause.subject)
        except MissingAnswer as missing:
            if NONE not in clause.values or missing.question != clause.subject:
                raise
            self.optional[missing.question] = found = None
        if found is None:
            return NONE in clause.values and wanted
        if isinstance(found, str):
            return (found in clause.values) is wanted
        others = [self._operand(x) for x in clause.values if x != NONE]
        if clause.operator in ("=", "!="):
            return (found in others) is wanted
        return others[0] is not None and COMPARE[clause.operator](found, others[0])

    def _operand(self, text: str) -> Any:
        if text[0].isalpha():
            return self.number_or_none(text)
        return date.fromisoformat(text) if is_date(text) else Fraction(text)

    def fill(self, ru: str, en: str) -> Text:
        """Return a tariff's text with each `{name}` replaced by its figure."""
        shown = {name: self._shown(name) for name in PLACEHOLDER.findall(ru + en)}
        return Text(
            PLACEHOLDER.sub(lambda x: shown[x[1]].ru, ru),
            PLACEHOLDER.sub(lambda x: shown[x[1]].get("en"), en),
        )

    def _shown(self, name: str) -> Text:
        found, glossary = self.number_or_none(name), self.index.glossary
        if option := glossary.options.get(name, {}).get(found):
            return option.label
        question = glossary.questions.get(name)
        figure = as_decimal(found) if isinstance(found, Fraction) else found
        return show(figure, self.index.names.info(name).unit, question)

    def worked_out(self) -> tuple[ShownValue, ...]:
        """Return the tariff's values that have been used so far, but for those that differ by item."""
        firsts = (rows[0][1] for name, rows in self.index.values.items() if (name,) in self._known)
        used = (row for row in firsts if not isinstance(self._known[row.id,], Exception))
        return tuple(ShownValue(row.id, Text(row.ru, row.en), self._shown(row.id)) for row in used)


def tariff_inputs(index: TariffIndex, base: Inputs) -> Inputs:
    """Return a copy of the request's inputs for one tariff, with its values and the section that applies."""
    inputs = base.copy()
    inputs["section"], inputs["property_sum"], inputs["building_sum"] = (), 0, None
    if index.has_stages:
        inputs[VALUES] = Values(index, inputs)
    for holds, section in index.sections:
        if holds(inputs):
            inputs["section"] = (section,)
            break
    return inputs


def _missing(question: str) -> Any:
    raise MissingAnswer(question)
