"""An admin writes the agency's answers, and sees what clients asked in vain."""

from datetime import date

import pytest

from bot.desk.pages.faq import USUAL, usual_wordings
from bot.storage.faq import MOST_UNANSWERED
from dialogs.effects import FaqEntry
from dialogs.texts import LANGUAGES, texts
from tests.support.chat import Chat
from tests.support.desk import sees, tap_data
from tests.support.records import rows
from tests.support.scenarios import is_stored


def unanswered(store):
    return [(x.text, x.times) for x in store.unanswered.most_frequent()]


async def test_an_admin_adds_tries_edits_and_deletes_an_answer(shell, admin, anna):
    await admin.send("/faq")
    await admin.tap("Как оплатить?")
    await admin.send("Картой <b>по ссылке</b> & наличными")
    await anna.send("а как заплатить?")
    assert sees(anna, "Картой <b>по ссылке</b> & наличными")

    await admin.tap("Добавить формулировку")
    await admin.send("Принимаете СБП?")
    await admin.tap("Изменить ответ")
    await admin.send("Переводом")
    await admin.send("/faq сбп принимаете")
    assert "Переводом" in admin.text

    await admin.tap("Все ответы", "Добавить свой вопрос")
    await admin.send("Как заплатить?")
    assert "уже есть ответ" in admin.text
    await admin.send("\n".join(f"Вопрос {'я' * n}" for n in range(1, 12)))
    assert "не больше 10 формулировок" in admin.text
    await admin.send("Парковка: есть?\nГде оставить машину?")
    await admin.send("я" * 1001)
    assert "не больше 1" in admin.text
    await admin.send("Во дворе")
    await admin.tap("Все ответы", "Как оплатить?", "Удалить", "Да, удалить")
    assert [(x.wordings, x.answer) for x in shell.store.faq.entries()] == [
        (("Парковка: есть?", "Где оставить машину?"), "Во дворе")
    ]

    await admin.tap("Добавить свой вопрос")
    await admin.send("Есть ли скидки?")
    with shell.store.transaction():
        for number in range(59):
            shell.store.faq.add([f"Вопрос {number}"], "Ответ")
    await admin.send("Нет")
    assert "не больше 60" in admin.text and len(shell.store.faq.entries()) == 60


async def test_lengths_are_counted_as_telegram_counts_them(shell, admin):
    await admin.send("/faq")
    await admin.tap("Добавить свой вопрос")
    await admin.send("Где парковка " + "🚗" * 150)
    assert "Эмодзи считается" in admin.text
    await admin.send("\n".join(f"Парковка {n} " + "🚗" * 94 for n in range(10)))
    await admin.send("🚗" * 501)
    assert "Эмодзи считается" in admin.text and not shell.store.faq.entries()
    await admin.send("🚗" * 500)
    assert "Другие формулировки" in admin.text


async def test_a_typed_label_is_its_button_and_no_value(shell, admin):
    await admin.send("/agency")
    for typed, name in (("Щит", "Щит"), ("Назад", "Щит"), ("убрать", ""), ("Убрать", "")):
        await admin.send("/agency")
        await admin.tap("Название")
        await admin.send(typed)
        assert shell.store.branding.details().name == name
    await admin.send("/cancel")
    with shell.store.transaction():
        shell.store.unanswered.count("осаго", "осаго делаете?", date(2100, 1, 1))
    await tap_data(shell, admin, "faq:reply:1")
    await admin.send("Убрать из списка")
    assert not (unanswered(shell.store) or shell.store.faq.entries())


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_suggested_wording_gets_a_client_its_answer(catalog, language):
    chat, missed = Chat(catalog, language), []
    chat.faq = [FaqEntry(n, tuple(usual_wordings(texts(language), x)), f"<{x}>") for n, x in enumerate(USUAL)]
    for entry in chat.faq:
        missed += [x for x in entry.wordings if entry.answer not in chat.send("/new").send(x).shown]
    assert missed == []


async def test_unanswered_questions_are_counted_answered_and_expire(shell, admin, anna):
    for question in ("каско делаете? пишите на anna@mail.ru?", "осаго делаете?", "А вы делаете ОСАГО?"):
        await anna.send(question)
    assert unanswered(shell.store)[0] == ("осаго делаете?", 2) and not is_stored(shell, "anna@mail.ru")
    await admin.send("/faq")
    await admin.tap("Вопросы без ответа", "осаго делаете?")
    await admin.send("Да, звоните")
    await anna.send("делаете осаго?")
    assert sees(anna, "Да, звоните")
    await admin.tap("Все ответы", "Вопросы без ответа", "каско", "Выбрать готовый", "осаго")
    assert shell.store.faq.entries()[0].wordings == ("осаго делаете?", "каско делаете?")
    await shell.wait(days=89)
    assert unanswered(shell.store) == [("пишите на …", 1)]
    await shell.wait(days=1)
    assert unanswered(shell.store) == []


async def test_only_an_admin_reads_or_changes_them_and_a_tap_reads_neither(shell, boris, anna):
    with shell.store.transaction():
        shell.store.faq.add(["Где офис?"], "На Баумана")
        shell.store.unanswered.count("осаго", "осаго делаете?", date(2100, 1, 1))
    for person in (boris, anna):
        await person.send("/faq")
        for data in ("faq:entry:1", "faq:unanswered:0", "faq:join:1:1", "faq:drop:1", "faq:erase:1"):
            await tap_data(shell, person, data)
        await tap_data(shell, person, "faq:rewrite:1")
        await person.send("Нигде")
        assert not sees(person, "Баумана") and not sees(person, "осаго")
    assert rows(shell.store, "SELECT wordings, answer FROM faq") == [("Где офис?", "На Баумана")]
    assert rows(shell.store, "SELECT first_day FROM unanswered") == [("2100-01-01",)]

    await anna.send("квартира 5 млн")
    statements = []
    shell.store.db.set_trace_callback(statements.append)
    await anna.tap("Изменить")
    assert statements and not any("FROM faq" in x for x in statements)


def test_a_full_table_keeps_the_frequent_and_takes_the_new(store):
    for key in ("often", "often", *map(str, range(MOST_UNANSWERED))):
        store.unanswered.count(key, key, date(2027, 3, 1))
    kept = dict(unanswered(store))
    assert (len(kept), kept["often"], "0" in kept, "1" in kept, "299" in kept) == (300, 2, False, True, True)
