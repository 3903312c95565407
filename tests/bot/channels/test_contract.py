"""What every channel must do. A new channel joins by one more entry in CHANNELS.

An entry gives the channel and a stand-in for its service, with the methods that `PlainService` has.
The first half calls the channel alone. The second holds the same conversations through each.
"""

import asyncio
from contextlib import asynccontextmanager

import pytest

from bot.agency.attachments import Attachment, Media
from bot.agency.people import Chat, MessageRef
from bot.channels.max.channel import MaxChannel
from bot.channels.max.options import MaxOptions
from bot.channels.telegram.channel import TelegramChannel
from bot.channels.telegram.options import TelegramOptions
from bot.desk.incoming import BotBlocked
from bot.runtime.channel import (
    FileTooLarge,
    MessageGone,
    OutgoingFile,
    ShutOut,
    TryLater,
    Undeliverable,
    Upload,
)
from bot.runtime.vitals import Reception
from bot.tryout.standin import StandIn
from dialogs.screen import Button, Screen, Span, bold, paragraph
from tests.support.client import Client
from tests.support.clock import Clock
from tests.support.desk import PHONE, sees
from tests.support.harness import Harness
from tests.support.makers import png
from tests.support.max import MaxStandIn
from tests.support.max.updates import FIRST_MARKER
from tests.support.plain_channel import PlainChannel, PlainService
from tests.support.scenarios import ask_for_call, forget, leave_lead
from tests.support.web_service import WebService

pytestmark = pytest.mark.usefixtures("quick_retries")

MARKUP = "<b>1 & 2</b> *a* _b_ [c](d) `e` \\ 😀"
PHOTO = b"\xff\xd8\xff\xe0\x00"


@asynccontextmanager
async def telegram():
    async with StandIn() as api:
        yield api, TelegramChannel(TelegramOptions(api.token, api.url), Clock())


@asynccontextmanager
async def max_messenger():
    async with MaxStandIn() as api:
        yield api, MaxChannel(MaxOptions(api.token, api.url))


@asynccontextmanager
async def site():
    async with WebService() as service:
        yield service, service.channel


@asynccontextmanager
async def plain():
    service = PlainService()
    yield service, PlainChannel(service)


CHANNELS = (telegram, max_messenger, site, plain)


@pytest.fixture(params=CHANNELS)
async def ends(request):
    async with request.param() as ends:
        yield ends


@pytest.fixture
def service(ends):
    return ends[0]


@pytest.fixture
async def channel(ends):
    async with ends[1].connect(Reception(Clock())):
        yield ends[1]


@pytest.fixture
def user(service):
    return service.user(1001, "Анна")


@pytest.fixture
def chat(channel, user):
    return Chat(channel.name, str(user.id))


def saying(text, *labels):
    return Screen([paragraph(text)], [[Button(label, "data") for label in labels]] if labels else [])


async def test_text_arrives_as_written_in_any_style(channel, chat, user):
    row = (MARKUP, bold(MARKUP), Span(MARKUP, "code"), Span(MARKUP, url="https://example.ru/?a=1&b=2"))
    await channel.send(chat, Screen([paragraph(row, "Строка"), paragraph("Абзац")], [[Button(MARKUP, "x")]]))
    assert (user.last.text, user.last.labels) == (f"{MARKUP * 4}\nСтрока\n\nАбзац", [MARKUP])


async def test_the_declared_length_is_the_true_one(channel, chat, user):
    longest = "я" * channel.abilities.max_text_length
    await channel.send(chat, saying(longest))
    with pytest.raises(Undeliverable):
        await channel.send(chat, saying(longest + "я"))
    assert [x.text for x in user.messages] == [longest]


async def test_a_message_is_deleted_by_the_id_that_sending_gave(channel, chat, user):
    first, _ = [await channel.send(chat, saying(text)) for text in "ab"]
    await channel.delete(chat, first)
    assert [x.text for x in user.messages] == ["b"]


