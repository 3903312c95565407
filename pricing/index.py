"""A tariff indexed for pricing: for each place, section and object, only the rows that can apply."""

from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from pricing import vocabulary as v
from pricing.conditions import (
    ALWAYS,
    Alternatives,
    Inputs,
    Predicate,
    both,
    clauses_of,
    compile_condition,
    narrow,
    split_fact,
)
from pricing.consistency import find_faults
from pricing.covers import ChosenCover, RateCell, available, choose
from pricing.result import OfferNote, Text
from pricing.rules import Rule
from pricing.tariff import DeclineRule, Tariff

T = TypeVar("T")


class CoverSelection(NamedTuple):
    """The covers chosen for an item, and the asked risks that none of them includes."""

    picks: tuple[ChosenCover, ...]
    uncovered: frozenset[str]


# (a fact that the rule needs, the rest of its condition, the rule). None means no such requirement.
FactorRules = list[tuple[str | None, Predicate | None, Rule]]


class LineRules(NamedTuple):
    """The factors and notes that can apply to a line.

    Lines with the same rules share one `factors` list, so the engine can tell by identity that it need not
    work them out again.
    """

    factors: FactorRules
    notes: list[tuple[Predicate, OfferNote]]


def _compile_rules(rows: tuple[tuple[Alternatives, Rule], ...]) -> FactorRules:
    split = ((*split_fact(when), rule) for when, rule in rows)
    return [(fact, None if rest == ALWAYS else compile_condition(rest), rule) for fact, rest, rule in split]


def _facts_of(tariff: Tariff) -> frozenset[str]:
    """Return the facts that can change a total, a gap or a refusal under this tariff."""
    conditions = [both(grid.when, row.when) for grid in tariff.grids for row in grid.rows]
    for rows in (tariff.sections, tariff.refusals, tariff.factors):
        conditions += [row.when for row in rows]
    named = (x.values for when in conditions for x in clauses_of(when) if x.subject == "fact")
    return frozenset(v.GRANTED_OPTIONS).union(*named)


def _compile_possible(rows: Iterable[tuple[Alternatives, T]], known: Inputs) -> list[tuple[Predicate, T]]:
    return [(compile_condition(rest), row) for when, row in rows if (rest := narrow(when, known))]


class TariffIndex:
    """A checked tariff with its conditions compiled. Raises RequestError if it is inconsistent."""

    def __init__(self, tariff: Tariff) -> None:
        for fault in find_faults(tariff):
            raise fault
        self.tariff = tariff
        self.id = tariff.id
        self.version = tariff.version
        self.title = Text(tariff.ru, tariff.en)
        self.facts = _facts_of(tariff)
        scales = {scale.id: scale for scale in tariff.scales}
        self.rules = [Rule(factor, scales.get(factor.scale or "")) for factor in tariff.factors]
        self.grants = frozenset[str]().union(*(rule.grants for rule in self.rules))
        self.deductible_kinds = frozenset(
            rule.scale.quantity.removeprefix("deductible_") for rule in self.rules if rule.scale
        ).intersection(v.DEDUCTIBLE_KINDS)
        covers = {cover.id: cover for cover in tariff.covers}
        self.rows = [
            (
                v.expand(row.objects),
                both(grid.when, row.when),
                tuple(
                    RateCell(
                        cover.id,
                        grid.id,
                        Text(cover.ru, cover.en),
                        f"{grid.source}: {row.source}",
                        row.rates[cover.id],
                        v.expand(cover.risks),
                        cover.package,
                    )
                    for cover in covers.values()
                    if cover.id in row.rates
                ),
            )
            for grid in tariff.grids
            for row in grid.rows
        ]
        self._sections = _compile_possible(((section.when, section.id) for section in tariff.sections), {})
        refusals = sorted(tariff.refusals, key=lambda refusal: refusal.reason != "term_not_offered")
        self._refusals = _compile_possible(((refusal.when, refusal) for refusal in refusals), {})
        # Filled on first use, so that a cold start pays only for what it prices.
        self._rows_for = cache(self._find_rows)
        self._rules_for = cache(self._find_rules)
        self._compiled = cache(_compile_rules)
        self._select = lru_cache(maxsize=4096)(self._choose)

    def with_section(self, base: Inputs) -> Inputs:
        """Return a copy of the request's inputs with the section of this tariff that applies."""
        inputs = {**base, "section": (), "property_sum": 0, "building_sum": None}
        for holds, section in self._sections:
            if holds(inputs):
                inputs["section"] = (section,)
                break
        return inputs

    def refusal(self, inputs: Inputs) -> DeclineRule | None:
        """Return the first rule by which the tariff declines the request, if any."""
        for holds, refusal in self._refusals:
            if holds(inputs):
                return refusal
        return None

    def select(self, inputs: Inputs) -> CoverSelection:
        """Return the cheapest covers for the current item."""
        rows = self._rows_for(inputs["place"], inputs["section"], inputs["object"])
        return self._select(tuple([cells for holds, cells in rows if holds(inputs)]), inputs["risk"])

    def line_rules(self, inputs: Inputs, cell: RateCell, is_adjusted: bool) -> LineRules:
        """Return the rules that can apply to a line; discretionary factors only if `is_adjusted`."""
        return self._rules_for(
            inputs["place"],
            inputs["section"],
            inputs["whole_year"],
            inputs["object"],
            cell.grid,
            cell.cover,
            is_adjusted,
        )

    def _find_rows(
        self, place: tuple[str], section: tuple[str, ...], objects: tuple[str]
    ) -> list[tuple[Predicate, tuple[RateCell, ...]]]:
        rows = ((when, cells) for covered, when, cells in self.rows if objects[0] in covered)
        return _compile_possible(rows, {"place": place, "section": section, "object": objects})

    def _find_rules(
        self,
        place: tuple[str],
        section: tuple[str, ...],
        whole_year: tuple[str],
        objects: tuple[str],
        grid: str,
        cover: str,
        is_adjusted: bool,
    ) -> LineRules:
        known: Inputs = {"place": place, "section": section, "whole_year": whole_year, "object": objects}
        known.update(grid=(grid,), cover=(cover,))
        rules = (rule for rule in self.rules if is_adjusted or not rule.is_discretionary)
        factors = tuple((rest, rule) for rule in rules if (rest := narrow(rule.factor.when, known)))
        notes = ((note.when, OfferNote(note.id, Text(note.ru, note.en))) for note in self.tariff.notes)
        return LineRules(self._compiled(factors), _compile_possible(notes, known))

    @staticmethod
    def _choose(rows: tuple[tuple[RateCell, ...], ...], asked: frozenset[str]) -> CoverSelection:
        picks = choose(available([cell for cells in rows for cell in cells]), asked)
        return CoverSelection(picks, asked.difference(*(pick.cell.risks for pick in picks)))
