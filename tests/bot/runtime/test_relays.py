"""The relay beneath the desk. In place of the desk's routing, each test says where a message goes."""

import time
from contextlib import asynccontextmanager
from types import SimpleNamespace

import pytest

from bot.agency.attachments import Attachment, Media
from bot.agency.leads import Change
from bot.agency.people import Chat, MessageRef
from bot.channels.telegram.channel import TelegramChannel
from bot.channels.telegram.options import TelegramOptions
from bot.desk import receipts, routing
from bot.desk.incoming import BotBlocked, Edited
from bot.desk.outgoing import RelayContent
from bot.desk.relaying import RelayFault, UserMessage, check_message, correction_of, message_of, relay
from bot.desk.workflow.changes import change_lead
from bot.desk.workflow.erasing import forget_person
from bot.desk.workflow.groups import set_group
from bot.desk.workflow.membership import dismiss
from bot.runtime import albums, flood, intake
from bot.runtime.relays import next_piece
from bot.storage.relays import RelayPurpose
from bot.tryout.standin.files import File
from dialogs.errors import Refused
from dialogs.paging import units
from dialogs.screen import Button, Screen, bold, paragraph
from dialogs.texts import texts
from tests.support.client import JPEG
from tests.support.clock import Clock
from tests.support.harness import Harness
from tests.support.makers import png
from tests.support.plain_channel import PlainChannel, PlainService
from tests.support.records import rows, store_bare_lead
from tests.support.transactions import chat, make_transaction

HEADER = Screen([paragraph(bold("Заявка № 1"))], [[Button("Ответить", "answer")]])
MARKUP = "<3 <b>a</b> & *b*"


@pytest.fixture
def desk(monkeypatch, quick_retries):
    """Relays every message to the chats in `to`, or a reply to its author, and notes what it is told."""
    desk = SimpleNamespace(to=[chat(2)], events=[], faults=[])

    def handle(tx, event):
        desk.events.append(event)
        if isinstance(event.content, Edited):
            message = (edit := correction_of(tx, event)) and edit.message
        else:
            message = not isinstance(event.content, BotBlocked) and message_of(tx, event)
        answered = tx.store.relays.at(event.reply_to)
        to = [tx.store.people.chat_of(answered.author_id)] if answered else desk.to
        if message:
            author = tx.store.people.find_or_add(event.account.identity, tx.seconds)
            relay(
                tx,
                message,
                dict.fromkeys(to, HEADER),
                lead_id=1,
                purpose=RelayPurpose.TALK,
                author_id=author.id,
            )

    monkeypatch.setattr(intake, "handle", handle)
    monkeypatch.setattr(albums, "QUIET_SECONDS", 0.05)
    monkeypatch.setitem(receipts.RECEIPTS, RelayPurpose.TALK, lambda _, x: desk.faults.append(x.fault))
    return desk


@pytest.fixture
def plain():
    return PlainService()


@pytest.fixture
def start(api, plain, desk, tmp_path):
    @asynccontextmanager
    async def start():
        channels = [TelegramChannel(TelegramOptions(api.token, api.url), Clock()), PlainChannel(plain)]
        async with Harness(api, tmp_path / "data", channels=channels) as shell:
            if not rows(shell.store, "SELECT 1 FROM leads"):
                with shell.store.transaction():
                    store_bare_lead(shell.store, updated_at=shell.clock.now)
            yield shell

    return start


@pytest.fixture
async def shell(start):
    async with start() as shell:
        yield shell


@pytest.fixture
def act(shell, catalog):
    """Does some of the desk's work, and waits for its messages."""

    async def act(work, *args, **kwargs):
        with shell.store.transaction():
            work(
                make_transaction(shell.store, catalog, shell.data_dir, shell.clock.now, has_crm=False),
                *args,
                **kwargs,
            )
        await shell.wait(seconds=31)

    return act


def calls_to(api, method):
    return [x for x in api.calls if x.method == method]


def shown(user):
    return [(x.text, x.file and x.file.content) for x in user.messages if x.from_bot]


