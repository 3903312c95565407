"""MAX's updates as events."""

import copy

import pytest

from bot.agency.attachments import Media
from bot.agency.people import Chat
from bot.channels.max.chats import recipient
from bot.channels.max.updates import UpdateReader, update_id
from bot.desk.transaction import BotAccount
from dialogs.events import Command, SharedContact, Tapped, Typed
from tests.support.max import MaxStandIn
from tests.support.max.chats import BOT


@pytest.fixture
def service():
    return MaxStandIn()


@pytest.fixture
def reader(service):
    return UpdateReader(BotAccount(str(BOT["user_id"]), service.username, ""), service.token)


@pytest.fixture
def last(service, reader):
    return lambda: reader.read(service.updates[-1])


def card_in(service, chat):
    return service.state.add(chat, BOT, text="a", callback_id="keyboard")


@pytest.mark.parametrize(
    ("how", "content"),
    [
        ({"by_button": None}, SharedContact("79161234567", is_own=True)),
        ({"by_button": False}, Typed("79161234567")),
        ({"key": "another bot's token"}, Typed("79161234567")),
        ({"user_id": 5, "by_button": True}, SharedContact("79161234567", is_own=False)),
        ({"user_id": None}, SharedContact("79161234567", is_own=False)),
    ],
)
def test_only_the_senders_own_signed_contact_is_verified(service, last, how, content):
    anna = service.user()
    card_in(service, anna.chat).buttons = [[{"type": "request_contact", "text": "Номер"}]]
    anna.share_contact("+79161234567", **how)
    assert last().content == content


def test_taps_on_one_keyboard_differ_and_a_repeat_does_not(service, last):
    anna, boris, keys = service.user(1), service.user(2), []
    card = card_in(service, service.group())
    for user, data in ((anna, "a"), (anna, "a"), (boris, "a"), (anna, "b")):
        user.tap_data(card, data)
        keys.append(last().key)
        assert (last().account.identity.external_id, last().content) == (str(user.id), Tapped(data))
    assert len(set(keys)) == 4
    assert update_id(service.updates[-1] | {"timestamp": 1})[1] == keys[-1]


def test_each_edit_of_a_message_has_its_own_key(service, reader):
    anna = service.user()
    message = anna.send("a")
    for text in "bc":
        anna.edit(message, text)
    assert len({reader.read(x).key for x in service.updates}) == 3


def test_a_tap_on_a_deleted_message_is_answered_in_the_persons_chat(service, last):
    anna = service.user(7)
    card = card_in(service, anna.chat)
    anna.chat.messages.clear()
    anna.tap_data(card, "a")
    assert (last().chat, last().tapped_id) == (Chat("max", "7"), None)


def test_a_forwarded_command_is_text(service, last):
    service.user(1).forward(service.user(2).send("/forget"))
    assert (last().content, last().account.identity.external_id) == (Typed("/forget"), "1")


@pytest.mark.parametrize("group_id", [-5, 1001])
def test_a_group_is_heard_only_when_it_speaks_to_the_bot(service, last, group_id):
    anna, group = service.user(1001), service.group(group_id)
    anna.add_bot(group)
    chatter = anna.send("обед?", chat=group)
    assert last() is None
    anna.send("да", chat=group, reply_to=chatter)
    assert last() is None
    anna.send("/group@other_bot", chat=group)
    assert last() is None
    anna.send(f"@{service.username} /group", chat=group)
    assert last().content == Command("group")
    anna.send("да", chat=group, reply_to=card_in(service, group))
    assert not last().is_private and recipient(last().chat) == {"chat_id": str(group_id)}


def test_a_links_preview_is_no_file_and_a_sticker_is(service, last):
    service.user().send("https://example.ru", others=[{"type": "share", "payload": {}}])
    assert (last().content, last().attachments) == (Typed("https://example.ru"), ())
    service.user().send_sticker()
    assert [x.media for x in last().attachments] == [Media.OTHER]


def places(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places(value[key])


def test_no_field_can_break_the_reader_or_reach_the_database_as_other_than_text(service, reader):
    anna = service.user()
    anna.start("tag")
    anna.send_document("a.pdf", b"1", "b", reply_to=card_in(service, anna.chat))
    anna.share_contact("79161234567")
    anna.tap_data(anna.last, "a")
    anna.send_empty_voice()
    events = []
    for update in copy.deepcopy(service.updates):
        for holder, key in list(places(update)):
            kept = holder[key]
            for holder[key] in (None, "\ud800", 7, [1], {"a": 1}, float("inf")):
                events.append(reader.read(update))
            holder[key] = kept
    texts = [(x.text, x.account.name, x.message_id or "") for x in events if x]
    assert len(texts) > 100 and all("".join(x).encode() is not None for x in texts)
