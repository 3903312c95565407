"""What the dialog does with the text of a voice note."""

from decimal import Decimal

import pytest

from dialogs.events import Heard, Tapped
from dialogs.state import Step
from dialogs.steps.voice import position_of
from tests.support.chat import Chat

ASKS = "Я верно расслышал цифры?"


@pytest.fixture
def chat(catalog):
    return Chat(catalog).send("/start")


def say(chat, text):
    return chat.hear(Heard(text, position_of(chat.dialog)))


def sums(chat):
    return [x.sum_insured for x in chat.dialog.answers.entries if x.sum_insured]


@pytest.mark.parametrize(
    "confirm", [lambda x: x.tap("Да, верно"), lambda x: x.send("да"), lambda x: say(x, "Да, всё верно.")]
)
def test_a_sum_counts_only_once_confirmed_and_then_as_if_typed(chat, catalog, confirm):
    say(chat, "Квартира, 5 миллионов рублей, сигнализация.")
    assert ASKS in chat.text and "5 000 000 ₽" in chat.text
    assert not sums(chat) and not chat.quotes
    confirm(chat)
    assert chat.request == Chat(catalog).send("квартира 5 млн, сигнализация").request
    assert chat.dialog.step == Step.RESULT and chat.dialog.heard is None and len(chat.quotes) == 1


@pytest.mark.parametrize(
    "text",
    ["Квартира 7 миллионов.", "Гражданская ответственность 500 тысяч.", "Франшиза 1%.", "На 6 месяцев."],
)
@pytest.mark.parametrize("refuse", [lambda x: x.tap("Нет"), lambda x: x.send("Нет!")])
def test_a_refused_figure_changes_nothing(chat, text, refuse):
    before = chat.send("квартира 5 млн").request
    assert ASKS in say(chat, text).text and chat.request == before
    assert "не учёл" in refuse(chat).text
    assert (chat.request, chat.dialog.step, chat.dialog.heard) == (before, Step.RESULT, None)


def test_the_same_sum_for_a_new_quote_is_confirmed_too(chat):
    assert ASKS in say(chat.send("квартира 5 млн"), "Квартира 5 миллионов, сигнализация.").text


def test_a_sum_can_be_said_or_typed_again(chat):
    chat.send("квартира 5 млн").tap("Изменить").hear(Tapped(chat.button("умм").data))
    say(say(chat, "15 миллионов."), "Полтора миллиона.")
    assert "1 500 000 ₽" in chat.text and "15 000 000" not in chat.text and sums(chat) == [5_000_000]
    assert sums(chat.send("2 млн")) == [Decimal(2_000_000)]
    assert chat.dialog.heard is None and Step.HEARD not in chat.dialog.open_steps


def test_text_that_changes_nothing_leaves_the_confirmation_open(chat):
    assert ASKS in say(chat, "Квартира 5 миллионов.").send("ыыыы").text
    assert sums(chat.tap("Да, верно")) == [5_000_000]


def test_words_without_figures_need_no_confirmation(chat):
    assert "alarm" in say(chat.send("квартира 5 млн"), "Сигнализация.").request["facts"]


def test_a_note_does_not_land_on_a_later_question(chat):
    asked_at = position_of(chat.dialog)
    before = chat.send("квартира 5 млн").request
    assert "вопрос сменился" in chat.hear(Heard("Сигнализация.", asked_at)).text
    assert chat.request == before


def test_no_phone_name_or_consent_is_taken_by_ear(chat):
    chat.reach_result().tap("Оставить заявку")
    assert "на слух я не записываю" in say(chat, "Даю согласие").text and chat.dialog.consent is None
    assert "на слух я не записываю" in say(chat.tap("Даю согласие"), "8 916 123-45-67").text
    assert not chat.leads
    # A phone typed after the lead corrects it.
    chat.share_contact()
    assert "на слух я не записываю" in say(chat, "8 916 765-43-21").text
    assert len(chat.leads) == 1 and "765" not in chat.stored


def test_the_words_are_not_stored(chat):
    say(chat, "Квартира 5 миллионов, Аристарх.")
    assert "5000000" in chat.stored and "ристарх" not in chat.stored


def test_a_command_drops_what_waits(chat):
    assert "5000000" not in say(chat, "Квартира 5 миллионов.").send("/language").stored


def test_what_was_heard_under_other_tariffs_cannot_be_confirmed(chat):
    dialog = say(chat, "Квартира 5 миллионов.").dialog
    dialog.card_catalog = dialog.heard.card_catalog = "older"
    chat.stored = dialog.to_json()
    assert not sums(chat.tap("Да, верно")) and chat.dialog.heard is None


def test_a_spoken_question_is_answered_but_never_stored(chat):
    assert "часть ущерба" in say(chat, "Что такое франшиза?").messages[-1].text
    assert not say(chat, "А где ваш зоопарк?").unanswered
    assert chat.send("А где ваш зоопарк?").unanswered


@pytest.mark.parametrize("text", ["54 квадрата.", "Полтора миллиона."])
def test_an_area_or_a_sum_is_not_called_taken_before_it_is_confirmed(chat, text):
    say(chat.tap("Квартира", "Ремонт"), text)
    assert ASKS in chat.text and "Записал" not in chat.text and not sums(chat)
    assert sums(chat.tap("Да, верно"))


def test_leaving_the_confirmation_says_that_the_figures_are_dropped(chat):
    say(chat.send("квартира 5 млн"), "Квартира 7 миллионов.").send("дорого")
    assert "не учёл" in chat.text and sums(chat) == [5_000_000]


def test_a_spoken_sum_is_not_called_taken_before_it_is_confirmed(chat):
    chat.send("квартира 5 млн").tap("Изменить").hear(Tapped(chat.button("умм").data))
    assert ASKS in say(chat, "15 миллионов.").text and "Записал" not in chat.text
    assert "Записал" in chat.tap("Нет").send("15 миллионов").text