async def test_text_goes_both_ways_as_written_and_a_reply_is_threaded(desk, anna, boris):
    question = await anna.send(MARKUP)
    assert (boris.text, boris.labels) == (f"Заявка № 1\n\n{MARKUP}", ["Ответить"])
    answer = await boris.reply(boris.card, "Да")
    assert (anna.text, anna.card.reply_to_id) == ("Заявка № 1\n\nДа", question.id)
    await anna.reply(anna.card, "Спасибо")
    assert boris.card.reply_to_id == answer.id and desk.faults == [None] * 3


async def test_a_link_under_a_word_is_spelt_out_unless_it_names_an_account(shell, api, anna, boris):
    urls = ["https://pay.example/1", "tg://user?id=1001"]
    entities = [{"type": "text_link", "offset": 0, "length": 2, "url": x} for x in urls]
    message = {"message_id": 1, "date": 1, "from": anna.user.account, "chat": anna.user.chat.info}
    api.push({"message": message | {"text": "Оплата", "entities": entities}})
    await shell.settle()
    assert boris.text == "Заявка № 1\n\nОплата\nhttps://pay.example/1"


async def test_a_forward_neither_shows_its_origin_nor_follows_it(shell, desk, anna, boris, vera):
    await anna.send_photo("Дом")
    desk.to = [chat(3)]
    boris.user.forward(boris.card)
    await shell.settle()
    assert anna.texts == [] and vera.card.file.content == JPEG
    assert list(vera.card.attachment) == ["photo"]


async def test_every_kind_of_file_arrives_as_that_kind(shell, desk, anna, boris):
    kinds = ["photo", "document", "voice", "video", "audio", "video_note"]
    for kind in kinds:
        anna.user.send_file(File("a.bin", kind.encode(), kind))
    await shell.settle()
    assert [(x.kind, x.content) for x in boris.user.files] == [(x, x.encode()) for x in kinds]
    assert boris.texts == ["Заявка № 1"] * 6 + [""] and desk.faults == [None] * 6


@pytest.mark.parametrize("abilities", [TelegramChannel.abilities, PlainChannel.abilities])
@pytest.mark.parametrize("kinds", ["", "photo", "video_note", "photo video file file voice voice"])
def test_no_piece_is_too_long_and_nothing_is_lost(abilities, kinds):
    files = tuple(Attachment(Media(x), "telegram", str(n)) for n, x in enumerate(kinds.split()))
    for text in ("", "я" * 1012, "я" * 1013, "я" * 4084, "я" * 4085, "я" + "😀" * 2047, "дом " * 1024):
        rest, pieces = RelayContent(HEADER, text, files), []
        while rest.header or rest.text or rest.attachments:
            screen, attached, rest = next_piece(rest, abilities)
            pieces.append((screen.text if screen else "", attached))
            assert units(pieces[-1][0]) <= (
                abilities.max_caption_length if attached else abilities.max_text_length
            )
        assert "".join("".join(x for x, _ in pieces).split()) == "Заявка№1" + text.replace(" ", "")
        assert tuple(x for _, attached in pieces for x in attached) == files


async def test_a_reply_to_any_piece_of_the_longest_caption_finds_the_author(desk, anna, boris):
    await anna.send_photo("я" * 4096)
    assert shown(boris.user) == [("Заявка № 1", None), ("я" * 4096, None), ("", JPEG)]
    assert desk.faults == [None]
    for piece in boris.user.messages:
        await boris.reply(piece, "Вижу")
    assert len(anna.texts) == 3


async def test_an_album_is_one_event_for_the_desk_and_the_flood_limit(desk, anna, boris, monkeypatch):
    monkeypatch.setattr(flood, "MESSAGES", flood.InputRate(2, 1000))
    monkeypatch.setattr(albums, "QUIET_SECONDS", 60)
    anna.user.send_album([File("p.jpg", bytes([n]), "photo") for n in range(10)], "Кухня")
    await anna.send("Что скажете?")
    photos = [("", bytes([n])) for n in range(10)]
    assert shown(boris.user) == [("Заявка № 1\n\nКухня", None), *photos, ("Заявка № 1\n\nЧто скажете?", None)]
    assert len({x.attachment["media_group_id"] for x in boris.user.messages[1:11]}) == 1
    assert len(desk.events) == 2 and desk.faults == [None] * 2
    await boris.reply(boris.user.messages[7], "Красиво")
    assert "Красиво" in anna.text


