"""The calculation. It knows no tariff by name: everything specific is in the tariff's rows."""

from collections.abc import Mapping
from decimal import Decimal

from pricing import vocabulary as v
from pricing.adjustments import check_ids_and_ranges
from pricing.catalog import Catalog
from pricing.conditions import Scene
from pricing.covers import Pick
from pricing.index import LineRules, Selection, TariffIndex
from pricing.money import add_up, premium
from pricing.request import Item, Request
from pricing.result import AppliedFactor, Decline, Gap, Line, Offer, OfferNote, Quote
from pricing.rules import fixed_at
from pricing.scene import enter_item, request_scene


def price(request: Request, catalog: Catalog) -> Quote:
    """Price a request under every tariff, best offer first. Raises RequestError."""
    scene = request_scene(request)
    check_ids_and_ranges(request, catalog, scene)
    offers, declined = [], []
    for index in catalog.active:
        if request.tariffs is None or index.id in request.tariffs:
            outcome = _price_under(index, request, scene)
            if isinstance(outcome, Offer):
                offers.append(outcome)
            else:
                declined.append(outcome)
    if len(offers) > 1:
        offers.sort(key=lambda offer: (rank(offer), offer.tariff))
    return Quote(tuple(offers), tuple(declined))


def rank(offer: Offer) -> tuple[int, int, Decimal]:
    """Lower is better: whole objects left out, then the other gaps, then the price."""
    objects = sum([gap.what == v.WHOLE_OBJECT for gap in offer.gaps])
    return objects, len(offer.gaps) - objects, offer.total


def _price_under(index: TariffIndex, request: Request, scene: Scene) -> Offer | Decline:
    if request.place in index.tariff.places:
        scene = index.enter(scene)
        if refusal := index.refusal(scene):
            return Decline(index.id, index.title, refusal.reason, refusal.asks)
        if offer := _Calculation(index, request, scene).offer():
            return offer
    return Decline(index.id, index.title, "nothing_to_cover")


class _Calculation:
    """One request under one tariff."""

    def __init__(self, index: TariffIndex, request: Request, scene: Scene) -> None:
        self.index = index
        self.request = request
        self.scene = scene
        self.adjustments: Mapping[str, Decimal] = request.adjustments.get(index.id, {})
        self.notes: dict[OfferNote, None] = {}

    def offer(self) -> Offer | None:
        items = self.request.items
        selections = self._select_covers()
        # Expenses with no rate, and contract options: a factor on any line provides them.
        extras = {item.object for item, found in zip(items, selections, strict=True) if not found.picks}
        extras.intersection_update(v.EXPENSES)
        extras.update(self.scene["fact"].intersection(v.GRANTED_OPTIONS))
        lines: list[Line] = []
        lacking: list[frozenset[str]] = []
        provided: set[str] = set()
        for position, (item, selection) in enumerate(zip(items, selections, strict=True)):
            wanted = selection.uncovered | {v.FIRST_RISK} if item.first_risk else selection.uncovered
            granted: set[str] = set()
            if selection.picks:
                enter_item(self.scene, item)
                for pick in selection.picks:
                    lines.append(self._line(position, item, pick, wanted | extras, granted))
            lacking.append(wanted - granted)
            provided |= granted
        if not lines:
            return None
        gaps = []
        for position, item in enumerate(items):
            if selections[position].picks:
                if missing := lacking[position]:
                    gaps += [Gap(position, what) for what in (*v.RISKS, v.FIRST_RISK) if what in missing]
            elif item.object not in provided:
                gaps.append(Gap(position, v.WHOLE_OBJECT))
        gaps += [
            Gap(None, option) for option in v.GRANTED_OPTIONS if option in extras and option not in provided
        ]
        self._note_idle_deductible(lines)
        return Offer(
            self.index.id,
            self.index.title,
            self.index.version,
            add_up([line.premium for line in lines]),
            add_up([line.premium_min for line in lines]),
            tuple(lines),
            tuple(gaps),
            tuple(self.notes),
        )

    def _select_covers(self) -> list[Selection]:
        """Property goes first, because other rates and the factors depend on which of it has a line."""
        scene, items = self.scene, self.request.items
        found: dict[int, Selection] = {}
        insured = []
        for position, item in enumerate(items):
            if item.object in v.PROPERTY:
                enter_item(scene, item)
                found[position] = self.index.select(scene)
                if found[position].picks:
                    insured.append(item)
        scene["property_sum"] = add_up([item.sum_insured for item in insured])
        scene["building_sum"] = max([i.sum_insured for i in insured if i.object in v.BUILDINGS], default=None)
        for position, item in enumerate(items):
            if position not in found:
                enter_item(scene, item)
                found[position] = self.index.select(scene)
        return [found[position] for position in range(len(items))]

    def _line(self, position: int, item: Item, pick: Pick, wanted: frozenset[str], granted: set[str]) -> Line:
        cell = pick.cell
        rules = self.index.line_rules(self.scene, cell)
        applied = self._factors(rules, wanted, granted)
        self.scene["factor"] = applied
        for holds, note in rules.notes:
            if holds(self.scene):
                self.notes[note] = None
        factors = tuple(applied.values())
        highest = lowest = premium(item.sum_insured, cell.rate, factors)
        if any([factor.low != factor.value for factor in factors]):  # noqa: C419 - a list is faster here
            lowest = premium(item.sum_insured, cell.rate, factors, lowest=True)
        return Line(
            position,
            cell.cover,
            cell.title,
            cell.source,
            item.sum_insured,
            cell.rate,
            factors,
            highest,
            lowest,
            pick.risks,
            pick.free_risks,
            pick.rate_apart,
        )

    def _factors(
        self, rules: LineRules, wanted: frozenset[str], granted: set[str]
    ) -> dict[str, AppliedFactor]:
        scene, adjustments = self.scene, self.adjustments
        applied: dict[str, AppliedFactor] = {}
        replaced = []
        for holds, rule in rules.factors:
            if (
                (rule.is_discretionary and rule.id not in adjustments)
                or (rule.grants and rule.grants.isdisjoint(wanted))
                or not holds(scene)
                or rule.id in applied
                or not (factor := rule.figure(scene))
            ):
                continue
            if rule.is_adjustable and rule.id in adjustments:
                factor = fixed_at(factor, adjustments[rule.id])
            applied[rule.id] = factor
            granted.update(rule.grants)
            if rule.factor.instead_of:
                replaced.append(rule.factor.instead_of)
            if factor.step and factor.step.at not in (None, scene[factor.step.quantity]):
                self.notes[rule.between_note] = None
        for factor_id in replaced:
            applied.pop(factor_id, None)
        return applied

    def _note_idle_deductible(self, lines: list[Line]) -> None:
        deductible = self.request.deductible
        if not deductible or not deductible.percent:
            return
        quantity = f"deductible_{deductible.kind}"
        if deductible.kind not in self.index.deductible_kinds:
            self.notes[OfferNote("deductible_kind")] = None
        elif not any(f.step and f.step.quantity == quantity for line in lines for f in line.factors):
            self.notes[OfferNote("deductible_small")] = None
