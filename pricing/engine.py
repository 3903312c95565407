"""The calculation. It knows no tariff by name: everything specific is in the tariff's rows."""

from decimal import Decimal
from functools import lru_cache

from pricing import vocabulary as v
from pricing.adjustments import check_ids_and_ranges
from pricing.catalog import Catalog
from pricing.conditions import Scene
from pricing.covers import Pick
from pricing.index import FactorRules, Selection, TariffIndex
from pricing.money import ZERO, add, multiply, per_rate, rounded
from pricing.request import Deductible, Request
from pricing.result import AppliedFactor, Decline, Gap, Line, Offer, OfferNote, Quote
from pricing.rules import fixed_at
from pricing.scene import enter_item, request_scene

_EXPENSES = frozenset(v.EXPENSES)
_OPTIONS = frozenset(v.GRANTED_OPTIONS)


def price(request: Request, catalog: Catalog) -> Quote:
    """Price a request under every tariff, best offer first. Raises RequestError."""
    scene = request_scene(request)
    check_ids_and_ranges(request, catalog, scene)
    offers, declined, named = [], [], request.tariffs
    for index in catalog.active:
        if named is None or index.id in named:
            outcome = price_under(index, request, scene)
            if isinstance(outcome, Offer):
                offers.append(outcome)
            else:
                declined.append(outcome)
    return Quote(best_first(offers), tuple(declined))


def best_first(offers: list[Offer]) -> tuple[Offer, ...]:
    return tuple(sorted(offers, key=lambda offer: (rank(offer), offer.tariff)) if len(offers) > 1 else offers)


def rank(offer: Offer) -> tuple[int, int, Decimal]:
    """Lower is better: whole objects left out, then the other gaps, then the price."""
    if not offer.gaps:
        return 0, 0, offer.total
    objects = sum([gap.what == v.WHOLE_OBJECT for gap in offer.gaps])
    return objects, len(offer.gaps) - objects, offer.total


def price_under(index: TariffIndex, request: Request, scene: Scene) -> Offer | Decline:
    if request.place in index.tariff.places:
        scene = index.enter(scene)
        if refusal := index.refusal(scene):
            return Decline(index.id, index.title, refusal.reason, refusal.asks)
        if offer := _Calculation(index, request, scene).offer():
            return offer
    return Decline(index.id, index.title, "nothing_to_cover")


def least_gaps(index: TariffIndex, request: Request, scene: Scene) -> tuple[int, int]:
    """The gaps, counted as in `rank`, that no factor of the tariff could close. Far cheaper than a price."""
    objects = others = 0
    for position, found in _Calculation(index, request, index.enter(scene)).select_covers().items():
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

    __slots__ = ("adjustments", "index", "lines", "notes", "request", "scene")

    def __init__(self, index: TariffIndex, request: Request, scene: Scene) -> None:
        self.index = index
        self.request = request
        self.scene = scene
        self.adjustments = request.adjustments.get(index.id) or {}
        self.lines: list[Line] = []
        self.notes: dict[OfferNote, None] = {}

    def offer(self) -> Offer | None:
        scene, items, lines = self.scene, self.request.items, self.lines
        selections = self.select_covers()
        # Contract options, and expenses with no rate: a factor on any line provides them.
        options = extras = _OPTIONS & scene["fact"]
        if not _EXPENSES.isdisjoint(scene["has"]):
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
            # A lone item is in the scene already.
            if len(items) > 1:
                enter_item(scene, item)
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
            self._note_idle_deductible(self.request.deductible)
        total = lowest = ZERO
        for line in lines:
            total, lowest = add(total, line.premium), add(lowest, line.premium_min)
        index = self.index
        return Offer(
            index.id, index.title, index.version, total, lowest, tuple(lines), tuple(gaps), tuple(self.notes)
        )

    def select_covers(self) -> dict[int, Selection]:
        """Property goes first, because other rates and the factors depend on which of it has a line."""
        scene, items, select = self.scene, self.request.items, self.index.select
        found: dict[int, Selection] = {}
        property_sum, building_sum = ZERO, ZERO
        for position, item in enumerate(items):
            if item.object in v.PROPERTY:
                enter_item(scene, item)
                found[position] = selection = select(scene)
                if selection.picks:
                    property_sum = add(property_sum, item.sum_insured)
                    if item.object in v.BUILDINGS:
                        building_sum = max(building_sum, item.sum_insured)
        scene["property_sum"], scene["building_sum"] = property_sum, building_sum or None
        if len(found) < len(items):
            for position, item in enumerate(items):
                if position not in found:
                    enter_item(scene, item)
                    found[position] = select(scene)
        return found

    def _add_lines(self, position: int, picks: tuple[Pick, ...], wanted: frozenset[str]) -> set[str]:
        """Prices the scene's item, and returns what its factors grant."""
        scene, amount = self.scene, self.scene["sum_insured"]
        granted: set[str] = set()
        last_rules = None
        for cell, risks, free_risks, rate_apart in picks:
            rules, notes = self.index.line_rules(scene, cell, bool(self.adjustments))
            if rules is not last_rules:
                last_rules = rules
                scene["factor"] = applied = self._factors(rules, wanted, granted)
                factors = tuple(applied.values())
                high, low, divisor = per_rate(amount, factors)
            for holds, note in notes:
                if holds(scene):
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
        scene, adjustments, facts = self.scene, self.adjustments, self.scene["fact"]
        applied: dict[str, AppliedFactor] = {}
        replaced = []
        for fact, holds, rule in rules:
            if (
                (fact and fact not in facts)
                or (rule.grants and rule.grants.isdisjoint(wanted))
                or (rule.is_discretionary and rule.id not in adjustments)
                or (holds and not holds(scene))
                or rule.id in applied
                or not (factor := rule.constant or rule.figure(scene))
            ):
                continue
            if rule.is_adjustable and rule.id in adjustments:
                factor = fixed_at(factor, adjustments[rule.id])
            applied[rule.id] = factor
            if rule.grants:
                granted |= rule.grants
            if rule.instead_of:
                replaced.append(rule.instead_of)
            if (step := factor.step) and step.at is not None and step.at != scene[step.quantity]:
                self.notes[rule.between_note] = None
        for factor_id in replaced:
            applied.pop(factor_id, None)
        return applied

    def _note_idle_deductible(self, deductible: Deductible) -> None:
        if not deductible.percent:
            return
        quantity = f"deductible_{deductible.kind}"
        if deductible.kind not in self.index.deductible_kinds:
            self.notes[OfferNote("deductible_kind")] = None
        elif not any(f.step and f.step.quantity == quantity for line in self.lines for f in line.factors):
            self.notes[OfferNote("deductible_small")] = None