async def test_an_album_and_a_half_sent_relay_outlive_restarts(api, desk, start, monkeypatch):
    anna, boris = api.user(1001), api.user(2)
    monkeypatch.setattr("bot.runtime.running.DRAIN_SECONDS", 0)
    monkeypatch.setattr(albums, "QUIET_SECONDS", 60)
    async with start() as shell:
        anna.send_album([File("p.jpg", bytes([n]), "photo") for n in range(2)])
        await shell.until(lambda: not api.pending_updates)
    monkeypatch.setattr(albums, "QUIET_SECONDS", 0)
    api.fail_next("sendMediaGroup", 429, "Too Many Requests: retry after 60", retry_after=60)
    async with start() as shell:
        await shell.until(lambda: calls_to(api, "sendMediaGroup"))
    assert desk.faults == []
    async with start() as shell:
        await shell.settle()
    assert shown(boris) == [("Заявка № 1", None), ("", b"\0"), ("", b"\1")]
    assert len(desk.events) == 1 and desk.faults == [None]


async def test_an_album_that_comes_back_short_is_not_called_delivered(desk, anna, boris, monkeypatch):
    send = TelegramChannel.send_attachments

    async def short(*args, **kwargs):
        return (await send(*args, **kwargs))[1:]

    monkeypatch.setattr(TelegramChannel, "send_attachments", short)
    await anna.send_album(3)
    assert desk.faults == [RelayFault.REFUSED]


async def test_only_a_visible_edit_of_a_relayed_message_is_a_correction(shell, desk, anna, boris):
    _, second = await anna.send_album(2, "Кухня")
    text = await anna.send("5 млн")
    first_copy, before = boris.card, len(boris.texts)
    for words in ("5 млн", "6 млн", "6 млн"):
        await anna.edit(text, words)
    assert boris.texts[before:] == ["Заявка № 1\n\n6 млн"] and boris.card.reply_to_id == first_copy.id
    await anna.edit(second, "")
    await anna.edit(second, "Зал")
    assert shown(boris.user)[before + 1 :] == [("Заявка № 1\n\nЗал", None)]
    with shell.store.transaction():
        shell.store.relays.erase_lead(1)
    await anna.edit(text, "7 млн")
    assert len(boris.texts) == before + 2


async def test_a_block_is_not_retried_and_fails_a_relay_only_if_nobody_gets_it(api, desk, anna, boris, vera):
    await boris.block()
    await anna.send("a")
    assert desk.faults == [RelayFault.BLOCKED]
    desk.to = [chat(2), chat(3)]
    await anna.send("b")
    await vera.block()
    await anna.send("c")
    assert desk.faults == [RelayFault.BLOCKED, None, RelayFault.BLOCKED]
    assert len([x for x in calls_to(api, "sendMessage") if "Заявка № 1" in x.params["text"]]) == 5


async def test_a_receipt_that_fails_does_not_repeat_the_message(anna, boris, monkeypatch, caplog):
    monkeypatch.setitem(receipts.RECEIPTS, RelayPurpose.TALK, lambda *_: 1 / 0)
    await anna.send("a")
    assert len(boris.texts) == 1 and "ZeroDivisionError" in caplog.text


async def test_in_a_group_only_replies_to_the_bot_are_heard(shell, api, desk, anna, boris):
    group = api.group(-50)
    desk.to = [Chat("telegram", "-50")]
    group.upgrade()
    topic = group.topic()
    await shell.settle()
    desk.events.clear()
    desk.to = [Chat("telegram", str(group.id), str(topic.id))]
    await anna.send("Вопрос")
    chatter = boris.user.send("Кто возьмёт?", chat=topic)
    # With privacy mode off, Telegram hands over everything.
    for message in (chatter, boris.user.send("Я", chat=topic, reply_to=chatter)):
        api.push({"message": group.chat.to_json(message)})
    await boris.reply(topic.last, "Ответ", chat=topic)
    await boris.reply(topic.last, "Из своего чата")
    assert [x.text for x in desk.events] == ["Вопрос", "Ответ", "Из своего чата"]
    assert anna.texts == ["Заявка № 1\n\nОтвет", "Заявка № 1\n\nИз своего чата"]


