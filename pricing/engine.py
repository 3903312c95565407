"""The calculation. It knows no tariff by name: everything specific is in the tariff's rows."""

from decimal import Decimal
from functools import lru_cache

from pricing import vocabulary as v
from pricing.adjustments import check_ids_and_ranges
from pricing.catalog import Catalog
from pricing.conditions import Inputs
from pricing.covers import ChosenCover
from pricing.index import CoverSelection, FactorRules, TariffIndex
from pricing.inputs import request_inputs, set_item
from pricing.money import ZERO, add, multiply, per_rate, rounded
from pricing.request import Deductible, Request
from pricing.result import AppliedFactor, Decline, Gap, Line, Offer, OfferNote, Quote
from pricing.rules import fixed_at

_EXPENSES = frozenset(v.EXPENSES)
_OPTIONS = frozenset(v.GRANTED_OPTIONS)


def price(request: Request, catalog: Catalog) -> Quote:
    """Price a request under every tariff, best offer first. Raises RequestError."""
    inputs = request_inputs(request)
    check_ids_and_ranges(request, catalog, inputs)
    offers, declined, named = [], [], request.tariffs
    for index in catalog.active:
        if named is None or index.id in named:
            outcome = price_under(index, request, inputs)
            if isinstance(outcome, Offer):
                offers.append(outcome)
            else:
                declined.append(outcome)
    return Quote(best_first(offers), tuple(declined))


def best_first(offers: list[Offer]) -> tuple[Offer, ...]:
    """Sort offers by `rank`, and equal ones by tariff id."""
    return tuple(sorted(offers, key=lambda offer: (rank(offer), offer.tariff)) if len(offers) > 1 else offers)


def rank(offer: Offer) -> tuple[int, int, Decimal]:
    """Return an offer's sort key, lower being better: whole objects left out, other gaps, the price."""
    if not offer.gaps:
        return 0, 0, offer.total
    objects = sum([gap.what == v.WHOLE_OBJECT for gap in offer.gaps])
    return objects, len(offer.gaps) - objects, offer.total


def price_under(index: TariffIndex, request: Request, inputs: Inputs) -> Offer | Decline:
    """Price a request under one tariff, or say why the tariff declines it."""
    if request.place in index.tariff.places:
        inputs = index.with_section(inputs)
        if refusal := index.refusal(inputs):
            return Decline(index.id, index.title, refusal.reason, refusal.asks)
        if offer := _Calculation(index, request, inputs).offer():
            return offer
    return Decline(index.id, index.title, "nothing_to_cover")


def least_gaps(index: TariffIndex, request: Request, inputs: Inputs) -> tuple[int, int]:
    """Return the fewest gaps, counted as in `rank`, that the tariff's offer can have, without pricing it."""
    objects = others = 0
    for position, found in _Calculation(index, request, index.with_section(inputs)).select_covers().items():
        if found.picks:
            others += len(found.uncovered - index.grants)
        else:
            objects += request.items[position].object not in index.grants
    return objects, others


@lru_cache(maxsize=1024)
def _gaps(position: int, missing: frozenset[str]) -> tuple[Gap, ...]:
    return tuple(Gap(position, what) for what in (*v.RISKS, v.FIRST_RISK) if what in missing)


class _Calculation:
    """One request under one tariff. The hottest path of the bot, hence plain loops throughout."""

    __slots__ = ("adjustments", "index", "inputs", "lines", "notes", "request")

    def __init__(self, index: TariffIndex, request: Request, inputs: Inputs) -> None:
        self.index = index
        self.request = request
        self.inputs = inputs
        self.adjustments = request.adjustments.get(index.id) or {}
        self.lines: list[Line] = []
        self.notes: dict[OfferNote, None] = {}

    def offer(self) -> Offer | None:
        inputs, items, lines = self.inputs, self.request.items, self.lines
        selections = self.select_covers()
        # Contract options, and expenses with no rate: a factor on any line provides them.
        options = extras = _OPTIONS & inputs["fact"]
        if not _EXPENSES.isdisjoint(inputs["has"]):
            extras |= _EXPENSES & {items[n].object for n, found in selections.items() if not found.picks}
        gaps: list[Gap] = []
        provided: set[str] = set()
        for position, item in enumerate(items):
            picks, wanted = selections[position]
            if not picks:
                gaps.append(Gap(position, v.WHOLE_OBJECT))
                continue
            if item.first_risk:
                wanted |= {v.FIRST_RISK}
            # `select_covers` has already set a single item.
            if len(items) > 1:
                set_item(inputs, item)
            granted = self._add_lines(position, picks, wanted | extras)
            provided |= granted
            if wanted:
                gaps += _gaps(position, wanted - granted)
        if not lines:
            return None
        if extras:
            given = {Gap(n, v.WHOLE_OBJECT) for n, item in enumerate(items) if item.object in provided}
            gaps = [gap for gap in gaps if gap not in given] if given else gaps
            gaps += [Gap(None, name) for name in v.GRANTED_OPTIONS if name in options - provided]
        if self.request.deductible:
            self._note_unused_deductible(self.request.deductible)
        total = lowest = ZERO
        for line in lines:
            total, lowest = add(total, line.premium), add(lowest, line.premium_min)
        index = self.index
        return Offer(
            index.id, index.title, index.version, total, lowest, tuple(lines), tuple(gaps), tuple(self.notes)
        )

    def select_covers(self) -> dict[int, CoverSelection]:
        """Choose the covers of each item, by its position.

        Property goes first, because other rates and the factors depend on how much of it is insured.
        """
        inputs, items, select = self.inputs, self.request.items, self.index.select
        found: dict[int, CoverSelection] = {}
        property_sum, building_sum = ZERO, ZERO
        for position, item in enumerate(items):
            if item.object in v.PROPERTY:
                set_item(inputs, item)
                found[position] = selection = select(inputs)
                if selection.picks:
                    property_sum = add(property_sum, item.sum_insured)
                    if item.object in v.BUILDINGS:
                        building_sum = max(building_sum, item.sum_insured)
        inputs["property_sum"], inputs["building_sum"] = property_sum, building_sum or None
        if len(found) < len(items):
            for position, item in enumerate(items):
                if position not in found:
                    set_item(inputs, item)
                    found[position] = select(inputs)
        return found

    def _add_lines(self, position: int, picks: tuple[ChosenCover, ...], wanted: frozenset[str]) -> set[str]:
        """Add a line for each cover of the current item, and return what their factors grant."""
        inputs, amount = self.inputs, self.inputs["sum_insured"]
        granted: set[str] = set()
        last_rules = None
        for cell, risks, free_risks, rate_apart in picks:
            rules, notes = self.index.line_rules(inputs, cell, bool(self.adjustments))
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
                    risks,
                    free_risks,
                    rate_apart,
                )
            )
        return granted

    def _factors(
        self, rules: FactorRules, wanted: frozenset[str], granted: set[str]
    ) -> dict[str, AppliedFactor]:
        """Return the factors that apply to the current line, by id, and add what they grant to `granted`."""
        inputs, adjustments, facts = self.inputs, self.adjustments, self.inputs["fact"]
        applied: dict[str, AppliedFactor] = {}
        replaced = []
        for fact, holds, rule in rules:
            if (
                (fact and fact not in facts)
                or (rule.grants and rule.grants.isdisjoint(wanted))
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
                replaced.append(rule.instead_of)
            if (step := factor.step) and step.at is not None and step.at != inputs[step.quantity]:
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
