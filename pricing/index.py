"""A tariff indexed for pricing: for each place, section and object, only the rows that can apply."""

from collections.abc import Container, Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, cached_property, lru_cache
from itertools import chain
from typing import Protocol, TypeVar

from pricing import vocabulary as v
from pricing.conditions import (
    ALWAYS,
    QUANTITIES,
    Alternatives,
    Inputs,
    Predicate,
    Stage,
    always,
    both,
    clauses_of,
    compile_condition,
    narrow,
    split_fact,
)
from pricing.consistency import REQUEST_FIELDS, find_faults
from pricing.covers import ChosenCover, RateCell, available, choose
from pricing.formulas.syntax import Formula
from pricing.glossary import STANDARD, Glossary
from pricing.money import ZERO
from pricing.names import TariffNames, placeholders
from pricing.request import asked_risks
from pricing.result import OfferNote, Text
from pricing.rules import Rule
from pricing.tariff import Box, Cover, DeclineRule, Grid, Note, Row, Tariff, Value
from pricing.term_rows import TermRows, term_rows
from pricing.words import WORD_LISTS


class _Conditional(Protocol):
    @property
    def when(self) -> Alternatives: ...


T = TypeVar("T")
R = TypeVar("R", bound=_Conditional)


@dataclass(frozen=True, slots=True)
class CoverSelection:
    """The covers chosen for an item, and the asked risks that none of them includes."""

    picks: tuple[ChosenCover, ...]
    uncovered: frozenset[str]


# (a fact that the rule needs, the rest of its condition, the rule). None means no such requirement.
FactorRules = list[tuple[str | None, Predicate | None, Rule]]
# The factors and notes that can apply to a line. Lines with the same rules share one list of factors, so the
# engine can tell by identity that it need not work them out again.
LineRules = tuple[FactorRules, list[tuple[Predicate, OfferNote]]]


def _compile_rules(rows: tuple[tuple[Alternatives, Rule], ...]) -> FactorRules:
    split = ((*split_fact(when), rule) for when, rule in rows)
    return [(fact, None if rest == ALWAYS else compile_condition(rest), rule) for fact, rest, rule in split]


def _facts_of(tariff: Tariff) -> frozenset[str]:
    """Return the facts that can change a total, a gap or a refusal under this tariff."""
    conditions = (getattr(row, "when", ()) for _, row in tariff.rows() if not isinstance(row, Note))
    named = (x.values for when in conditions for x in clauses_of(when) if x.subject == "fact")
    return frozenset(v.GRANTED_OPTIONS).union(tariff.only_with, *named)


def _has_stages(tariff: Tariff, names: TariffNames) -> bool:
    """Tell whether the tariff needs more than rates on items' sums and factors on them."""
    lists = (tariff.values, tariff.sums, tariff.shared_sums, tariff.boxes, tariff.finish, tariff.starts)
    rows = [row for _, row in tariff.rows()]
    figures = [x for row in rows for x in (*vars(row).values(), *getattr(row, "rates", {}).values())]
    return (
        any(lists)
        or any(isinstance(figure, Formula) for figure in figures)
        or any(x.once or x.base for x in tariff.covers)
        or any(x.quantity not in QUANTITIES for x in tariff.scales)
        or any(x.reason != "term_not_offered" and x.asks not in REQUEST_FIELDS for x in tariff.refusals)
        or any(x.stage > Stage.SECTION for row in tariff.refusals for x in names.of_row(row))
        or any(not clause.is_plain for row in rows for clause in clauses_of(getattr(row, "when", ())))
        or any(any(placeholders(row)) for row in rows)
    )


def _in_order(rows: Iterable[R]) -> list[tuple[Predicate, R]]:
    return [(compile_condition(row.when), row) for row in rows]


def _compile_possible(rows: Iterable[tuple[Alternatives, T]], known: Inputs) -> list[tuple[Predicate, T]]:
    return [(compile_condition(rest), row) for when, row in rows if (rest := narrow(when, known))]