async def test_a_reply_from_another_private_chat_is_known_as_a_reply_to_nothing(desk, anna, boris):
    await boris.reply(await anna.send("a"), "b")
    assert desk.events[-1].reply_to == MessageRef(chat(2), "")


async def test_files_cross_channels_both_ways(shell, plain, desk, boris):
    visitor = plain.user(5, "Анна")
    visitor.send_photo("Дом", png())
    await shell.until(lambda: desk.faults)
    assert shown(boris.user) == [("Заявка № 1\n\nДом", png())] and boris.card.file.kind == "photo"
    copy = boris.card
    await boris.send_album(2, "Полис", reply_to=copy)
    assert shown(visitor) == [("Заявка № 1\n\nПолис", None), ("", JPEG + b"\0"), ("", JPEG + b"\1")]
    await boris.send_document("big.pdf", bytes(2**20 + 1), reply_to=copy)
    assert desk.faults == [None, None, RelayFault.TOO_LARGE] and len(shown(visitor)) == 3


async def test_an_outage_of_the_files_channel_delays_nothing_else_and_ends_in_a_receipt(
    shell, plain, desk, anna, boris
):
    visitor, plain.is_withholding_files = plain.user(5, "Гость"), True
    for name in "ab":
        visitor.send_document(name, name.encode())
    await shell.until(lambda: len(desk.events) == 2)
    anna.user.send("Срочно")
    await shell.until(lambda: desk.faults)
    assert boris.texts == ["Заявка № 1\n\nСрочно"]
    plain.is_withholding_files = False
    await shell.settle()
    assert [x.content for x in boris.user.files] == [b"a", b"b"]
    plain.is_withholding_files = True
    visitor.send_document("c", b"c")
    await shell.until(lambda: len(desk.events) == 4)
    await shell.wait(minutes=61)
    assert desk.faults == [None, None, None, RelayFault.NOT_FETCHED]


async def test_a_file_outlives_a_stop_in_which_its_own_channel_closes_first(
    start, api, plain, desk, monkeypatch
):
    monkeypatch.setattr("bot.runtime.running.DRAIN_SECONDS", 0.1)
    reader, desk.to = plain.user(5, "Гость"), [Chat("plain", "5")]
    api.fail_next("getFile", 502, "Bad Gateway", times=5)
    async with start() as shell:
        api.user(1001).send_document("a", b"a")
        await shell.until(lambda: any(x.method == "getFile" for x in api.calls))
    async with start() as shell:
        await shell.settle()
    assert ([x.content for x in reader.files], desk.faults) == ([b"a"], [None])


@pytest.mark.parametrize("hours", [47, 49])
async def test_erasure_takes_copies_from_the_staff_as_far_as_telegram_allows(shell, act, anna, boris, hours):
    await anna.send("Каренина")
    await boris.reply(boris.card, "Полис готов")
    await anna.send_document("Каренина.pdf", caption="Каренина")
    await anna.send_album(2, "Каренина")
    await anna.send_voice()
    for message in boris.user.messages:
        message.date = int(time.time()) - hours * 3600
    await act(forget_person, shell.store.people.get(shell.person_id(1001)))
    left = [x for x in boris.user.messages if x.from_bot]
    assert [(x.text, x.labels) for x in left] == [("Сообщение убрано из этого чата.", [])] * 6 * (hours > 48)
    assert [x.name for x in boris.user.files] == (["removed.png"] * 3 + ["voice.oga"]) * (hours > 48)
    assert "Полис готов" in anna.text
    assert rows(shell.store, "SELECT 1 FROM relays UNION SELECT 1 FROM relay_messages") == []


async def test_a_chat_that_blocked_the_bot_loses_its_copies_on_its_return(
    shell, act, anna, boris, monkeypatch
):
    await anna.send_photo("Каренина")
    await boris.block()
    await act(forget_person, shell.store.people.get(shell.person_id(1001)))
    assert len(boris.user.files) == 1
    monkeypatch.setattr(intake, "handle", routing.handle)
    boris.user.unblock()
    await boris.send("/id")
    assert boris.user.files == []


