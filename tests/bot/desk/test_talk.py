"""A client and the staff write to each other through the bot."""

import json

import pytest

from bot.agency import limits
from bot.agency.attachments import Media
from bot.desk.workflow import changes
from bot.tryout.standin import File
from tests.support.desk import PHONE, history, sees, standing, tap_data
from tests.support.scenarios import (
    database_bytes,
    enter_lead,
    forget,
    hand_over,
    is_stored,
    leave_lead,
    open_card,
    remove_agent,
)

QUESTION, ANSWER = "Осаго <b>делаете</b>?", "Делаем & недорого"


def holding(place, words):
    """The last message with these words."""
    return [x for x in getattr(place, "user", place).messages if x.from_bot and words in x.text][-1]


def has(place, words):
    return any(words in x.text for x in getattr(place, "user", place).messages if x.from_bot)


async def ask(client, text=QUESTION):
    await client.send(f"/agent {text}")
    await client.tap("Даю согласие")


async def reply(shell, person, message, text=ANSWER, **where):
    sent = person.user.send(text, reply_to=message, **where)
    await shell.settle()
    return sent


async def test_from_a_question_to_one_lead(shell, anna, boris, vera):
    await anna.send("квартира 5 млн")
    await anna.send(QUESTION)
    await anna.tap("Спросить агента")
    assert shell.leads() == []
    await anna.tap("Даю согласие")
    assert "✓ Ваше сообщение доставлено" in anna.text
    assert all(sees(x, "заявка № 1\nКвартира · 5 000 000 ₽ — 13 950 ₽") for x in (boris, vera))
    assert shell.leads()[0]["user_id"] is None

    await reply(shell, boris, holding(boris, QUESTION))
    assert standing(shell) == ("in_work", 2)
    assert "✓ Доставлено клиенту" in boris.text
    assert holding(anna, ANSWER).text.startswith("💬 Борис, агент · заявка № 1")
    assert "Вы пишете агенту" in anna.text
    assert not has(vera, "Осаго")
    lead = shell.store.leads[1]
    assert (lead.waiting_since, bool(lead.answered_at)) == (None, True)

    anna.user.send_photo("Вот план", b"picture")
    anna.user.send_voice(b"OggS voice")
    await shell.settle()
    assert [x.content for x in boris.user.files] == [b"picture", b"OggS voice"]
    assert vera.user.files == []

    await anna.tap("Вернуться к боту")
    await leave_lead(anna, phrase="квартира 3 млн")
    [lead] = shell.leads()
    assert (lead["phone"], lead["request"]["items"][0]["sum_insured"]) == ("+79161234567", "3000000")
    assert sees(anna, "Заявка № 1 принята")
    assert history(shell) == ["created", "wrote", "taken", "answered", "wrote", "wrote", "applied"]
    assert not any("anna_k" in x for x in boris.texts)

    await boris.tap("Ещё", "История")
    assert all(x in boris.text for x in (QUESTION, ANSWER, "📎 фото", "📎 голосовое"))
    await boris.tap("Прислать файлы")
    assert len(boris.user.files) == 4
    await anna.send("/status")
    assert "Заявка № 1 — в работе у агента" in anna.text


async def test_an_answer_by_a_button_or_to_the_card_and_the_clients_reply(shell, anna, boris):
    await leave_lead(anna)
    await boris.tap("Написать клиенту")
    boris.user.send_document("план.pdf", b"%PDF", "Посмотрите")
    await shell.settle()
    assert [x.content for x in anna.user.files] == [b"%PDF"]
    await anna.send("Спасибо")
    assert has(boris, "Спасибо")

    await anna.send("/new")
    await reply(shell, boris, await card_of(shell, boris), "Когда удобно?")
    assert "Сейчас вы отвечаете боту" in anna.text
    await reply(shell, anna, holding(anna, "Когда удобно?"), "После шести")
    copy = holding(boris, "После шести")
    boris.user.tap(copy, "Ответить")
    await shell.settle()
    await boris.send("Договорились")
    assert has(anna, "Договорились")
    assert "После шести" in copy.text

    await reply(shell, boris, boris.card, "В пустоту")
    assert "Клиенту это не отправлено" in boris.text
    assert not has(anna, "В пустоту")


