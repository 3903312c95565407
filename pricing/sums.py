"""Turns the asked sums into those that a tariff gives."""

from fractions import Fraction
from functools import partial

from pricing.bounds import SUM_INSURED, fit, scaled
from pricing.conditions import Predicate
from pricing.errors import FormulaFault
from pricing.fields import MAX_MONEY
from pricing.inputs import set_item
from pricing.money import as_decimal
from pricing.tariff import SumRule
from pricing.values import Values


def apply_sum_rule(values: Values, holds: Predicate, rule: SumRule) -> None:
    """Change the sums of `values.items` as one row says. Raise NotEligible where a sum is past its bounds."""
    items, sums = list(values.items), dict[int, Fraction]()
    for position in values.covered(rule.objects):
        set_item(values.inputs, items[position])
        if holds(values.inputs):
            amount = Fraction(items[position].sum_insured)
            sums[position] = values.positive(rule.formula, SUM_INSURED) if rule.formula else amount
    groups = [list(sums)] if rule.together and sums else [[position] for position in sums]
    for group in groups:
        set_item(values.inputs, items[group[0]])
        # The client cannot move a computed sum by asking for another.
        nearest = (lambda _: ()) if rule.formula else partial(scaled, items, group)
        total = sum((sums[position] for position in group), Fraction(0))
        if rule.formula and len(group) > 1:
            # The formula gave each item the sum that they are to have between them.
            total = sums[group[0]]
            sums |= dict.fromkeys(group, total / len(group))
        sums[group[0]] += fit(values, rule, total, group, nearest) - total
    changed = {position: amount for position, amount in sums.items() if amount != items[position].sum_insured}
    for position, amount in changed.items():
        if amount > 10 * MAX_MONEY:
            raise FormulaFault(SUM_INSURED)
        items[position] = items[position].model_copy(update={"sum_insured": as_decimal(amount)})
    if changed:
        values.set_items(items)
