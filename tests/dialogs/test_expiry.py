"""A quote made on 1 March for 14 days is valid through 15 March, and has expired on the 16th."""

from dataclasses import replace
from datetime import UTC, date
from decimal import Decimal

import pytest

from tests.support.chat import NOW, Chat
from tests.support.tariffs import dearer_flats

OLD_PRICE, NEW_PRICE = Decimal("13252.50"), Decimal(17100)
LAST_MOMENT = NOW.replace(day=15, hour=23, minute=59, second=59)
NEXT_MOMENT = NOW.replace(day=16, hour=0)

either_side = pytest.mark.parametrize(
    ("now", "is_valid"), [(LAST_MOMENT, True), (NEXT_MOMENT, False)], ids=["last day", "day after"]
)


def at(chat, now):
    chat.context = replace(chat.context, now=now)
    return chat


def test_the_last_day_is_counted_in_the_operator_s_time_zone(catalog):
    midnight = NOW.replace(hour=0)
    assert midnight.astimezone(UTC).date() == date(2027, 2, 28)
    chat = at(Chat(catalog), midnight).reach_result()
    assert chat.quotes[1].valid_until == date(2027, 3, 15)
    assert "Действует до 15.03.2027" in chat.text


@either_side
def test_the_result_is_stored_afresh_only_after_the_last_day(result, now, is_valid):
    at(result, now).send("/help")
    assert list(result.quotes) == [1 if is_valid else 2]
    assert f"Действует до {'15' if is_valid else '30'}.03.2027" in result.text


@either_side
def test_the_list_and_the_saved_card_say_when_it_has_expired(result, now, is_valid):
    at(result.send("/new"), now).send("/my")
    assert ("срок истёк" not in result.text) == is_valid
    assert ("Действует до 15.03.2027" in result.tap("Квартира").text) == is_valid


@either_side
def test_a_lead_from_a_saved_quote_keeps_its_price_through_the_last_day(result, now, is_valid):
    at(result.send("/new"), now).change_tariffs(dearer_flats()).send("/my").tap("Квартира", "Оставить заявку")
    if not is_valid:
        result.tap("Оставить заявку")
    [lead] = result.tap("Даю согласие").share_contact().leads
    assert result.quotes[lead.quote_id].estimate.offer().total == (OLD_PRICE if is_valid else NEW_PRICE)


@either_side
def test_the_price_is_held_at_the_phone_question_through_the_last_day(catalog, now, is_valid):
    chat = at(Chat(catalog).reach_contact(), now).change_tariffs(dearer_flats())
    assert ("стало 17 100 ₽" in chat.send("8916").text) == is_valid
    assert [lead.quote_id for lead in chat.share_contact().leads] == ([1] if is_valid else [])


@either_side
def test_an_agent_s_discount_holds_for_the_client_through_the_last_day(catalog, now, is_valid):
    chat = Chat(catalog).become("agent").reach_result().tap("Коэффициенты", "Скидка").send("0,9")
    at(chat.become("client"), now).send("/help")
    assert ("11 927,25 ₽ за год" in chat.text) == is_valid