async def card_of(shell, person, lead=1):
    await open_card(shell, person, lead)
    return holding(person, "Источник")


async def test_an_album_is_one_message_and_a_phone_can_follow(shell, anna, boris):
    await ask(anna)
    anna.user.send_album([File("photo.jpg", bytes([x]), "photo") for x in (1, 2)], "Фасад")
    await shell.until(lambda: len(boris.user.files) == 2)
    await shell.settle()
    assert [len(x.attachments) for x in shell.store.talks.of(1)] == [2, 0]
    await anna.tap("Оставить телефон")
    await anna.share_contact()
    assert f"{PHONE} — подтверждён" in holding(boris, "Клиент оставил телефон").text
    assert "Вы пишете агенту" in anna.text
    await anna.send("/new")
    await leave_lead(anna)
    assert [x["total"] for x in shell.leads()] == ["13950.00"]


async def test_an_edit_is_passed_on_as_a_correction(shell, anna, boris):
    await ask(anna)
    written = await anna.send("Дом 2010 года")
    answered = await reply(shell, boris, holding(boris, "2010"), "Выйдет 5 000")
    anna.user.edit(written, "Дом 2001 года")
    boris.user.edit(answered, "Выйдет 6 000")
    await shell.settle()
    assert "Исправленное" in holding(boris, "Дом 2001 года").text
    assert "Исправленное" in holding(anna, "Выйдет 6 000").text


async def test_for_a_client_who_blocked_the_bot_the_agent_gets_the_phone(shell, anna, boris):
    await leave_lead(anna)
    anna.user.block()
    await reply(shell, boris, boris.card)
    assert "не доставлено" in boris.text
    assert f"Позвоните клиенту: {PHONE}" in boris.text


async def test_a_message_that_its_agent_cannot_get_goes_to_the_pool(shell, anna, boris, vera):
    await ask(anna)
    await reply(shell, boris, holding(boris, "💬 Анна"))
    boris.user.block()
    await anna.send("Вы тут?")
    assert sees(anna, "пока не дошло")
    await shell.wait(minutes=3)
    assert has(vera, "Сообщение от")
    assert "Вы тут?" in holding(vera, "💬 Анна").text
    assert "доставлено" in anna.text


async def test_the_talk_follows_the_lead_under_its_rights(shell, admin, anna, boris, vera):
    await admin.send("/id")
    await ask(anna)
    await reply(shell, boris, holding(boris, "💬 Анна"))
    await anna.send("Ещё вопрос")
    copy = holding(boris, "Ещё вопрос")
    boris.user.tap(copy, "Ответить")
    await shell.settle()
    await hand_over(shell, admin, "Вера")
    await boris.send("Поздний ответ")
    assert not has(boris, "Ещё вопрос")
    assert "Ещё вопрос" in holding(vera, "💬 Анна").text
    assert "уже ведёт" in await tap_data(shell, boris, "talk:reply:1")
    assert "уже ведёт" in await tap_data(shell, boris, "talk:files:1")

    copy = holding(vera, "💬 Анна")
    await remove_agent(admin, "Вера")
    assert not has(vera, "Ещё вопрос")
    assert "Ещё вопрос" in holding(boris, "💬 Анна").text
    assert not has(anna, "Поздний ответ")
    assert "только сотрудникам" in await tap_data(shell, vera, "talk:reply:1")
    assert "больше нет" in await tap_data(shell, vera, "talk:open:1")


async def test_of_two_agents_who_answer_at_once_only_the_first_is_heard(shell, anna, boris, vera):
    await ask(anna)
    boris.user.send("Первый", reply_to=holding(boris, "💬 Анна"))
    vera.user.send("Вторая", reply_to=holding(vera, "💬 Анна"))
    await shell.settle()
    assert (has(anna, "Первый"), has(anna, "Вторая")) == (True, False)
    assert has(vera, "не отправлено")


async def test_a_former_holder_cannot_answer_by_their_own_message(shell, admin, anna, boris, vera):
    await ask(anna)
    own = await reply(shell, boris, holding(boris, "💬 Анна"))
    await hand_over(shell, admin, "Вера")
    await reply(shell, boris, own, "Вдогонку")
    boris.user.edit(own, "Исправляю")
    await shell.settle()
    assert "клиенту не отправлено" in boris.text
    assert not (has(anna, "Вдогонку") or has(anna, "Исправляю"))


