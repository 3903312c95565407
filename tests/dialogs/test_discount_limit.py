"""The limit of 20% holds for each policy of a pair.

A flat of 5 000 000 ₽ costs 13 950 ₽ under «Жильё». Liability of 1 000 000 ₽ costs 7 000 ₽ there, and
5 300 ₽ under «Ответственность».
"""

from decimal import Decimal

import pytest

from pricing.build import SOURCES, read_source, read_sources
from pricing.catalog import Catalog
from tests.support.chat import Chat

PHRASE = "квартира 5 млн, го 1 млн"


@pytest.fixture(scope="module")
def property_only():
    """The household tariff's discount leaves liability alone, so the whole offer dilutes it."""
    text = (SOURCES / "household.toml").read_text(encoding="utf-8")
    changed = read_source(text.replace('id = "expert_down"', 'id = "expert_down"\nwhen = "object = flat"'))
    return Catalog([changed, *(tariff for tariff in read_sources() if tariff.id != changed.id)])


def halves(chat):
    pair = chat.quotes[chat.dialog.saved.id].estimate.pair
    return [half.total for half in pair.halves], pair.total


def test_each_half_may_go_to_the_limit_and_no_further(catalog):
    chat = Chat(catalog).become("agent").send(PHRASE).tap("Два полиса")
    for factor in ("Ответственность: Поправка", "Жильё: Скидка"):
        assert "Скидка вышла бы 21 %" in chat.tap("Коэффициенты", factor).send("0,79").text
        chat.send("0,8")
    assert halves(chat) == ([11160, 4240], 15400)


@pytest.mark.parametrize("taps", [(), ("Два полиса",)], ids=["set on one policy", "set on the pair"])
def test_a_discount_that_the_whole_offer_dilutes_is_limited_on_its_half(property_only, taps):
    chat = Chat(property_only).become("agent").send(PHRASE).tap(*taps, "Коэффициенты", "Скидка")
    # 4 185 ₽ is under 20% of the one policy's 20 950 ₽, but 30% of the half and 21.7% of the pair.
    assert "Скидка вышла бы 30 %" in chat.send("0,7").text
    assert halves(chat.send("0,8")) == ([11160, 5300], 16460)


def test_a_discount_goes_when_a_change_of_answers_makes_it_too_great_for_a_half(property_only):
    chat = Chat(property_only).become("agent", limit=30).send("квартира 5 млн")
    chat.tap("Коэффициенты", "Скидка").send("0,7").become("agent", limit=20).send("добавь го 1 млн")
    assert "Ручные коэффициенты сняты" in chat.text
    assert halves(chat) == ([13950, 5300], Decimal(19250))
