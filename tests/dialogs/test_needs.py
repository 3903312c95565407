"""From the need to a price with no sum known. Sums and prices are worked out by hand."""

from functools import cache

import pytest

from dialogs.answers import Answers
from dialogs.events import Tapped
from dialogs.state import Step
from dialogs.texts import texts
from dialogs.wording import summary
from pricing.advice import Advice, packaged_advice
from pricing.build import EXAMPLES, read_sources
from pricing.catalog import Catalog
from tests.support.chat import Chat
from tests.support.client import plain
from tests.support.products import with_examples

TWO_ROOMS = ("Квартира", "Ремонт, вещи и соседи", "2 комнаты")
OWN_FINISH = ("Квартира", "Выбрать самому", "Квартира целиком", "Отделка", "Далее")


@cache
def only(*ids):
    return Catalog(x for x in read_sources(EXAMPLES) if x.id in ids or not ids)


def sums(chat):
    """In thousands, with «~» before an estimate."""
    return {
        x["object"]: f"{'~' * x.get('estimated', False)}{int(x['sum_insured']) // 1000}"
        for x in chat.request["items"]
    }


@pytest.mark.parametrize("has_examples", [False, True])
def test_seven_taps_price_a_flat_with_an_alarm_and_no_sum(catalog, has_examples):
    chat = Chat(with_examples() if has_examples else catalog).send("/start").tap(*TWO_ROOMS)
    assert "Отделка ≈ 2 450 000 ₽ (54 м² × 45 000 ₽)" in chat.text
    assert not any("✅" in label for label in chat.tap("Далее").labels)
    chat.tap("Сигнализация", "Далее", "Показать цену")
    assert sums(chat) == {"finish": "~2450", "contents": "~800", "liability": "~500"}
    # (2 450 000 × 0.45 % + 800 000 × 1 %) × 0.9 × 0.95 + 500 000 × 0.7 %
    assert "19 766,38 ₽ за год — тариф «Жильё»" in chat.text
    assert "Отделка — 2 450 000 ₽ (оценка)" in chat.text
    assert not any("value" in item for item in chat.request["items"])


def test_an_estimate_past_every_limit_says_so_and_offers_the_limit():
    chat = Chat(only()).send("/start").tap(*TWO_ROOMS)
    assert "Оценка выше предела" in chat.text
    chat.tap("Коробки (пример) · 4 050 ₽", "Далее", "Показать цену")
    assert sums(chat) == {"finish": "250", "contents": "150", "liability": "100"}
    assert "4 050 ₽ за год" in chat.text


def test_beside_an_offer_the_limits_are_a_tap_away():
    chat = Chat(with_examples()).send("/start").tap(*TWO_ROOMS, "Выше предела в 3 тарифах")
    assert "отделка — 2 000 000 ₽, ответственность — 200 000 ₽" in chat.text
    chat.tap("Конструктор", "Москва", "Далее", "Показать цену")
    # 2 000 000 × 0.3478 % + 800 000 × 0.752 % + 200 000 × 0.7 %
    assert "14 372 ₽ за год — тариф «Конструктор" in chat.text


@pytest.mark.parametrize(
    ("ids", "labels"),
    [
        (["flat_boxes"], ["Ремонт, вещи и соседи"]),
        (["flat_constructor", "mortgage"], ["Ремонт, вещи и соседи", "🏦 Для ипотеки"]),
        (["home_shared_sum"], ["Ремонт, вещи и соседи", "Квартира целиком", "Квартира, вещи и соседи"]),
    ],
)
def test_only_sets_that_can_be_sold_are_offered(ids, labels):
    assert Chat(only(*ids)).send("/start").tap("Квартира").labels == [*labels, "Выбрать самому", "‹ Назад"]


def test_with_no_set_the_objects_are_ticked(catalog):
    chat = Chat(Catalog((x.tariff for x in catalog.active), Advice())).send("/start").tap("Квартира")
    assert "Средних цен для этого у меня нет" in chat.tap("Далее").send("не знаю").text


def test_the_mortgage_is_among_the_needs_and_back_leads_there():
    chat = Chat(with_examples()).send("/start").tap("Квартира", "Для ипотеки", "3 млн", "Сбербанк")
    assert sums(chat) == {"structure": "3000"}
    chat.tap("Назад", "Назад", "Назад", "Ремонт, вещи и соседи", "Студия")
    assert (chat.request["answers"], sums(chat)["finish"]) == ({"rooms": "studio"}, "~1150")


