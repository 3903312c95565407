"""One sum that several objects share, each up to its part of it."""

from fractions import Fraction

from pricing.bounds import Nearest, fit, scaled
from pricing.money import as_money
from pricing.result import GivenSum, Text
from pricing.scope import SumScope
from pricing.tariff import Share


def shared_sum(scope: SumScope, name: str) -> tuple[Fraction, list[GivenSum]]:
    """Return the least sum in which every asked sum fits its share, and what that gives.

    An item counts towards the first share that names its object. Raise NotEligible past the sum's bounds.
    """
    shared_holds, shared, rows = scope.index.shared_sums[name]
    title, taken, shares = Text(shared.ru, shared.en), set[int](), list[tuple[Share, list[int]]]()
    for holds, share in rows:
        if holds(scope.inputs):
            shares.append((share, [x for x in scope.covered(share.objects) if x not in taken]))
            taken.update(shares[-1][1])
    needs = [
        (
            sum(Fraction(scope.items[x].sum_insured) for x in items) * 100 / Fraction(share.percent),
            share,
            items,
        )
        for share, items in shares
        if items
    ]
    if not needs:
        return Fraction(0), []
    total = max(need for need, _, _ in needs)

    def nearest(limit: Fraction) -> Nearest:
        moved = ((x, items) for need, x, items in needs if need > limit or need == total)
        return tuple(
            y for x, items in moved for y in scaled(scope.items, items, limit * Fraction(x.percent) / 100)
        )

    given = fit(scope, shared, total, sorted(taken), nearest, title) if shared_holds(scope.inputs) else total
    limits = [
        GivenSum(
            as_money(given * Fraction(x.percent) / 100), tuple(items), (), Text(x.ru, x.en), is_share=True
        )
        for x, items in shares
    ]
    is_undivided = len(shares) == 1 and shares[0][0].percent == 100
    return given, [
        GivenSum(as_money(given), tuple(sorted(taken)), (), title),
        *([] if is_undivided else limits),
    ]
