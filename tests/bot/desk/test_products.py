"""The example products at the desk: loading them, their inline cards, and a formula that fails."""

import pytest

from bot.app.settings import Settings
from bot.tariffs.history import switched
from bot.tariffs.library import Library
from tests.bot.desk.links.test_inline import payload_of
from tests.support.client import plain
from tests.support.scenarios import press
from tests.support.versions import NOW, adopt, example

ADMIN = 900
EXAMPLES = {"flat_constructor", "flat_boxes", "mortgage", "country_house", "home_shared_sum"}
GARAGE = "каменный дом 150 тыс, гараж 100 тыс, построен в 2010"


@pytest.fixture
def settings():
    return {"admins": {ADMIN}}


@pytest.fixture
async def admin(shell):
    admin = shell.client(ADMIN, "Мария")
    await admin.send("/id")
    return admin


def state(shell):
    return Library(shell.data_dir).state(NOW)


async def cards(shell, typed):
    query = shell.agent(2001, "Олег").user.inline(typed)
    await shell.settle()
    return query.results


async def test_the_examples_load_after_a_warning_once_and_roll_back(shell, admin):
    await press(shell, admin, "tariffs:state")
    await admin.tap("Загрузить примеры")
    assert "не проверены" in admin.text and "Клиенты сразу увидят" in admin.text
    assert not state(shell).history.versions
    admin.press("Да, показать клиентам")
    admin.press("Да, показать клиентам")
    await shell.settle()
    [version] = state(shell).history.versions
    assert {*version.choices} == EXAMPLES
    assert "Ипотека (пример)" in admin.text and "Загрузить примеры" not in admin.labels
    await admin.tap("Откатить", "Да, отменить")
    assert EXAMPLES.isdisjoint(state(shell).tariffs)


@pytest.fixture
def tryout(monkeypatch):
    monkeypatch.setattr(Settings, "is_tryout", True)


async def test_in_the_try_out_one_tap_loads_those_that_are_missing(tryout, shell, admin):
    adopt(shell.data_dir, own := example("mortgage", ("value = 600", "value = 700")))
    await press(shell, admin, "tariffs:state")
    await admin.tap("Загрузить примеры")
    assert {*state(shell).tariffs} >= EXAMPLES and state(shell).tariffs["mortgage"] == own


async def test_a_card_carries_own_words_until_they_are_retired(shell, anna):
    adopt(shell.data_dir, example("country_house"))
    [card] = [x for x in await cards(shell, GARAGE) if "Загородный дом" in x.title]
    assert "Гараж" in card.text.plain
    await anna.send(f"/start {payload_of(card)}")
    assert "Гараж" in anna.text and plain(card.title).partition(" — ")[0] in anna.text
    assert "обновились" not in anna.text

    adopt(shell.data_dir, switched(example("country_house"), False))
    boris = shell.client(1002, "Борис")
    await boris.send(f"/start {payload_of(card)}")
    assert any("условий из этой карточки в них больше нет" in text for text in boris.texts)
    assert shell.attribution(1002) == (2001, "inline")


async def test_a_card_shows_no_commission(shell, anna):
    adopt(shell.data_dir, example("flat_boxes"))
    found = await cards(shell, "квартира, отделка 120 тыс, ответственность 30 тыс")
    [card] = [x for x in found if "2 200 ₽" in plain(x.title)]
    await anna.send(f"/start {payload_of(card)}")
    shown = " ".join([card.title, card.description, card.text.plain, *anna.texts]).lower()
    # 35% of 2 200.
    assert not any(words in shown for words in ("770", "комисси", "вознагражд"))


@pytest.mark.parametrize("way", ["chat", "inline"])
async def test_a_failed_formula_is_told_once_and_other_offers_stand(shell, admin, anna, caplog, way):
    step = '{ kind = "minimum", ru = "Порог", value = "sum(finish) / claim_free_years" }'
    adopt(shell.data_dir, example("flat_boxes", ('{ kind = "commission", value = 35 }', step)))
    for amount in (123, 124):
        phrase = f"квартира, отделка {amount} тыс"
        if way == "chat":
            await anna.send(phrase)
            assert "₽ за год" in anna.text
        else:
            assert await cards(shell, phrase)
    [alert] = [text for text in admin.texts if "формула" in text]
    assert "«Коробки (пример)»" in alert and "«Порог»" in alert and "123" not in alert
    [logged] = [x.getMessage() for x in caplog.records if "formula" in x.getMessage()]
    assert "flat_boxes" in logged and "Порог" in logged


async def test_an_agents_link_carries_no_commission(shell, anna, boris):
    adopt(shell.data_dir, example("flat_boxes"))
    await boris.send("квартира, отделка 120 тыс, ответственность 30 тыс")
    await boris.tap("Сравнить", "Коробки", "Ссылка")
    assert "Комиссия: 770 ₽" in boris.text
    [message] = [text for text in boris.texts if "?start=" in text]
    words, _, payload = message.partition("?start=")
    await anna.send(f"/start {payload}")
    seen = [words, anna.text]
    await anna.tap("Подробнее")
    for text in (*seen, anna.text):
        assert "2 200 ₽" in text and "770" not in text and "омисси" not in text


async def test_the_inline_hint_says_why_the_mortgage_is_missing(shell, boris):
    adopt(shell.data_dir, example("mortgage"), example("home_shared_sum"))
    query = boris.user.inline("квартира, Почта Банк, остаток 3 млн")
    await shell.settle()
    assert "Этого банка нет в списке" in query.button["text"]


async def test_a_failed_formula_that_leaves_no_offer_is_told_and_the_lead_taken(shell, admin, anna):
    step = '{ kind = "minimum", ru = "Порог", value = "sum(finish) / claim_free_years" }'
    others = [switched(tariff, False) for tariff in state(shell).tariffs.values()]
    adopt(shell.data_dir, *others, example("flat_boxes", ('{ kind = "commission", value = 35 }', step)))
    await anna.send("квартира, отделка 100 тыс")
    assert "не удаётся рассчитать" in anna.text and "Порог" not in anna.text
    assert any("формула" in text and "«Порог»" in text for text in admin.texts)
    await anna.tap("Оставить заявку", "Даю согласие")
    await anna.share_contact()
    assert [lead["tariff"] for lead in shell.leads()] == [None]


async def test_the_lead_s_card_tells_an_estimated_sum_from_a_named_one(shell, admin):
    anna = shell.client(1, "Анна")
    await anna.send("двушка, отделка, вещи 300 тыс")
    await anna.tap("Показать цену", "Оставить заявку", "Даю согласие")
    await anna.share_contact()
    assert "Отделка — 2 450 000 ₽ (оценка)\nВещи — 300 000 ₽\n" in admin.text