def test_a_change_of_the_home_moves_only_the_estimates(chat):
    chat.tap(*TWO_ROOMS, "✏️ Вещи").send("900 тыс").tap("Дизайн")
    assert sums(chat) == {"finish": "~5400", "contents": "900", "liability": "~500"}
    assert sums(chat.send("60 метров")) == {"finish": "~6000", "contents": "900", "liability": "~500"}
    assert sums(chat.tap("Площадь", "1 комната"))["finish"] == "~3800"
    assert chat.dialog.step == Step.ESTIMATES


@pytest.mark.parametrize("is_phrase", [False, True])
def test_a_typed_sum_that_equals_the_estimate_is_still_the_client_s(chat, is_phrase):
    chat.tap(*TWO_ROOMS)
    chat.send("вещи 800 тыс") if is_phrase else chat.tap("✏️ Вещи").send("800 тыс")
    assert sums(chat.tap("Простой")) == {"finish": "~1350", "contents": "800", "liability": "~500"}


def test_the_region_moves_a_whole_flat_and_its_finish_is_not_counted_twice(chat):
    assert sums(chat.tap("Квартира", "Квартира целиком", "2 комнаты")) == {"flat": "~6250"}
    assert sums(chat.tap("Регион", "Москва")) == {"flat": "~10900"}
    chat.tap("Назад", "Назад", "Выбрать самому", "Отделка", "Далее")
    # 54 × (201 890 − 45 000)
    assert sums(chat) == {"flat": "~8450", "finish": "~2450"}


def test_a_house_is_estimated_by_its_area_and_walls(chat):
    chat.tap("Дом или дача", "Дом, вещи и соседи").send("120").tap("Каменные")
    assert sums(chat) == {"house": "~10800", "contents": "~1800", "liability": "~500"}
    assert sums(chat.tap("Назад", "Деревянные"))["house"] == "~8400"


@pytest.mark.parametrize(
    "text",
    [
        "не знаю",
        "Незнаю(",
        "хз",
        "без понятия",
        "не в курсе, ремонт делал муж",
        "а сколько обычно?",
        "я не знаю, сколько это стоит",
        "?",
    ],
)
def test_not_knowing_a_sum_asks_for_the_rooms(chat, text):
    assert sums(chat.tap(*OWN_FINISH).send(text).tap("3 комнаты")) == {"finish": "~3150"}


@pytest.mark.parametrize(
    "text", ["54 квадрата", "двушка", "не знаю, 54 м2", "54 кв.м", "54 м", "2к", "2 комнаты"]
)
def test_a_size_typed_at_a_sum_estimates_it(chat, text):
    assert sums(chat.tap(*OWN_FINISH).send(text)) == {"finish": "~2450"}
    assert "54 м² × 45 000 ₽" in chat.text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3", "~3150"),
        ("две", "~2450"),
        ("2к", "~2450"),
        ("5м", "5000"),
        ("6", "~4050"),
        ("54 м", "~2450"),
        ("42,5", "~1900"),
        ("1,5 млн", "1500"),
        ("700000", "700"),
    ],
)
def test_what_is_typed_at_the_rooms(chat, text, expected):
    assert sums(chat.tap(*TWO_ROOMS[:2]).send(text))["finish"] == expected


@pytest.mark.parametrize("text", ["0", "1000", "3"])
def test_what_is_no_area_of_a_house_is_asked_again(chat, text):
    chat.tap("Дом или дача", "Только дом").send(text)
    assert "Напишите площадь" in chat.text


def test_the_sums_can_be_named_instead(chat):
    chat.tap(*TWO_ROOMS[:2], "Знаю суммы", "1 млн", "300 тыс.").send("не знаю")
    assert sums(chat) == {"finish": "1000", "contents": "300", "liability": "~500"}
    assert chat.dialog.step == Step.RISKS


@pytest.mark.parametrize(
    ("text", "expected"), [("5 млн", ["flat"]), ("не знаю", ["finish", "contents", "liability"])]
)
def test_what_is_typed_at_the_need(chat, text, expected):
    assert [x.object for x in chat.tap("Квартира").send(text).dialog.answers.entries] == expected