async def test_in_the_group_only_staff_answer_and_only_to_a_clients_message(shell, group, anna, boris):
    await ask(anna)
    copy, guest = holding(group, "💬 Анна"), shell.client(77, "Гость")
    await reply(shell, guest, copy, "Я гость", chat=group)
    await reply(shell, boris, holding(group, "Источник"), "Кто возьмёт?", chat=group)
    assert not (has(anna, "Я гость") or has(anna, "Кто возьмёт?"))
    await reply(shell, boris, copy, chat=group)
    assert has(anna, ANSWER)
    assert standing(shell) == ("in_work", 2)
    assert (has(boris, QUESTION), has(group, "Осаго")) == (True, False)


async def test_in_the_group_a_reply_to_a_colleague_stays_there(shell, group, admin, anna, boris):
    await ask(anna)
    copy = holding(group, "💬 Анна")
    assert "Ответ на это сообщение получит клиент" in copy.text
    answer = await reply(shell, boris, copy, chat=group)
    await reply(shell, admin, answer, "Уступи до 10%", chat=group)
    await reply(shell, boris, answer, "Торгуется", chat=group)
    assert (has(anna, ANSWER), has(anna, "Уступи"), has(anna, "Торгуется")) == (True, False, False)


async def test_what_may_not_be_meant_for_the_client_is_held_back(shell, anna, boris):
    await ask(anna)
    copy = holding(boris, "💬 Анна")
    await reply(shell, boris, copy)
    receipt = boris.card
    await open_card(shell, boris)
    await boris.tap("Заметка")
    await reply(shell, boris, copy, "Тайна: заметка")
    assert "Бот ждал от вас другого" in boris.text

    await boris.tap("Написать клиенту")
    await reply(shell, boris, receipt, "Тайна: мимо")
    assert "на другое сообщение" in boris.text

    await boris.tap("Написать клиенту")
    await shell.wait(minutes=16)
    await boris.send("Тайна: поиск")
    assert "начали ответ давно" in boris.text

    await boris.tap("Написать клиенту")
    await shell.wait(minutes=1)
    await ask(shell.client(77, "Глеб"), "А дачу?")
    await boris.send("Тайна: для Глеба")
    assert "написал другой клиент" in boris.text

    await boris.tap("Написать клиенту")
    await shell.wait(minutes=1)
    await anna.send("Жду")
    await boris.send("Уже считаю")
    await boris.send_photo()
    assert has(boris, "Клиенту это не отправлено")
    assert (has(anna, "Тайна"), has(anna, "Уже считаю"), anna.user.files) == (False, True, [])


async def test_a_client_learns_that_a_phone_typed_before_the_consent_was_not_passed_on(shell, anna, boris):
    await anna.send("/agent Позвоните мне: 8 916 123-45-67")
    assert not is_stored(shell, "123-45-67")
    await anna.tap("Даю согласие")
    assert "напишите их ещё раз" in holding(anna, "Агенту отправлено: «Позвоните мне: …»").text
    await anna.send("Вот… 8 916 123-45-67")
    assert has(boris, "123-45-67")
    assert sum("Агенту отправлено" in x for x in anna.texts) == 1


async def test_a_departed_agents_unanswered_message_on_a_closed_lead_goes_to_an_admin(
    shell, admin, anna, boris
):
    await leave_lead(anna)
    await boris.tap("Взять", "Оформлена")
    await anna.send("/agent Нас затопило")
    assert not has(admin, "💬 Анна")
    await remove_agent(admin, "Борис")
    assert "Нас затопило" in holding(admin, "💬 Анна").text


async def test_an_answer_begun_before_an_erasure_is_refused_with_the_reason(shell, anna, boris):
    await anna.send("/agent")
    await anna.send_photo()
    await anna.tap("Даю согласие")
    assert has(anna, "Файл не отправлен")
    await anna.send(QUESTION)
    await boris.tap("Ответить")
    await forget(anna)
    await boris.send(ANSWER)
    assert "клиенту не отправлено.\nДанные клиента удалены" in boris.text