async def test_an_edit_replaces_text_and_buttons_and_may_change_nothing(channel, chat, user):
    if not channel.abilities.edits_in_place:
        pytest.skip("the channel does not edit")
    sent = await channel.send(chat, saying("a", "Далее"))
    for _ in range(2):
        await channel.edit(chat, sent, saying("b"))
    assert [(x.text, x.labels) for x in user.messages] == [("b", [])]
    user.clear_history()
    with pytest.raises(MessageGone):
        await channel.edit(chat, sent, saying("c"))


async def test_a_picture_has_buttons_and_a_caption_of_the_declared_length(channel, chat, user):
    if not (room := channel.abilities.max_caption_length):
        pytest.skip("the channel has no pictures with buttons")
    longest = MARKUP + "я" * (room - len(MARKUP.encode("utf-16-le")) // 2)
    sent = await channel.send(chat, saying(longest, "Далее"), picture=png())
    with pytest.raises(Undeliverable):
        await channel.send(chat, saying(longest + "я"), picture=png())
    assert [(x.text, x.labels, x.file.content) for x in user.messages] == [(longest, ["Далее"], png())]
    await channel.delete(chat, sent)
    assert user.messages == []


async def test_an_edit_adds_changes_or_drops_a_picture_or_says_that_it_cannot(channel, chat, user):
    if not (channel.abilities.edits_in_place and channel.abilities.max_caption_length):
        pytest.skip("the channel does not edit pictures")
    sent = await channel.send(chat, saying("a"))
    for text, picture in (("b", png(60)), (MARKUP, png(70)), (MARKUP, png(70)), ("c", b"")):
        try:
            await channel.edit(chat, sent, saying(text, text), picture=picture)
        except MessageGone:
            await channel.delete(chat, sent)
            sent = await channel.send(chat, saying(text, text), picture=picture)
        shown = [(x.text, x.labels, x.file.content if x.file else b"") for x in user.messages]
        assert shown == [(text, [text], picture)]


async def test_a_passing_fault_is_told_from_a_final_one(channel, chat, user, service):
    # The site has no service that could fail.
    if channel.name != "web":
        service.fail_chat(user.id, 502, "Bad Gateway")
        with pytest.raises(TryLater):
            await channel.send(chat, saying("a"))
        service.restore_chat(user.id)
    user.block()
    if channel.name == "web":
        await heard(channel, 1)
    with pytest.raises(ShutOut):
        await channel.send(chat, saying("a"))


async def test_a_file_is_sent_from_its_start_each_time(channel, chat, user, tmp_path):
    with (tmp_path / "file").open("w+b") as file:
        file.write(b"content")
        file.flush()
        for _ in range(2):
            await channel.send_file(chat, Upload("Отчёт 1.txt", file, caption=MARKUP))
    assert [(x.name, x.content) for x in user.files] == [("Отчёт 1.txt", b"content")] * 2
    assert user.last.text == MARKUP


async def test_a_file_is_fetched_up_to_a_limit(channel, user, service):
    user.send_document("t.xlsx", bytes(1000))
    [file] = (await heard(channel, 1))[0].attachments
    assert await channel.fetch_file(file.reference, 1000) == bytes(1000)
    with pytest.raises(FileTooLarge):
        await channel.fetch_file(file.reference, 999)
    with pytest.raises(Undeliverable) as refused:
        await channel.fetch_file("unknown", 1000)
    assert service.token not in str(refused.value)


async def heard(channel, count):
    """Return the next events that the channel hands over."""
    events = asyncio.Queue()

    async def take(batch, cursor=None):
        for event in batch:
            events.put_nowait(event)
        return []

    reception = Reception(Clock())
    # As after an earlier poll. To the very first, MAX gives only its last update.
    reception.cursor = str(FIRST_MARKER) if channel.name == "max" else None
    receiving = asyncio.create_task(channel.receive(take, reception))
    try:
        async with asyncio.timeout(30):
            return [await events.get() for _ in range(count)]
    finally:
        receiving.cancel()
        await asyncio.wait([receiving])


async def test_a_reply_names_its_target_by_the_id_that_sending_gave_and_a_block_is_told(channel, chat, user):
    sent = await channel.send(chat, saying("a"))
    own = user.send(MARKUP, reply_to=user.last)
    user.send("b")
    user.block()
    reply, other, block = await heard(channel, 3)
    assert (reply.text, reply.message_id, reply.reply_to) == (MARKUP, str(own.id), MessageRef(chat, sent))
    assert (other.reply_to, other.attachments) == (None, ())
    assert (block.chat, block.content) == (chat, BotBlocked())


async def test_a_users_files_go_on_by_reference_and_can_be_withdrawn(channel, chat, user, service):
    author = service.user(1002, "Борис")
    author.send_photo(MARKUP, PHOTO)
    author.send_document("Полис.pdf", b"%PDF")
    photo, document = await heard(channel, 2)
    files = [*photo.attachments, *document.attachments]
    assert [(x.media, x.channel) for x in files] == [(Media.PHOTO, channel.name), (Media.FILE, channel.name)]
    # MAX does not tell a photo's size.
    assert [x.size for x in files] == [0 if channel.name == "max" else 5, 4]
    assert (photo.text, files[1].name) == (MARKUP, "Полис.pdf")
    [first], _ = [await channel.send_attachments(chat, [OutgoingFile(x, None)], None) for x in files]
    assert [x.content for x in user.files] == [PHOTO, b"%PDF"]
    await channel.withdraw(chat, first, "убрано", Media.PHOTO)
    assert [x.content for x in user.files] == [b"%PDF"]


@pytest.mark.parametrize("media", sorted(set(Media) - {Media.OTHER}))
async def test_any_file_of_another_channel_is_uploaded_whatever_it_holds(
    channel, chat, user, tmp_path, media
):
    with (tmp_path / "file").open("w+b") as file:
        file.write(b"no picture")
        file.flush()
        count = 2 if any(media in kinds for kinds in channel.abilities.albums) else 1
        given = OutgoingFile(Attachment(media, "elsewhere", "1", "Скан 1.bin"), file)
        ids = await channel.send_attachments(chat, [given] * count, None)
    assert [(str(x.id), x.file.content) for x in user.messages] == [(x, b"no picture") for x in ids]
    assert len(ids) == count


@pytest.fixture
async def shell(ends, tmp_path):
    async with Harness(ends[0], tmp_path / "data", channels=[ends[1]]) as shell:
        yield shell
        assert shell.store.outbox.undelivered() == 0


@pytest.fixture
def anna(shell):
    return shell.client(1001, "Анна", "Каренина")


async def test_a_client_gets_a_price_on_one_card_and_leaves_a_lead(shell, anna):
    await anna.reach_result()
    assert "13 252,50 ₽" in anna.text and len(anna.texts) == 1
    await ask_for_call(anna, None)
    await anna.send("8 916 123-45-67")
    [lead] = shell.leads()
    found = [lead[key] for key in ("channel", "name", "phone", "phone_verified", "total")]
    assert found == [shell.channel, "Анна Каренина", "+79161234567", False, "13252.50"]
    assert sees(anna, "№ 1") and anna.user.unanswered_taps == []


async def test_a_shared_contact_is_verified(shell, anna, ends):
    if not ends[1].abilities.asks_for_contact:
        pytest.skip("the channel does not ask for contacts")
    await leave_lead(anna)
    assert [lead["phone_verified"] for lead in shell.leads()] == [True]


async def test_events_that_come_again_and_double_taps_change_nothing(shell, anna, service):
    await anna.send("/start")
    first, label = anna.card, anna.card.labels[0]
    for _ in range(2):
        anna.user.tap(first, label)
    await leave_lead(anna, typed=True)
    before = shell.leads(), anna.texts
    for event in list(service.updates):
        service.redeliver(event)
    await shell.settle()
    assert (shell.leads(), anna.texts) == before
    assert len(before[0]) == 1 and anna.user.unanswered_taps == []


async def test_events_and_messages_wait_out_a_stop_in_order(ends, tmp_path):
    service, channel = ends
    user = service.user(1001, "Анна")
    service.fail_chat(user.id, 502, "Bad Gateway")
    async with Harness(service, tmp_path, channels=[channel]) as shell:
        user.send("/leads")
        await shell.until(lambda: not service.pending_updates)
        service.restore_chat(user.id)
    user.send("квартира 5 млн")
    user.send("добавь го 1 млн")
    async with Harness(service, tmp_path, channels=[channel]) as shell:
        await shell.settle()
    first, card = Client(user, None).texts
    assert "только сотрудникам" in first and "5 000 000 ₽" in card and "1 000 000 ₽" in card


async def test_the_offer_comes_as_a_file_above_the_card(anna):
    await anna.send("квартира 5 млн")
    await anna.tap("PDF")
    assert anna.user.messages[-2].file.content.startswith(b"%PDF") and "13 950 ₽" in anna.text


async def test_offers_are_compared_on_the_one_card_and_chosen_from_it(anna, ends, monkeypatch):
    monkeypatch.setattr("bot.runtime.tables.DRAWING_SECONDS", 60)
    await anna.send("квартира 6 млн")
    await anna.tap("Сравнить")
    abilities = ends[1].abilities
    is_picture = bool(abilities.max_caption_length and not abilities.shows_tables)
    assert [x.content[1:4] for x in anna.user.files] == [b"PNG"] * is_picture
    assert ("Цена за год: 252 600 ₽" in anna.text) != is_picture
    assert len(anna.texts) == 1 and "Советуем «Жильё»" in anna.text
    await anna.tap("2. Расширенный")
    assert len(anna.texts) == 1 and "42 000 ₽" in anna.text and anna.user.files == []


async def test_agents_race_for_a_lead_and_erasure_clears_their_chats(shell, anna):
    boris, vera = shell.agent(2, "Борис"), shell.agent(3, "Вера")
    await leave_lead(anna, typed=True)
    assert sees(boris, PHONE) and sees(vera, PHONE)
    boris.press("Взять")
    vera.press("Взять")
    await shell.settle()
    assert vera.user.toasts == ["Эту заявку уже ведёт Борис."]
    # MAX's rules ban notices that a client did not ask for.
    assert bool(sees(anna, "занимается Борис")) == (shell.channel != "max")
    assert len(boris.texts) == 1 and "Оформлена" in boris.labels and not sees(vera, PHONE)
    # MAX and the site have one menu for everybody.
    assert ("leads" in [x["command"] for x in boris.user.commands]) == (shell.channel not in ("max", "web"))
    await forget(anna)
    assert not sees(boris, PHONE) and not sees(boris, "Каренина")


async def test_a_lead_crosses_channels_and_equal_ids_are_different_people(api, tmp_path):
    service = PlainService()
    channels = [TelegramChannel(TelegramOptions(api.token, api.url), Clock()), PlainChannel(service)]
    async with Harness(api, tmp_path, channels=channels, admins={7}) as shell:

        async def settle():
            await shell.until(lambda: not service.pending_updates)
            await shell.settle()

        admin, anna = shell.client(7, "Ольга"), Client(service.user(7, "Анна"), settle)
        await admin.send("/id")
        await anna.send("/leads")
        assert sees(anna, "только сотрудникам")
        await leave_lead(anna, typed=True)
        await admin.tap("Взять")
        assert PHONE in admin.text and sees(anna, "занимается Ольга")
        assert [(x["channel"], x["user_id"], x["agent"]["id"]) for x in shell.leads()] == [("plain", None, 7)]