@pytest.mark.parametrize("text", ["не знаю", "200 квадратов"])
def test_a_business_is_told_how_to_count(chat, text):
    chat.tap("Бизнес", "Магазин с товаром", "1 млн").send(text)
    assert "наибольший остаток товара" in chat.text
    assert sums(chat.tap("3 млн")) == {"furnishings": "1000", "stock_combustible": "3000"}


def test_after_the_result_an_item_can_be_estimated_and_backing_out_keeps_its_sum(result):
    result.tap("Изменить", "Суммы").send("не знаю").tap("Назад", "Назад")
    assert sums(result) == {"flat": "5000"}
    result.tap("Суммы").send("двушка").tap("Показать цену")
    assert "Квартира · 6 250 000 ₽ (оценка) · 12 месяцев" in result.text


def test_a_value_is_never_estimated_and_holds_an_estimate_down(chat):
    chat.tap("Квартира", "Квартира целиком", "2 комнаты", "Далее", "Далее", "Показать цену")
    chat.tap("Изменить", "Суммы", "не на всю стоимость").send("не знаю")
    assert "Стоимость по площади не оценить" in chat.text
    chat.send("7 млн").tap("Уточнить суммы", "Регион", "Москва")
    assert chat.request["items"] == [
        {"object": "flat", "sum_insured": "7000000", "value": "7000000", "estimated": True}
    ]


def test_the_value_of_a_house_is_only_suggested(chat):
    chat.tap("Дом или дача", "Выбрать самому", "✅ Дом", "Отделка", "Далее", "500 тыс.").send("100 кв м")
    assert (chat.labels[0], chat.dialog.answers.house_value) == ("8 000 000 ₽", None)


def test_a_phrase_with_a_size_and_no_sum_goes_on_to_the_need(chat):
    chat.send("двушка в Казани").tap("Ремонт, вещи и соседи")
    assert sums(chat) == {"finish": "~2450", "contents": "~800", "liability": "~500"}
    assert chat.send("да, подходит").dialog.step == Step.PROTECTION


def test_a_sum_that_could_not_be_read_is_asked_about_and_not_estimated(chat):
    chat.send("квартира 54 кв м, отделка 5, вещи")
    assert (chat.dialog.step, sums(chat)) == (Step.SUM, {"contents": "~800"})


def test_back_leads_from_the_result_to_the_place(chat):
    chat.tap(*TWO_ROOMS, "Риски", "Пожар и залив", "Далее", "Далее", "Показать цену")
    request = chat.request
    steps = [chat.tap("Назад").dialog.step for _ in range(6)]
    assert steps == ["circumstances", "protection", "estimates", "size", "need", "place"]
    assert chat.request == request


def test_another_kind_of_place_forgets_the_size(chat):
    chat.tap(*TWO_ROOMS[:2]).send("54").tap("Назад", "Назад", "Назад", "Дом или дача")
    assert chat.dialog.answers.replies == ()
    assert "Какая площадь?" in chat.tap("Дом, вещи и соседи").text


def test_a_lead_and_a_saved_quote_keep_the_marks_and_new_figures_move_nothing(chat, catalog):
    chat.tap(*TWO_ROOMS, "Далее", "Далее", "Показать цену", "Оставить заявку", "Даю согласие").share_contact()
    stored = chat.quotes[chat.leads[0].quote_id].estimate
    rows = summary.items(texts("ru"), Answers.of(stored.from_json(stored.to_json()).request))
    assert plain(rows[0]) == "Отделка — 2 450 000 ₽ (оценка)"
    areas = tuple(x.model_copy(update={"area": x.area * 2}) for x in packaged_advice().areas)
    advice = packaged_advice().model_copy(update={"areas": areas})
    chat.change_tariffs(Catalog((x.tariff for x in catalog.active), advice))
    chat.send("/my").tap("1. Квартира", "Пересчитать", "Уточнить суммы")
    assert "Отделка — 2 450 000 ₽ (оценка)" in chat.text


def test_a_dialog_from_before_the_need_goes_on_from_its_objects(catalog):
    chat = Chat(catalog)
    chat.stored = (
        '{"id":1,"at":["objects",null],"offered":["next:"],"passed":["place"],'
        '"answers":{"place":"flat","entries":[{"key":0,"object":"flat"}]}}'
    )
    chat.hear(Tapped("d1:objects:next:")).tap("5 млн", "Основные", "Далее", "Показать цену")
    assert "13 950 ₽ за год" in chat.text