def _cell(grid: Grid, row: Row, cover: Cover) -> RateCell:
    rate = row.rates[cover.id]
    return RateCell(
        cover.id,
        grid.id,
        Text(cover.ru, cover.en),
        ": ".join(filter(None, (grid.source, row.source))),
        rate if isinstance(rate, Decimal) else ZERO,
        v.expand(cover.risks),
        cover.package,
        cover.required,
        cover.once,
        rate if isinstance(rate, Formula) else None,
        cover.base,
    )


class TariffIndex:
    """A checked tariff with its conditions compiled. Raises RequestError if it is inconsistent."""

    def __init__(self, tariff: Tariff) -> None:
        for fault in find_faults(tariff):
            raise fault
        self.tariff = tariff
        self.id = tariff.id
        self.version = tariff.version
        self.title = Text(tariff.ru, tariff.en)
        # A model's fields are slow to read, and every price needs these.
        self.places, self.only_with = tariff.places, tariff.only_with
        self.glossary = Glossary([tariff]) if any(getattr(tariff, x) for x in WORD_LISTS) else STANDARD
        self.names = names = TariffNames(tariff, self.glossary)
        self.has_stages = _has_stages(tariff, names)
        self.facts = _facts_of(tariff)
        scales = {scale.id: scale for scale in tariff.scales}
        units = {
            x.id: str(names.info(x.quantity).unit) for x in tariff.scales if x.quantity not in QUANTITIES
        }
        self.rules = [
            Rule(x, scales.get(x.scale or ""), units.get(x.scale or "", "")) for x in tariff.factors
        ]
        self.grants = frozenset[str]().union(*(rule.grants for rule in self.rules))
        self.deductible_kinds = frozenset(
            rule.scale.quantity.removeprefix("deductible_") for rule in self.rules if rule.scale
        ).intersection(v.DEDUCTIBLE_KINDS)
        covers = {cover.id: cover for cover in tariff.covers}
        self.rows = [
            (
                v.expand(row.objects),
                both(grid.when, row.when),
                tuple(_cell(grid, row, cover) for cover in covers.values() if cover.id in row.rates),
            )
            for grid in tariff.grids
            for row in grid.rows
        ]
        self.insured_objects = frozenset[str]().union(
            *(objects for objects, _, cells in self.rows if cells),
            *(v.expand(part.objects) for box in tariff.boxes for part in box.sums),
        )
        self.sections = _compile_possible(((section.when, section.id) for section in tariff.sections), {})
        # Where there are stages, a refusal for any other reason goes before a question.
        early = (x for x in tariff.refusals if x.reason == "term_not_offered" or not self.has_stages)
        refusals = _in_order(sorted(early, key=lambda x: x.reason != "term_not_offered"))
        self._refusals = {
            (place,): [(holds, x) for holds, x in refusals if narrow(x.when, {"place": (place,)})]
            for place in v.PLACES
        }
        self.checks = _in_order(x for x in tariff.refusals if x.reason != "term_not_offered")
        self.values: dict[str, list[tuple[Predicate, Value]]] = {}
        for holds, value in _in_order(tariff.values):
            self.values.setdefault(value.id, []).append((holds, value))
        self.shared_sums = {
            shared.id: (holds, shared, _in_order(x for x in tariff.shares if x.shared == shared.id))
            for holds, shared in _in_order(tariff.shared_sums)
        }
        self.sums, self.boxes = _in_order(tariff.sums), _in_order(tariff.boxes)
        self.starts, self.finish = _in_order(tariff.starts), _in_order(tariff.finish)
        self.total_rules = {
            name: _compile_rules(tuple((x.factor.when, x) for x in self.rules if x.id == name))
            for name in filter(None, (step.factor for step in tariff.finish))
        }
        # Filled on first use, so that a cold start pays only for what it prices.
        self.rows_for = cache(self._find_rows)
        self.stage_of = cache(self._find_stage)
        self._rules_for = cache(self._find_rules)
        self._compiled = cache(_compile_rules)
        self._available = lru_cache(maxsize=256)(lambda rows: available(list(chain(*rows))))
        self._select = lru_cache(maxsize=4096)(self._choose)
        self._unconditional = lru_cache(maxsize=1024)(self._choose_unconditional)

    @cached_property
    def by_term(self) -> TermRows:
        return term_rows(self.tariff, self.names)

    @cached_property
    def names_used(self) -> frozenset[str]:
        """The questions and other quantities that its price may depend on."""
        return frozenset().union(*(x.uses for _, row in self.tariff.rows() for x in self.names.of_row(row)))

    def is_for(self, answers: Container[str], facts: Container[str]) -> bool:
        """Tell whether a request has what the tariff is made for. False if it has no such purpose."""
        return any(name in answers or name in facts for name in self.tariff.only_with)

    def box_risks(self, box: Box, object_id: str) -> frozenset[str]:
        """Return the risks against which a box insures an object."""
        kind = self.glossary.kind_of(object_id)
        return v.expand(box.risks).intersection(self.glossary.risks_of(kind)) or asked_risks(kind, None)

    def refusal(self, inputs: Inputs) -> DeclineRule | None:
        """Return the first rule by which the tariff declines the request before any stage."""
        for holds, refusal in self._refusals[inputs["place"]]:
            if holds(inputs):
                return refusal
        return None

    def select(self, inputs: Inputs) -> CoverSelection:
        """Return the cheapest covers for the current item."""
        place, section, objects, asked = inputs["place"], inputs["section"], inputs["object"], inputs["risk"]
        if found := self._unconditional(place, section, objects, asked):
            return found
        rows = self.rows_for(place, section, objects)
        return self._select(tuple([cells for holds, cells in rows if holds(inputs)]), asked)

    def _choose_unconditional(
        self, place: tuple[str], section: tuple[str, ...], objects: tuple[str, ...], asked: frozenset[str]
    ) -> CoverSelection | None:
        """Return the covers, or None if the object's rates depend on more than its place and section."""
        rows = self.rows_for(place, section, objects)
        if any(holds is not always for holds, _ in rows):
            return None
        return self._select(tuple(cells for _, cells in rows), asked)

    def _find_stage(self, condition: Alternatives) -> Stage:
        return max((info.stage for info in self.names.of_condition(condition)), default=Stage.REQUEST)

    def line_rules(self, inputs: Inputs, cell: RateCell, is_plain: bool) -> LineRules:
        """Return the rules that can apply to a line; if `is_plain`, none that is `is_on_request`."""
        return self._rules_for(
            inputs["place"],
            inputs["section"],
            inputs["whole_year"],
            inputs["object"],
            cell.grid,
            cell.cover,
            is_plain,
        )

    def _find_rows(
        self, place: tuple[str], section: tuple[str, ...], objects: tuple[str, ...]
    ) -> list[tuple[Predicate, tuple[RateCell, ...]]]:
        """An own object's rows go before those of its kind, wherever they stand."""
        fitting = frozenset(self.glossary.risks_of(objects[-1]))
        rows = (
            (when, tuple(x if x.risks <= fitting else replace(x, risks=x.risks & fitting) for x in cells))
            for name in objects
            for covered, when, cells in self.rows
            if name in covered
        )
        return _compile_possible(rows, {"place": place, "section": section, "object": objects})

    def _find_rules(
        self,
        place: tuple[str],
        section: tuple[str, ...],
        whole_year: tuple[str],
        objects: tuple[str, ...],
        grid: str,
        cover: str,
        is_plain: bool,
    ) -> LineRules:
        known: Inputs = {"place": place, "section": section, "whole_year": whole_year, "object": objects}
        known.update(grid=(grid,), cover=(cover,))
        rules = (x for x in self.rules if not (is_plain and x.is_on_request) and x.id not in self.total_rules)
        factors = tuple((rest, rule) for rule in rules if (rest := narrow(rule.factor.when, known)))
        notes = ((x.when, OfferNote(x.id, Text(x.ru, x.en), is_term=x.is_term)) for x in self.tariff.notes)
        return self._compiled(factors), _compile_possible(notes, known)

    def _choose(self, rows: tuple[tuple[RateCell, ...], ...], asked: frozenset[str]) -> CoverSelection:
        picks = choose(self._available(rows), asked)
        return CoverSelection(picks, asked.difference(*(pick.cell.risks for pick in picks)))
