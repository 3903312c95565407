"""A tariff indexed for pricing: for each place, section and object, only the rows that can apply."""

from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from pricing import vocabulary as v
from pricing.conditions import (
    ALWAYS,
    Alternatives,
    Scene,
    Test,
    both,
    clauses_of,
    compile_condition,
    narrow,
    split_fact,
)
from pricing.consistency import find_faults
from pricing.covers import Cell, Pick, available, choose
from pricing.result import OfferNote, Text
from pricing.rules import Rule
from pricing.tariff import Refusal, Tariff

T = TypeVar("T")


class Selection(NamedTuple):
    picks: tuple[Pick, ...]
    uncovered: frozenset[str]


# A rule, after the fact that it needs and the rest of its condition. None asks for nothing.
FactorRules = list[tuple[str | None, Test | None, Rule]]


class LineRules(NamedTuple):
    """Lines under the same factors' rules get the same list object, so its outcome can be reused."""

    factors: FactorRules
    notes: list[tuple[Test, OfferNote]]


def _compile_rules(rows: tuple[tuple[Alternatives, Rule], ...]) -> FactorRules:
    split = ((*split_fact(when), rule) for when, rule in rows)
    return [(fact, None if rest == ALWAYS else compile_condition(rest), rule) for fact, rest, rule in split]


def _facts_of(tariff: Tariff) -> frozenset[str]:
    """Those that can move a total, a gap or a refusal: the ones that conditions name, and the options."""
    conditions = [both(grid.when, row.when) for grid in tariff.grids for row in grid.rows]
    for rows in (tariff.sections, tariff.refusals, tariff.factors):
        conditions += [row.when for row in rows]
    named = (x.values for when in conditions for x in clauses_of(when) if x.subject == "fact")
    return frozenset(v.GRANTED_OPTIONS).union(*named)


def _possible(rows: Iterable[tuple[Alternatives, T]], known: Scene) -> list[tuple[Test, T]]:
    return [(compile_condition(rest), row) for when, row in rows if (rest := narrow(when, known))]


class TariffIndex:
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
                    Cell(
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
        self._sections = _possible(((section.when, section.id) for section in tariff.sections), {})
        refusals = sorted(tariff.refusals, key=lambda refusal: refusal.reason != "term_not_offered")
        self._refusals = _possible(((refusal.when, refusal) for refusal in refusals), {})
        # Filled on first use, so that a cold start pays only for what it prices.
        self._rows_for = cache(self._find_rows)
        self._rules_for = cache(self._find_rules)
        self._compiled = cache(_compile_rules)
        self._select = lru_cache(maxsize=4096)(self._choose)

    def enter(self, request_scene: Scene) -> Scene:
        """The request's scene with this tariff's section."""
        scene = {**request_scene, "section": (), "property_sum": 0, "building_sum": None}
        for holds, section in self._sections:
            if holds(scene):
                scene["section"] = (section,)
                break
        return scene

    def refusal(self, scene: Scene) -> Refusal | None:
        for holds, refusal in self._refusals:
            if holds(scene):
                return refusal
        return None

    def select(self, scene: Scene) -> Selection:
        """The cheapest covers for the scene's item."""
        rows = self._rows_for(scene["place"], scene["section"], scene["object"])
        return self._select(tuple([cells for holds, cells in rows if holds(scene)]), scene["risk"])

    def line_rules(self, scene: Scene, cell: Cell, is_adjusted: bool) -> LineRules:
        """Discretionary factors are left out unless the request sets some factor by hand."""
        return self._rules_for(
            scene["place"],
            scene["section"],
            scene["whole_year"],
            scene["object"],
            cell.grid,
            cell.cover,
            is_adjusted,
        )

    def _find_rows(
        self, place: tuple[str], section: tuple[str, ...], objects: tuple[str]
    ) -> list[tuple[Test, tuple[Cell, ...]]]:
        rows = ((when, cells) for covered, when, cells in self.rows if objects[0] in covered)
        return _possible(rows, {"place": place, "section": section, "object": objects})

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
        known: Scene = {"place": place, "section": section, "whole_year": whole_year, "object": objects}
        known.update(grid=(grid,), cover=(cover,))
        rules = (rule for rule in self.rules if is_adjusted or not rule.is_discretionary)
        factors = tuple((rest, rule) for rule in rules if (rest := narrow(rule.factor.when, known)))
        notes = ((note.when, OfferNote(note.id, Text(note.ru, note.en))) for note in self.tariff.notes)
        return LineRules(self._compiled(factors), _possible(notes, known))

    @staticmethod
    def _choose(rows: tuple[tuple[Cell, ...], ...], asked: frozenset[str]) -> Selection:
        picks = choose(available([cell for cells in rows for cell in cells]), asked)
        return Selection(picks, asked.difference(*(pick.cell.risks for pick in picks)))
