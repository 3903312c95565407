"""Prices the items of one request under one tariff: covers, lines, factors and gaps."""

from functools import lru_cache

from pricing import vocabulary as v
from pricing.conditions import Inputs
from pricing.covers import ChosenCover
from pricing.index import CoverSelection, FactorRules, TariffIndex
from pricing.inputs import set_item
from pricing.money import ZERO, add, multiply, per_rate, rounded
from pricing.request import Deductible, Request
from pricing.result import AppliedFactor, Gap, Line, Offer, OfferNote
from pricing.rules import fixed_at

_BUILDINGS = frozenset(v.BUILDINGS)
_NOTHING = frozenset[str]()
_EXPENSES = frozenset(v.EXPENSES)
_OPTIONS = frozenset(v.GRANTED_OPTIONS)


@lru_cache(maxsize=1024)
def _gaps(position: int, missing: frozenset[str]) -> tuple[Gap, ...]:
    risks = v.in_order(missing - {v.FIRST_RISK})
    return tuple(Gap(position, what) for what in (*risks, v.FIRST_RISK) if what in missing)


class Calculation:
    """One request under one tariff. The hottest path of the bot, hence plain loops throughout."""

    __slots__ = ("adjustments", "deductible", "index", "inputs", "items", "lines", "notes", "request")

    def __init__(self, index: TariffIndex, request: Request, inputs: Inputs) -> None:
        self.index = index
        self.request = request
        self.items = request.items
        self.inputs = inputs
        self.adjustments = request.adjustments.get(index.id) or {}
        self.deductible = request.deductible
        self.lines: list[Line] = []
        self.notes: dict[OfferNote, None] = {}

    def offer(self) -> Offer | None:
        """Return the offer, or None if no item has a line."""
        inputs, items, lines = self.inputs, self.items, self.lines
        selections = self.select_covers()
        # Contract options, and expenses with no rate: a factor on any line provides them.
        options = extras = _OPTIONS & inputs["fact"]
        if not _EXPENSES.isdisjoint(inputs["has"]):
            extras |= self._unpriced_expenses(selections)
        gaps: list[Gap] = []
        provided = _NOTHING
        for position, item in enumerate(items):
            selection = selections[position]
            if not selection.picks:
                gaps.append(Gap(position, v.WHOLE_OBJECT))
                continue
            wanted = selection.uncovered | {v.FIRST_RISK} if item.first_risk else selection.uncovered
            # `select_covers` has already set a single item.
            if len(items) > 1:
                set_item(inputs, item)
            if granted := self._add_lines(position, selection.picks, wanted | extras if extras else wanted):
                provided |= granted
            if wanted:
                gaps += _gaps(position, wanted - granted)
        if not lines:
            return None
        if extras:
            gaps = self._settled_gaps(gaps, options, provided)
        if self.deductible:
            self._note_unused_deductible(self.deductible)
        total, lowest = lines[0].premium, lines[0].premium_min
        for line in lines[1:]:
            total, lowest = add(total, line.premium), add(lowest, line.premium_min)
        index = self.index
        return Offer(
            index.id, index.title, index.version, total, lowest, tuple(lines), tuple(gaps), tuple(self.notes)
        )

    def _unpriced_expenses(self, selections: dict[int, CoverSelection]) -> set[str]:
        unpriced = (self.items[n] for n, found in selections.items() if not found.picks)
        return {name for item in unpriced if item.kind in _EXPENSES for name in item.names}

    def _settled_gaps(self, gaps: list[Gap], options: frozenset[str], provided: frozenset[str]) -> list[Gap]:
        """Drop the expenses that factors provide, and add the options that none does."""
        given = {Gap(n, v.WHOLE_OBJECT) for n, item in enumerate(self.items) if provided & {*item.names}}
        kept = [gap for gap in gaps if gap not in given] if given else gaps
        return kept + [Gap(None, name) for name in v.GRANTED_OPTIONS if name in options - provided]

    def select_covers(self) -> dict[int, CoverSelection]:
        """Choose the covers of each item, by its position.

        Property goes first, because other rates and the factors depend on how much of it is insured.
        """
        inputs, items = self.inputs, self.items
        found: dict[int, CoverSelection] = {}
        property_sum, building_sum = ZERO, ZERO
        for position, item in enumerate(items):
            if (kind := item.kind_of or item.object) in v.PROPERTY:
                set_item(inputs, item)
                found[position] = selection = self._select(position)
                if selection.picks:
                    amount = inputs["sum_insured"]
                    property_sum = add(property_sum, amount) if property_sum else amount
                    if kind in _BUILDINGS:
                        building_sum = max(building_sum, amount)
        inputs["property_sum"], inputs["building_sum"] = property_sum, building_sum or None
        if len(found) < len(items):
            for position, item in enumerate(items):
                if position not in found:
                    set_item(inputs, item)
                    found[position] = self._select(position)
        return found

    def _select(self, position: int) -> CoverSelection:
        """Return the cheapest covers for the current item."""
        return self.index.select(self.inputs)

    def _add_lines(self, position: int, picks: tuple[ChosenCover, ...], wanted: frozenset[str]) -> set[str]:
        """Add a line for each cover of the current item, and return what their factors grant."""
        inputs, amount = self.inputs, self.inputs["sum_insured"]
        granted: set[str] = set()
        last_rules, is_plain = None, not (wanted or self.adjustments or self.deductible)
        for pick in picks:
            cell = pick.cell
            rules, notes = self.index.line_rules(inputs, cell, is_plain)
            if rules is not last_rules:
                last_rules = rules
                inputs["factor"] = applied = self._factors(rules, wanted, granted)
                factors = tuple(applied.values())
                high, low, divisor = per_rate(amount, factors)
            for holds, note in notes:
                if holds(inputs):
                    self.notes[note] = None
            rate = cell.rate
            highest = rounded(multiply(high, rate), divisor)
            lowest = highest if low is high else rounded(multiply(low, rate), divisor)
            self.lines.append(
                Line(
                    position,
                    cell.cover,
                    cell.title,
                    cell.source,
                    amount,
                    rate,
                    factors,
                    highest,
                    lowest,
                    pick.risks,
                    pick.free_risks,
                    pick.rate_apart,
                )
            )
        return granted

    def _factors(
        self, rules: FactorRules, wanted: frozenset[str], granted: set[str]
    ) -> dict[str, AppliedFactor]:
        """Return the factors that apply to the current line, by id, and add what they grant to `granted`."""
        inputs, adjustments, facts = self.inputs, self.adjustments, self.inputs["fact"]
        applied: dict[str, AppliedFactor] = {}
        replaced: tuple[str, ...] = ()
        for fact, holds, rule in rules:
            if fact and fact not in facts:
                continue
            if rule.plain:
                if (not holds or holds(inputs)) and rule.id not in applied:
                    applied[rule.id] = rule.plain
                continue
            if (
                (rule.grants and rule.grants.isdisjoint(wanted))
                or (rule.is_discretionary and rule.id not in adjustments)
                or (holds and not holds(inputs))
                or rule.id in applied
                or not (factor := rule.constant or rule.figure(inputs))
            ):
                continue
            if rule.is_adjustable and rule.id in adjustments:
                factor = fixed_at(factor, adjustments[rule.id])
            applied[rule.id] = factor
            if rule.grants:
                granted |= rule.grants
            if rule.instead_of:
                replaced += (rule.instead_of,)
            if (step := factor.step) and step.at is not None and step.at != rule.quantity(inputs):
                self.notes[rule.between_note] = None
        for factor_id in replaced:
            applied.pop(factor_id, None)
        return applied

    def _note_unused_deductible(self, deductible: Deductible) -> None:
        if not deductible.percent:
            return
        quantity = f"deductible_{deductible.kind}"
        if deductible.kind not in self.index.deductible_kinds:
            self.notes[OfferNote("deductible_kind")] = None
        elif not any(f.step and f.step.quantity == quantity for line in self.lines for f in line.factors):
            self.notes[OfferNote("deductible_small")] = None
