"""Every amount here is worked out by hand."""

from dataclasses import replace
from decimal import Decimal

import pytest

from bot.agency.commission import CommissionRates
from pricing.result import Offer, Text


def offer(tariff, total, commission=None):
    total = Decimal(total)
    return Offer(tariff, Text(tariff), "1", total, total, (), (), (), commission=amount(commission))


def amount(text):
    return None if text is None else Decimal(text)


def rates(default=None, **by_tariff):
    return CommissionRates(amount(default), {name: Decimal(x) for name, x in by_tariff.items()})


PLAIN, BOX = offer("plain", "13252.50"), offer("box", "3000", "1050")
PAIR = replace(offer("box+plain", "4000"), halves=(BOX, offer("plain", "1000")))


@pytest.mark.parametrize(
    ("given", "taken", "premium", "commission"),
    [
        (rates(), PLAIN, "13252.50", None),
        (rates(), None, "1000", None),
        (rates("15"), PLAIN, None, None),
        # 1987.875, and half a kopeck goes up.
        (rates("15"), PLAIN, "13252.50", "1987.88"),
        (rates("15"), PLAIN, "13252.49", "1987.87"),
        (rates("12.5"), None, "1000", "125.00"),
        (rates("0"), PLAIN, "1000", "0.00"),
        (rates("15", plain="20", box="1"), PLAIN, "14000", "2800.00"),
        (rates("15", plain="0"), PLAIN, "14000", "0.00"),
        # The tariff's own 35 % comes before the default, and after the rate set for the tariff.
        (rates("15"), BOX, "3000", "1050.00"),
        (rates(), BOX, "3333.33", "1166.67"),
        (rates("15", box="30"), BOX, "3000", "900.00"),
        (rates("15"), offer("box", "3000", "0"), "3000", "0.00"),
        (rates("15"), offer("free", "0", "0"), "100", "15.00"),
        # 3300 at 35 % and 1100 at 10 %.
        (rates("10"), PAIR, "4400", "1265.00"),
        (rates(), PAIR, "4400", None),
        (rates("10"), replace(offer("a+b", "0"), halves=(offer("a", "0"), offer("b", "0"))), "100", "10.00"),
    ],
)
def test_the_commission_on_a_premium(given, taken, premium, commission):
    assert given.on(amount(premium), taken) == amount(commission)


@pytest.mark.parametrize(
    ("given", "old", "premium", "commission"),
    [
        # In proportion to the rounded amount, it would be 2100.01.
        (rates("15"), ("13252.50", "1987.88"), "14000", "2100.00"),
        (rates("25"), ("10000", "1500"), "14000", "2100.00"),
        (rates("25"), ("13252.50", "1987.88"), "13252.50", "1987.88"),
        (rates(), ("10000", "0"), "14000", "0.00"),
        (rates("25"), ("10000", None), "14000", "3500.00"),
        (rates("25"), ("0", "0"), "14000", "3500.00"),
        (rates("25"), (None, "1500"), "14000", "1500"),
        (rates(), (None, "1500"), "14000", "1500"),
        (rates("25"), (None, None), "14000", "3500.00"),
        (rates("25"), ("10000", "1500"), None, None),
    ],
)
def test_a_corrected_premium_keeps_the_rate_that_it_had(given, old, premium, commission):
    assert given.corrected(amount(premium), PLAIN, *map(amount, old)) == amount(commission)


def test_rates_are_stored_exactly_and_removed_one_by_one(store):
    assert store.commission.rates() == rates()
    for tariff, percent in (("box", "0"), (None, "12.35"), ("plain", "20"), ("other", "5"), ("other", None)):
        store.commission.set_rate(tariff, amount(percent))
    assert store.commission.rates() == rates("12.35", box="0", plain="20")
    store.commission.set_rate(None, None)
    assert store.commission.rates() == rates(box="0", plain="20")
