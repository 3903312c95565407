"""Comparing offers, the pair of policies, and paying less."""

import re
from decimal import Decimal

import pytest

from tests.support import oracle
from tests.support.chat import Chat
from tests.support.driver import enter

FLAT = {"object": "flat", "sum_insured": "5000000"}
MORAL_HARM = {
    "object": "liability",
    "sum_insured": "500000",
    "risks": ["bodily_injury", "property_damage", "moral_harm"],
}


def totals(request):
    return {offer["tariff"]: Decimal(offer["total"]) for offer in oracle.price(request)["offers"]}


def written(amount):
    return f"{amount:,.2f}".removesuffix(".00").replace(",", " ").replace(".", ",") + " ₽"


def lead_of(chat):
    chat.tap("Оставить заявку", "Даю согласие").share_contact()
    lead = chat.leads[-1]
    return lead.offer, chat.quotes[lead.quote_id].estimate.offer(lead.offer).total


def test_compare_shows_every_offer_and_tells_only_staff_of_tariffs_for_other_property(result):
    text = result.tap("Сравнить").text
    assert result.labels[:3] == [
        "✓ 1. Жильё · 13 252,50 ₽",
        "2. Расширенный · 35 000 ₽",
        "3. Комплексный · 210 500 ₽",
    ]
    assert "Бизнес" not in text
    assert "Тариф «Бизнес»: не страхует" in result.become("agent").tap("Назад", "Сравнить", "Ещё ›").text


def test_any_offer_can_be_chosen_for_the_lead(result):
    assert "35 000 ₽ за год — тариф «Расширенный»" in result.tap("Сравнить", "Расширенный").text
    assert lead_of(result) == ("extended", 35000)


def test_a_range_is_shown_from_and_to(result):
    text = result.tap("Изменить", "Особые", "Рассрочка", "Показать цену", "Сравнить").text
    [best, *_] = oracle.price(result.request)["offers"]
    low, high = (written(Decimal(best[key])) for key in ("total_min", "total"))
    assert f"Комплексный · Советуем\nЦена за год: от {low} до {high}\n✓ Рассрочка" in text
    assert text.count("✗ Рассрочка") == 2


def test_a_cheaper_offer_that_lacks_something_shows_on_the_result(catalog):
    chat = enter(Chat(catalog), {"place": "flat", "items": [{**FLAT, "risks": ["main", "lightning"]}]})
    assert "Дешевле: 13 950 ₽ без удара молнии — тариф «Жильё»" in chat.text


def test_a_pair_that_beats_every_single_offer_is_offered_and_can_be_the_lead(catalog):
    chat = enter(Chat(catalog), {"place": "flat", "items": [FLAT, MORAL_HARM]})
    halves = (
        totals({"place": "flat", "items": [FLAT]})["household"],
        totals({"place": "flat", "items": [MORAL_HARM]})["liability"],
    )
    chat.tap("Сравнить", "Жильё")
    assert f"два полиса: «Жильё» и «Ответственность» — вместе {written(sum(halves))}" in chat.text
    chat.tap("Два полиса")
    assert f"Имущество: {written(halves[0])}" in chat.text
    assert f"Ответственность: {written(halves[1])}" in chat.text
    assert "Не покрыто" not in chat.text
    assert lead_of(chat) == ("household+liability", sum(halves))


def test_no_pair_is_offered_where_one_policy_does_as_well(catalog):
    items = [{"object": "house", "sum_insured": "3000000"}, {"object": "liability", "sum_insured": "1000000"}]
    chat = enter(Chat(catalog), {"place": "house", "walls": "wood", "items": items})
    assert "два полиса" not in chat.text + chat.tap("Сравнить").text
    assert "Дешевле:" not in chat.tap("Назад").text


def test_a_tip_says_its_cost_and_applies_in_one_tap(result):
    text = result.tap("Как дешевле").text
    assert "Франшиза 1 %: дешевле на 1 060,20 ₽\nИз каждой выплаты вычтут 50 000 ₽." in text
    assert "12 192,30 ₽ за год — тариф" in result.tap("Франшиза").text


def test_a_protective_feature_is_applied_only_once_confirmed(result):
    assert "консьерж не считается" in result.tap("Как дешевле", "Охрана").text
    assert result.tap("Назад").request["facts"] == ["alarm"]
    assert result.tap("Охрана", "Да, есть").request["facts"] == ["alarm", "guard"]


@pytest.mark.parametrize(
    ("request_", "wanted"),
    [
        ({"place": "flat", "items": [FLAT], "term": {"months": 6}}, "Полис на год"),
        ({"place": "flat", "items": [{**FLAT, "risks": ["main", "glass"]}]}, "Без боя стёкол"),
        ({"place": "flat", "items": [FLAT], "facts": ["instalments"]}, "Без рассрочки"),
        ({"place": "business", "items": [{"object": "warehouse", "sum_insured": "9000000"}]}, "Без наезда"),
    ],
)
def test_each_tip_saves_what_it_says(catalog, request_, wanted):
    chat = enter(Chat(catalog), request_)
    before, at_result = Decimal(oracle.price(chat.request)["offers"][0]["total"]), chat.stored
    tips = re.findall(r"^(.+): дешевле на (.+)$", chat.tap("Как дешевле").text, re.MULTILINE)
    assert any(title.startswith(wanted) for title, _ in tips)
    for title, saving in tips:
        chat.stored = at_result
        chat.send("/help").tap("Как дешевле", title)
        if "Да, есть" in chat.labels:
            chat.tap("Да, есть")
        assert written(before - Decimal(oracle.price(chat.request)["offers"][0]["total"])) == saving


def test_a_short_term_that_is_cheaper_gets_no_advice_to_take_a_year(catalog):
    request = {
        "place": "premises",
        "items": [{"object": "premises", "sum_insured": "1000000"}],
        "term": {"months": 3},
    }
    assert "Полис на год" not in enter(Chat(catalog), request).tap("Как дешевле").text


def test_the_pdf_is_of_the_offer_on_the_card(result):
    result.tap("Сравнить", "Расширенный", "PDF")
    assert [quote.estimate.offer().tariff for quote in result.pdfs] == ["extended"]


def test_a_pair_that_covers_more_leads_and_a_lesser_choice_is_repeated_at_the_consent(chat):
    assert "за год — два полиса: «Бизнес» и «Ответственность»" in chat.send("офис 20 млн го 1 млн").text
    assert "⚠️ Без офиса" in chat.tap("Сравнить", "Ответственность", "Оставить заявку").text
