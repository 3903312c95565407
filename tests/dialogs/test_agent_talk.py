"""A client turns to a person, as the dialog sees it."""

from dataclasses import replace

import pytest

from dialogs.anonymising import without_identity
from dialogs.events import AgentWrote, ForAgent, Unsupported
from dialogs.state import Step
from tests.support.chat import Chat
from tests.support.client import FLAT_TO_RESULT, RESULT_TO_CONTACT
from tests.support.tariffs import dearer_flats

ASK, TITLE = "Спросить агента", "Вы пишете агенту, а не боту"


def talking(chat):
    return chat.tap(ASK, "Даю согласие").send("Здравствуйте")


def sent(chat):
    return [x.text for x in chat.written]


def test_every_step_to_a_lead_has_the_way_to_an_agent(chat):
    for label in (*FLAT_TO_RESULT, *RESULT_TO_CONTACT):
        assert ASK in chat.buttons
        chat.tap(label)
    assert "/agent" in chat.text
    assert ASK in chat.share_contact().buttons


def test_nothing_is_sent_before_the_consent_and_the_question_is_not_typed_twice(chat):
    chat.tap("Квартира").send("ОСАГО в Казани делаете?")
    assert "я передам ему ваш вопрос" in chat.shown
    chat.tap(ASK)
    assert "фото и файлы" in chat.text
    assert "«ОСАГО в Казани делаете?»" in chat.text
    chat.send("и скидки").send("да").hear(ForAgent("", has_files=True))
    assert "Файл не отправлен" in chat.shown
    assert chat.written == []

    chat.tap("Даю согласие")
    [written] = chat.written
    assert written.text == "ОСАГО в Казани делаете?\nи скидки"
    assert (written.quote_id, written.draft) == (None, "Квартира")
    assert "сообщений агенту" in written.consent.text
    assert "делаете" not in chat.stored


def test_a_question_is_dropped_by_the_next_step_and_by_declining(chat):
    chat.send("А осаго делаете?").tap("Квартира")
    assert "делаете" not in chat.stored
    chat.send("А осаго делаете?").tap(ASK, "Назад")
    assert "делаете" not in chat.stored
    assert chat.dialog.step == Step.NEED


@pytest.mark.parametrize(
    ("typed", "held"),
    [
        ("Я Анна Петрова, 8 (916) 123-45-67. Есть рассрочка?", "Я … …, …. Есть рассрочка?"),
        ("пишите на anna@mail.ru", "пишите на …"),
        ("Дом в Казани за 15 000 000 возьмёте?", "Дом в Казани за 15 000 000 возьмёте?"),
    ],
)
def test_text_that_waits_for_a_consent_names_nobody(typed, held):
    assert without_identity(typed) == held


def test_in_a_talk_the_bot_reads_nothing_and_the_quote_waits(chat):
    talking(chat.reach_result())
    before = chat.request
    for text in ("дом 3 млн", "отмена", "+7 916 123-45-67", "спасибо"):
        assert TITLE in chat.send(text).text
    assert sent(chat)[1:] == ["дом 3 млн", "отмена", "+7 916 123-45-67", "спасибо"]
    assert chat.written[0].quote_id in chat.quotes
    assert "Это агенту не отправлено" in chat.hear(Unsupported("other")).shown
    assert TITLE in chat.send("/help").text

    assert "снова отвечает бот" in chat.tap("Вернуться к боту").shown
    assert (chat.dialog.step, chat.request) == (Step.RESULT, before)
    assert TITLE in chat.tap(ASK).text


@pytest.mark.parametrize("command", ["/new", "/start", "/my", "/cancel", "/status", "/language"])
def test_a_command_that_ends_the_talk_says_so(chat, command):
    assert "снова отвечает бот" in talking(chat.reach_result()).send(command).shown
    chat.send("квартира 3 млн")
    assert sent(chat) == ["Здравствуйте"]


def test_after_a_long_silence_the_client_says_whom_a_message_is_for(chat):
    assert "Кому это сообщение?" in talking(chat).wait(2).send("Вы тут?").text
    assert sent(chat) == ["Здравствуйте"]
    chat.tap("Отправить агенту").send("Жду")
    assert sent(chat)[1:] == ["Вы тут?", "Жду"]
    chat.wait(2).send("квартира 5 млн").tap("Это для бота")
    assert (chat.dialog.step, len(chat.written)) == (Step.RESULT, 3)


def test_an_agents_message_takes_over_only_from_an_idle_client(chat):
    talking(chat).tap("Вернуться к боту", "Квартира", "Квартира целиком")
    assert "Сейчас вы отвечаете боту" in chat.hear(AgentWrote(1, is_idle=False)).text
    assert "Ответить агенту" in chat.labels
    assert chat.send("5 млн").dialog.step == Step.RISKS
    assert TITLE in chat.hear(AgentWrote(1, is_idle=True)).text
    chat.send("Да")
    assert sent(chat) == ["Здравствуйте", "Да"]


def test_the_phone_is_optional_and_a_strangers_contact_is_only_a_message(chat):
    talking(chat).tap("Оставить телефон").send("‹ Назад")
    assert "без телефона" in chat.shown
    chat.share_contact("79035550011", is_own=False)
    chat.tap("Оставить телефон").send("8 916 123 45 67")
    assert chat.phones == [("+79161234567", False)]
    assert sent(chat) == ["Здравствуйте", "79035550011"]
    assert chat.labels == ["‹ Вернуться к боту"]


def test_an_application_goes_on_after_a_question(chat):
    chat.reach_contact().send("/agent").tap("Даю согласие").send("Зачем вам телефон?")
    chat.tap("Вернуться к боту").share_contact()
    assert chat.leads[0].quote_id == chat.written[0].quote_id


def test_with_the_operators_form_there_is_no_talk(catalog):
    chat = Chat(catalog, form_url="https://example.ru/form").reach_result()
    assert ASK not in chat.buttons
    assert "переписки с агентом нет" in chat.send("/agent привет").text
    assert "Оставить заявку" in chat.send("А осаго делаете?").shown
    assert "делаете" not in chat.stored
    assert chat.written == []


def test_a_price_that_an_application_holds_stays_held_through_a_talk(chat):
    chat.reach_contact().change_tariffs(dearer_flats()).send("/agent Зачем телефон?").tap("Даю согласие")
    assert "13 252,50 ₽" in chat.tap("Вернуться к боту").share_contact().shown


def test_a_lead_whose_consent_has_other_words_needs_a_new_one_for_a_talk(chat):
    chat.reach_contact().share_contact()
    assert TITLE in chat.tap(ASK).text
    chat.leads[0] = replace(chat.leads[0], consent=replace(chat.leads[0].consent, version="earlier"))
    assert "Даю согласие" in chat.send("Когда позвоните?").labels
    assert chat.written == []
