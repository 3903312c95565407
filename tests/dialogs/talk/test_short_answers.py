"""«да», «нет» and «не знаю» at the steps that take buttons, and texts that give nothing to confirm."""

import pytest

from dialogs.state import Step
from tests.support.chat import Chat
from tests.support.driver import press


def at_estimates(catalog):
    chat = press(Chat(catalog).send("/start"), "set", "flat")
    return press(press(chat, "set", "finish+contents+liability"), "rooms", "two")


def test_yes_and_no_walk_from_the_estimate_to_the_price(catalog):
    chat = at_estimates(catalog)
    assert "✏️" in chat.send("нет").shown and chat.dialog.step == Step.ESTIMATES
    assert chat.send("Да, всё верно").dialog.step == Step.PROTECTION
    assert "кнопкой" in chat.send("да").shown and chat.dialog.step == Step.PROTECTION
    assert chat.send("нет, никакой").dialog.step == Step.CIRCUMSTANCES
    assert chat.send("ничего из этого").dialog.step == Step.RESULT and not chat.dialog.answers.facts


def test_no_does_not_pass_a_list_with_a_tick(catalog):
    chat = press(at_estimates(catalog).send("да"), "on", "alarm")
    assert chat.send("нет").dialog.step == Step.PROTECTION


def test_yes_is_no_consent(result):
    assert press(result, "lead").send("да").dialog.step == Step.CONSENT and not result.dialog.consent


@pytest.mark.parametrize(("said", "step"), [("да", Step.RESULT), ("нет", Step.PLACE)])
def test_yes_and_no_settle_a_doubtful_phrase(chat, said, step):
    assert chat.send("квартира 5 млн кзх").dialog.step == Step.PHRASE
    assert chat.send(said).dialog.step == step


def test_not_knowing_gets_the_steps_own_advice(catalog):
    chat = at_estimates(catalog)
    for advice in ("оставьте мою оценку", "что точно есть", "скажите агенту", "Спросить агента"):
        before = chat.dialog
        assert advice in chat.send("не знаю").shown
        assert (chat.dialog.at, chat.dialog.answers) == (before.at, before.answers)
        if before.step != Step.RESULT:
            press(chat, "next")


@pytest.mark.parametrize("begun", [False, True])
def test_a_phrase_that_is_all_doubts_has_no_reading_to_confirm(catalog, begun):
    chat = at_estimates(catalog) if begun else Chat(catalog).send("/start")
    before = chat.dialog
    assert "Три миллиона" in chat.send("Двум. Три миллиона рублей.").text
    assert (chat.dialog.at, chat.dialog.answers) == (before.at, before.answers)


def test_an_area_at_a_bathhouses_sum_is_not_the_houses(catalog):
    chat = press(press(Chat(catalog).send("/start"), "set", "house"), "set", "house+bathhouse")
    press(chat.send("120"), "set", "wood")
    for text in ("24 м2", "24 м", "примерно 24 квадрата", "не знаю, 24 метра"):
        assert "Средних цен" in chat.send(text).text
        assert chat.dialog.answers.entries[0].sum_insured == 120 * 70_000
    assert chat.send("дом 100 м2").dialog.answers.entries[0].sum_insured == 100 * 70_000


def test_an_area_leaves_the_clients_own_sum_for_liability(catalog):
    chat = press(at_estimates(catalog).send("ответственность 700 тыс"), "open", 2).send("80 м2")
    assert [x.sum_insured for x in chat.dialog.answers.entries] == [80 * 45_000, 80 * 15_000, 700_000]


@pytest.mark.parametrize(
    "text", ["откуда такие суммы?", "как вы посчитали отделку?", "слишком большие суммы"]
)
def test_a_question_about_the_estimates_gets_their_working(catalog, text):
    chat = at_estimates(catalog).send("да").send("нет").send("нет").send(text)
    assert "54 м² × 45 000 ₽" in chat.shown and "покрыто:" not in chat.shown


def test_a_remark_about_another_place_does_not_replace_the_quote_unasked(catalog):
    chat = at_estimates(catalog)
    before = chat.dialog.answers
    assert "Начать новый расчёт?" in chat.send("живём на даче летом").text
    assert (chat.send("нет").dialog.step, chat.dialog.answers) == (Step.ESTIMATES, before)
    assert chat.send("живём на даче летом").send("да").dialog.answers.place == "house"


def test_an_object_can_be_declined_at_its_sum(catalog):
    chat = press(press(Chat(catalog).send("/start"), "set", "flat"), "set", "finish+contents+liability")
    assert [x.object for x in chat.send("2 млн").send("без вещей").dialog.answers.entries] == [
        "finish",
        "liability",
    ]
