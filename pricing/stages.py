"""The calculation for a tariff that has more than rates and factors.

In order: sums, checks and the start; boxes; the lines, whose rates and bases may be formulas; the finish.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from pricing import vocabulary as v
from pricing.boxes import ChosenBox, choose_boxes
from pricing.calculation import Calculation
from pricing.conditions import VALUES, Inputs, Predicate, Stage
from pricing.consistency import REQUEST_FIELDS
from pricing.covers import ChosenCover, RateCell, available, choose
from pricing.errors import FormulaFault, MissingAnswer, NotEligible
from pricing.finish import StepInForce, finished
from pricing.formulas import units as u
from pricing.formulas.syntax import Formula
from pricing.index import CoverSelection, TariffIndex
from pricing.inputs import set_item
from pricing.money import ZERO, add_up, as_decimal, as_money, exact_premium, rounded, sum_and_rate
from pricing.request import Request
from pricing.result import GivenSum, Limit, Line, Offer, OfferNote, Text
from pricing.sums import apply_sum_rule
from pricing.tariff import FACTOR_BOUNDS, DeclineRule, FinishStep
from pricing.values import Values

_FINISH = Text("Итог", "Total")


class _Charge(NamedTuple):
    """What a cover costs for one item, with its formulas worked out. The fields are a Line's."""

    sum_insured: Decimal
    rate: Decimal
    amount: Decimal | None = None
    base: Text | None = None