async def test_an_agent_with_a_blank_name_is_not_named_by_their_username(shell, anna, boris):
    boris.user.account.update(first_name="\u200b", last_name="", username="boris_b")
    await ask(anna)
    await reply(shell, boris, holding(boris, "💬 Анна"))
    assert "boris_b" not in holding(anna, ANSWER).text


async def test_the_crm_hears_of_a_message_only_if_it_changed_the_lead(shell, anna, boris, monkeypatch):
    await ask(anna)
    await reply(shell, boris, holding(boris, "💬 Анна"))
    queued = []
    monkeypatch.setattr(changes, "queue_lead", lambda *given: queued.append(given[2]))
    await anna.send("Спасибо")
    await reply(shell, boris, holding(boris, "Спасибо"))
    assert queued == []
    for text in ("/new", "квартира 5 млн", "/agent А так?"):
        await anna.send(text)
    assert (queued, shell.leads()[0]["total"]) == ([1], "13950.00")


async def test_a_clients_link_under_a_word_reaches_the_agent(shell, api, anna, boris):
    await ask(anna)
    link = {"type": "text_link", "offset": 0, "length": 3, "url": "https://flat.example/1"}
    message = {"message_id": 1, "date": 1, "from": anna.user.account, "chat": anna.user.chat.info}
    api.push({"message": message | {"text": "Вот она", "entities": [link]}})
    await shell.settle()
    assert has(boris, "Вот она\nhttps://flat.example/1")


@pytest.mark.parametrize("way", ["request", "age"])
async def test_erasure_takes_the_talk(shell, anna, boris, way):
    await anna.send("склад")
    await ask(anna, "Про колодец")
    anna.user.send_document("паспорт.pdf", b"%PDF", "Тайна")
    await reply(shell, boris, holding(boris, "💬 Анна"), "Про скважину")
    [file] = shell.store.talks.of(1)[1].attachments
    assert (file.media, is_stored(shell, "колодец")) == (Media.FILE, True)
    await (forget(anna) if way == "request" else shell.wait(days=4000))
    for words in ("колодец", "скважину", "паспорт", "Тайна", "Склад", "Каренина", file.reference):
        assert not is_stored(shell, words)
    assert "колодец".encode() not in database_bytes(shell)
    assert not any(has(boris, x) for x in ("колодец", "Тайна", "Каренина"))
    assert boris.user.files == []


@pytest.mark.parametrize("settings", [{"send_rate": 1000}], indirect=True)
async def test_a_message_past_a_limit_is_refused_with_the_reason(shell, anna, boris, monkeypatch):
    monkeypatch.setattr(limits, "MESSAGES_A_DAY", limits.Allowance(2, 2))
    monkeypatch.setattr(limits, "RELAYED_FILE_BYTES", 2**20)
    await ask(anna)
    anna.user.send_document("скан.pdf", bytes(2**20 + 1))
    anna.user.send_sticker()
    await anna.send("Второе")
    await anna.send("Третье")
    assert all(sees(anna, x) for x in ("файл больше 1 МБ", "передать не получится", "не больше 2"))
    assert [x.text for x in shell.store.talks.of(1)] == ["Второе", QUESTION]


async def test_a_client_who_is_not_in_the_chat_cannot_be_written_to(shell, boris):
    await enter_lead(boris, "Пётр", "+79035550011")
    card = await card_of(shell, boris)
    assert "Написать клиенту" not in card.labels
    await reply(shell, boris, card)
    assert "нет в чате с ботом" in boris.text


@pytest.mark.parametrize("settings", [{"admins": {1}, "form_url": "https://example.ru/form"}], indirect=True)
async def test_with_the_operators_form_nothing_is_relayed(shell, anna, boris):
    await anna.send("квартира 5 млн")
    await anna.tap("Оставить заявку")
    assert "Написать клиенту" not in boris.labels
    await reply(shell, boris, boris.card)
    assert "Переписка с клиентами выключена" in boris.text
    await anna.send("/agent Про колодец")
    await tap_data(shell, anna, "talk:open:1")
    await anna.send("/help")
    assert (has(anna, "/status"), has(anna, "/agent")) == (True, False)
    assert not has(anna, ANSWER)
    assert not is_stored(shell, "колодец")
    assert "Анна" not in json.dumps(shell.leads(), ensure_ascii=False)