async def test_an_erased_agent_leaves_no_chat_id_and_no_waiting_album(
    shell, act, desk, anna, boris, monkeypatch
):
    await anna.send("Вопрос")
    await boris.reply(boris.card, "Ответ")
    monkeypatch.setattr(albums, "QUIET_SECONDS", 600)
    boris.user.send_album([File("a", b"a"), File("b", b"b")])
    await shell.until(lambda: shell.store.outbox.waiting() == 2)
    await act(forget_person, shell.store.people.get(shell.person_id(2)))
    assert rows(shell.store, "SELECT DISTINCT chat FROM relay_messages") == [("1001",)]
    assert not any("Вопрос" in x for x in boris.texts) and len(desk.events) == 2


async def test_a_copy_on_its_way_during_an_erasure_is_taken_back(shell, api, desk, anna, boris, monkeypatch):
    send = TelegramChannel.send

    async def erasing_meanwhile(*args, **kwargs):
        with shell.store.transaction():
            shell.store.relays.erase_lead(1)
        return await send(*args, **kwargs)

    monkeypatch.setattr(TelegramChannel, "send", erasing_meanwhile)
    await anna.send_album(2, "Каренина")
    # The erasure empties the outbox, so the bot looks idle while the copy is still on its way.
    await shell.until(lambda: calls_to(api, "deleteMessage"))
    await shell.settle()
    assert boris.user.messages == [] and desk.faults == []


async def test_copies_leave_with_the_right_to_see_the_lead(shell, api, act, desk, anna, boris, vera):
    desk.to = [chat(2), chat(3)]
    await anna.send("Вопрос")
    taken = MessageRef(chat(3), str(vera.card.id))

    def take(tx):
        tx.actor = tx.store.people.get(shell.person_id(2))
        change_lead(tx, tx.store.leads[1], Change.TAKEN, agent_id=tx.actor.id)

    await act(take)
    assert vera.texts == [] and boris.texts == ["Заявка № 1\n\nВопрос"]
    assert shell.store.relays.at(taken).lead_id == 1
    desk.to = [chat(2)]
    api.fail_chat(2, 502, "Bad Gateway")
    anna.user.send("Ещё вопрос")
    await shell.until(lambda: len(desk.events) == 2)
    with shell.store.transaction():
        dismiss(
            make_transaction(shell.store, None, shell.data_dir, shell.clock.now, has_crm=False),
            shell.person_id(2),
        )
    api.restore_chat(2)
    await shell.wait(seconds=31)
    assert not any("опрос" in x for x in boris.texts) and desk.faults == [None, RelayFault.DROPPED]


async def test_a_former_group_and_a_dismissed_agent_lose_even_a_closed_leads_copies(
    shell, api, act, desk, anna, boris
):
    group, old = api.group(-50), Chat("telegram", "-50")
    await act(set_group, old)
    desk.to = [old, chat(2)]
    await anna.send("Вопрос")
    assert "Вопрос" in group.last.text
    await act(set_group, None)
    assert group.messages == []
    for change in (Change.TAKEN, Change.WON):
        await act(lambda tx, x=change: change_lead(tx, tx.store.leads[1], x, agent_id=shell.person_id(2)))
    assert "Вопрос" in boris.texts[0]
    await act(dismiss, shell.person_id(2))
    assert not any("Вопрос" in x for x in boris.texts)


def attached(count=1, media=Media.FILE, size=1):
    return [Attachment(media, "telegram", size=size)] * count


@pytest.mark.parametrize(
    ("passes", "fails", "reason"),
    [
        (UserMessage("😀" * 2048), UserMessage("😀" * 2048 + "я"), "4096 знаков"),
        (UserMessage("", attached(10)), UserMessage("", attached(11)), "больше 10"),
        (UserMessage("", attached(size=20_971_520)), UserMessage("", attached(size=20_971_521)), "20 МБ"),
        (UserMessage("a"), UserMessage("a", attached(media=Media.OTHER)), "Можно отправить"),
        (UserMessage("a"), UserMessage(" "), "Можно отправить"),
    ],
)
def test_a_message_past_a_limit_is_refused_with_the_reason(passes, fails, reason):
    check_message(texts("ru"), passes)
    with pytest.raises(Refused) as refusal:
        check_message(texts("ru"), fails)
    assert reason in refusal.value.message.replace("4\u00a0096", "4096").replace("\u00a0", " ")