class StagedCalculation(Calculation):
    """`offer` may raise NotEligible, MissingAnswer or FormulaFault.

    A tariff asks no question while it would refuse whatever the answer, or has nothing to cover.
    """

    def __init__(self, index: TariffIndex, request: Request, inputs: Inputs) -> None:
        super().__init__(index, request, inputs)
        self._values: Values = inputs[VALUES]
        self._missing: dict[str, None] = {}
        self._breach: NotEligible | None = None
        self._boxes: list[ChosenBox] = []
        self._box_is_unknown = bool(index.boxes)
        self._starts: date | None = None
        self._needs_approval = False
        # By (item, cover): the charge of each cover that was considered.
        self._charges: dict[tuple[int, str], _Charge] = {}
        # By cover: the items that have a rate for it, with the risks that it gives to each.
        self._offered: dict[str, dict[int, frozenset[str]]] = {}
        # By cover that is charged once: its line, and what the line's factors grant.
        self._charged: dict[str, tuple[Line, frozenset[str]]] = {}
        # By cover: the items that take it, each with the asked risks that only a factor could still give.
        self._taken: dict[str, dict[int, frozenset[str]]] = {}
        self._covered: set[int] = set()
        # The cell of each line.
        self._cells: list[RateCell] = []

    def offer(self) -> Offer | None:
        self._check_request()
        offer, steps = None, list[StepInForce]()
        with self._noting_stops():
            if (offer := super().offer()) is None and not (self._breach or self._box_is_unknown):
                return None
        values = self._values.worked_out()
        if offer:
            with self._noting_stops():
                steps = list(self._finish_steps())
        if self._breach:
            raise self._breach
        if self._missing:
            raise MissingAnswer(*self._missing)
        assert offer
        lines, offer.commission = finished(self._with_shared_items(), steps, self.index.by_term.factors)
        offer.lines = tuple(lines)
        offer.total, offer.total_min = add_up(x.premium for x in lines), add_up(x.premium_min for x in lines)
        if offer.total_min <= 0:
            raise FormulaFault(_FINISH)
        # A factor on the total may have added one.
        offer.notes = tuple(self.notes)
        offer.sums, offer.values, offer.starts = self._given_sums(), values, self._starts
        offer.needs_approval, offer.questions = self._needs_approval, tuple(self._values.optional)
        return offer

    @contextmanager
    def _noting_stops(self) -> Iterator[None]:
        """Note a missing answer or a broken limit, and go on to find what else there is to say."""
        try:
            yield
        except MissingAnswer as missing:
            self._missing[missing.question] = None
        except NotEligible as breach:
            self._breach = self._breach or breach

    def _check_request(self) -> None:
        values, index = self._values, self.index
        for holds, rule in index.sums:
            with self._noting_stops():
                apply_sum_rule(values, holds, rule)
        if self._missing:
            values.sums_wait_for = MissingAnswer(*self._missing)
        self.items = values.items
        for holds, check in index.checks:
            refusal = None
            with self._noting_stops():
                refusal = self._check(holds, check)
            # It goes before a limit: the nearest sum is of no use to a client who would be refused anyway.
            if refusal:
                raise NotEligible(refusal)
        with self._noting_stops():
            self._check_start()
        with self._noting_stops():
            self._boxes, self._box_is_unknown = choose_boxes(values), False

    def _check(self, holds: Predicate, check: DeclineRule) -> Text | None:
        """Apply one check, and return its reason if it refuses."""
        if not self._holds_for_any_item(holds, check):
            return None
        if check.reason == "not_eligible":
            return self._values.fill(check.ru, check.en)
        if check.reason == "needs_approval":
            self._needs_approval = True
            reason = self._values.fill(check.ru, check.en) if check.ru else None
            self.notes[OfferNote("needs_approval", reason, is_term=True)] = None
        elif check.asks and not self._is_answered(check.asks):
            raise MissingAnswer(check.asks)
        return None

    def _is_answered(self, name: str) -> bool:
        return (
            getattr(self.request, name) is not None
            if name in REQUEST_FIELDS
            else name in self.request.answers
        )

    def _holds_for_any_item(self, holds: Predicate, check: DeclineRule) -> bool:
        if self.index.stage_of(check.when) < Stage.ITEM:
            return holds(self.inputs)
        for position in self._values.covered(v.OBJECTS):
            set_item(self.inputs, self.items[position])
            if holds(self.inputs):
                return True
        return False

    def _check_start(self) -> None:
        earliest, asked = self._values.earliest_start(), self.request.term.start
        if earliest and asked and asked < earliest:
            raise NotEligible(limit=Limit("too_early", day=earliest))
        self._starts = earliest and (asked or earliest)

    def _select(self, position: int) -> CoverSelection:
        selection = self._choose_covers(position)
        for pick in selection.picks:
            self._taken.setdefault(pick.cell.cover, {})[position] = selection.uncovered
        return selection

    def _choose_covers(self, position: int) -> CoverSelection:
        """Give the item the box's risks, if it is in the box, and the cheapest covers for the rest."""
        asked, picks = self.inputs["risk"], tuple[ChosenCover, ...]()
        if chosen := next((x for x in self._boxes if position in x.risks), None):
            box, risks = chosen.box, chosen.risks[position]
            cell = RateCell(box.id, "", Text(box.ru, box.en), "", ZERO, risks, False, once=True)
            total = add_up(given.amount for given in chosen.sums)
            self._charges[position, box.id] = _Charge(total, ZERO, chosen.price)
            self._offered.setdefault(box.id, {})[position] = risks
            picks, asked = (
                (ChosenCover(cell, v.in_order(risks), v.in_order(risks - asked), None),),
                asked - risks,
            )
            if not asked:
                return CoverSelection(picks, asked)
        cells = available(self._rate_cells())
        for cell in cells:
            self._offered.setdefault(cell.cover, {})[position] = cell.risks
        # A formula is worked out, and may ask, only for a cover that the item might take.
        wanted = (x for x in cells if x.required or not x.risks or not x.risks.isdisjoint(asked))
        picks += choose(tuple(self._priced(position, cell) for cell in wanted), asked)
        return CoverSelection(picks, asked.difference(*(pick.cell.risks for pick in picks)))

    def _rate_cells(self) -> list[RateCell]:
        inputs, found = self.inputs, dict[str, RateCell]()
        for holds, cells in self.index.rows_for(inputs["place"], inputs["section"], inputs["object"]):
            if any(cell.cover not in found for cell in cells) and holds(inputs):
                found = {cell.cover: cell for cell in cells} | found
        return [found[cover.id] for cover in self.index.tariff.covers if cover.id in found]

    def _priced(self, position: int, cell: RateCell) -> RateCell:
        """Work out the cell's charge, and return the cell with the rate on the item's sum that equals it."""
        values, own_sum = self._values, self.inputs["sum_insured"]
        charge, once = _Charge(own_sum, cell.rate), cell.once
        if cell.base:
            base = as_decimal(values.positive(cell.base, cell.title, or_zero=True))
            charge = _Charge(base, cell.rate, None, self._title_of(cell.base))
            once = once or all(info.stage < Stage.ITEM for info in self.index.names.of_formula(cell.base))
        if cell.formula:
            figure = as_decimal(values.positive(cell.formula, cell.title, or_zero=True))
            is_money = values.unit(cell.formula) == u.MONEY
            if figure > 100 and not is_money:
                raise FormulaFault(cell.title)
            charge = charge._replace(rate=ZERO, amount=figure) if is_money else charge._replace(rate=figure)
        self._charges[position, cell.cover] = charge
        if not (cell.base or cell.formula):
            return cell
        cost = (
            Fraction(charge.sum_insured) * Fraction(charge.rate)
            if charge.amount is None
            else 100 * Fraction(charge.amount)
        )
        return replace(cell, rate=as_decimal(cost / Fraction(own_sum)), once=once)

    def _title_of(self, base: Decimal | Formula) -> Text:
        """Return the title of the value or shared sum that the base is. It is empty for any other base."""
        tariff = self.index.tariff
        named = (
            Text(x.ru, x.en) for rows in (tariff.values, tariff.shared_sums) for x in rows if x.id == base
        )
        return next(named, Text(""))

    def _add_lines(self, position: int, picks: tuple[ChosenCover, ...], wanted: frozenset[str]) -> set[str]:
        inputs, granted = self.inputs, set[str]()
        self._covered.add(position)
        for pick in picks:
            cell = pick.cell
            rules, notes = self.index.line_rules(inputs, cell, is_plain=False)
            is_charged, takers = cell.cover in self._charged, self._taken[cell.cover]
            # A line that is charged once takes the factors that any of its items asks for.
            asked = wanted.union(*takers.values()) if cell.once else wanted
            inputs["factor"] = applied = {} if is_charged else self._factors(rules, asked, granted)
            for holds, note in notes:
                if holds(inputs):
                    assert note.text
                    self.notes[replace(note, text=self._values.fill(note.text.ru, note.text.en))] = None
            if is_charged:
                granted |= self._charged[cell.cover][1]
                continue
            sum_insured, rate, amount, base = self._charges[position, cell.cover]
            if cell.once and cell.grid and not cell.base:
                sum_insured = add_up(self.items[n].sum_insured for n in takers)
            line = Line(
                position,
                cell.cover,
                cell.title,
                cell.source,
                sum_insured,
                rate,
                tuple(applied.values()),
                ZERO,
                ZERO,
                pick.risks,
                pick.free_risks,
            )
            line.amount, line.base = amount, base
            line.rate_apart = None if cell.base or amount is not None else pick.rate_apart
            line.premium, line.premium_min = (
                rounded(*exact_premium(*sum_and_rate(line), line.factors, lowest=lowest))
                for lowest in (False, True)
            )
            self.lines.append(line)
            self._cells.append(cell)
            if cell.once:
                grants = frozenset[str]().union(*(rule.grants for _, _, rule in rules if rule.id in applied))
                self._charged[cell.cover] = line, grants
        return granted

    def _with_shared_items(self) -> list[Line]:
        """Return the lines, each that is charged once naming the other items that it covers."""
        for cover, (line, _) in self._charged.items():
            # A rate on a common base pays for every item that it could be asked for.
            payers = self._covered if line.base else self._taken[cover]
            items = {n: risks for n, risks in self._offered[cover].items() if n in payers}
            risks = frozenset[str]().union(*items.values())
            asked = frozenset[str]().union(*(self.items[n].asked for n in items))
            line.also = tuple(sorted(items.keys() - {line.item}))
            line.risks, line.free_risks = v.in_order(risks), v.in_order(risks - asked)
        return self.lines

    def _finish_steps(self) -> Iterator[StepInForce]:
        for holds, step in self.index.finish:
            chosen = None
            if self.index.stage_of(step.when) >= Stage.ITEM:
                if not (chosen := [n for n in range(len(self.lines)) if self._holds_for_line(holds, n)]):
                    continue
            elif not holds(self.inputs):
                continue
            if found := self._step_in_force(step):
                yield found._replace(lines=chosen, mode=step.mode)

    def _holds_for_line(self, holds: Predicate, number: int) -> bool:
        cell = self._cells[number]
        set_item(self.inputs, self.items[self.lines[number].item or 0])
        self.inputs.update(cover=(cell.cover,), grid=(cell.grid,))
        return holds(self.inputs)

    def _step_in_force(self, step: FinishStep) -> StepInForce | None:
        title = Text(step.ru, step.en)
        if step.factor:
            factor = self._factors(self.index.total_rules[step.factor], frozenset(), set()).get(step.factor)
            if not factor:
                return None
            return StepInForce(
                step.kind, Fraction(0), factor=factor, title=title if step.ru else factor.title
            )
        assert step.value
        if step.kind in FACTOR_BOUNDS:
            return self._bound_in_force(step, title)
        is_money = self._values.unit(step.value) == u.MONEY
        figure = self._values.positive(
            step.value, title if step.ru else _FINISH, or_zero=not step.kind.startswith("round")
        )
        if step.kind == "commission_gross" and not is_money and figure >= 100:
            raise FormulaFault(title if step.ru else _FINISH)
        return StepInForce(step.kind, figure, is_money=is_money, title=title)

    def _bound_in_force(self, step: FinishStep, title: Text) -> StepInForce:
        """Return the step with its bound as a plain number: a discount of 30% is 0.7."""
        assert step.value
        named = title if step.ru else _FINISH
        is_discount = step.kind == "greatest_discount"
        bound = self._values.positive(step.value, named, or_zero=is_discount)
        if is_discount or self._values.unit(step.value) == u.PERCENT:
            bound = 1 - bound / 100 if is_discount else bound / 100
        if bound <= 0:
            raise FormulaFault(named)
        return StepInForce(step.kind, bound, title=title)

    def _given_sums(self) -> tuple[GivenSum, ...]:
        """Return the sums of the box and of shared sums, and those of items that differ from the asked."""
        bases = {x.base for x in self._cells if x.base}
        used = frozenset[str]().union(*(x.uses for base in bases for x in self.index.names.of_formula(base)))
        shared = (x for name, sums in self._values.shared.items() if name in used for x in sums)
        sums = [*(given for box in self._boxes for given in box.sums), *shared]
        listed = {position for given in sums for position in given.items}
        for position in sorted(self._covered - listed):
            if (amount := self.items[position].sum_insured) != self.request.items[position].sum_insured:
                sums.append(GivenSum(as_money(Fraction(amount)), (position,)))
        return tuple(sums)
