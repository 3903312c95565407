"""Passes what one person wrote to another's chat, in any channel. Neither sees the other's account.

Who may write to whom is for the caller to decide. `store.relays.at` finds the relay that a reply points to.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from hashlib import blake2s
from typing import NamedTuple

from bot.agency import limits
from bot.agency.attachments import Attachment, Media
from bot.agency.leads import Lead
from bot.agency.people import Chat, MessageRef
from bot.agency.rights import visible
from bot.desk.incoming import Incoming
from bot.desk.outgoing import RelayContent, dump, dump_relay
from bot.desk.transaction import Transaction, texts_of
from bot.storage.outbox import Kind
from bot.storage.relays import Relay, RelayedCopy, RelayPurpose
from dialogs.errors import Refused
from dialogs.paging import units
from dialogs.screen import Screen
from dialogs.texts import Texts


@dataclass(frozen=True, slots=True, repr=False)
class UserMessage:
    """Plain text and files."""

    text: str = ""
    attachments: Sequence[Attachment] = ()
    # The author's own messages that it came in, each with a digest by which an edit is noticed.
    originals: Sequence[tuple[MessageRef, str]] = ()
    # The relay that it replies to. Where the reader's chat has that one, the copy is shown as a reply.
    answers: int | None = None


class RelayFault(StrEnum):
    """`t(f"relay-failed.{fault}")` words it for the author."""

    # The reader has blocked the bot or deleted their account, or the bot is out of the group.
    BLOCKED = auto()
    # For the reader's channel.
    TOO_LARGE = auto()
    # The author's channel did not give the file.
    NOT_FETCHED = auto()
    REFUSED = auto()
    # It was taken off the queue, as when its reader was erased or lost the lead.
    DROPPED = auto()
    # The reader has left the site. It waits for them there, and gets a second receipt if they come back.
    AWAY = auto()


class Receipt(NamedTuple):
    """A relay gets one: when the first of its chats has all of it, or when none of them can."""

    relay: Relay
    fault: RelayFault | None


class RelayEdit(NamedTuple):
    relay: Relay
    # The new text, and the file if that was replaced. It is a reply to the first version.
    message: UserMessage


def message_of(tx: Transaction, event: Incoming) -> UserMessage:
    """Return what an event's sender wrote and attached."""
    originals = [
        (MessageRef(event.chat, x.message_id), _digest(x)) for x in event.parts or [event] if x.message_id
    ]
    answered = tx.store.relays.at(event.reply_to)
    return UserMessage(_text_of(event), event.attachments, originals, answered.id if answered else None)


def check_message(t: Texts, message: UserMessage) -> None:
    """Raise Refused, with the reason for the author, if the message cannot be relayed."""
    files = message.attachments
    if any(x.media is Media.OTHER for x in files) or not (files or message.text.strip()):
        raise Refused(t("relay-refused.kind"))
    if units(message.text) > limits.RELAYED_TEXT_LENGTH:
        raise Refused(t("relay-refused.length", limit=limits.RELAYED_TEXT_LENGTH))
    if len(files) > limits.RELAYED_FILES:
        raise Refused(t("relay-refused.count", limit=limits.RELAYED_FILES))
    if any(x.size > limits.RELAYED_FILE_BYTES for x in files):
        raise Refused(t("relay-refused.size", limit=limits.RELAYED_FILE_BYTES // 2**20))


def relay(
    tx: Transaction,
    message: UserMessage,
    headers: Mapping[Chat, Screen],
    *,
    lead_id: int,
    purpose: RelayPurpose,
    subject_id: int | None = None,
    author_id: int | None = None,
) -> int:
    """Queue the message for each chat, under that chat's header, and return the relay's id.

    A header has at least one block, and may have buttons. It is never redrawn.
    """
    store = tx.store
    relay_id = store.relays.add(lead_id, purpose, subject_id, author_id)
    for original, digest in message.originals:
        store.relays.add_original(relay_id, original, digest)
    for chat, header in headers.items():
        thread = store.relays.first_in(message.answers, chat) if message.answers else None
        content = dump_relay(RelayContent(header, message.text, tuple(message.attachments), thread))
        is_across = any(x.channel != chat.channel for x in message.attachments)
        kind = Kind.TRANSFER if is_across else Kind.RELAY
        store.outbox.add(chat, kind, content, tx.seconds, target=str(relay_id))
    return relay_id


def correction_of(tx: Transaction, event: Incoming) -> RelayEdit | None:
    """Return what an edit changed in a relayed message. None if it was not relayed, or looks the same."""
    edited, digest = MessageRef(event.chat, event.message_id or ""), _digest(event)
    before = tx.store.relays.swap_digest(edited, digest)
    if before is None or before == digest or not (first := tx.store.relays.at(edited)):
        return None
    has_same_file = before.partition(":")[2] == digest.partition(":")[2]
    return RelayEdit(
        first, UserMessage(_text_of(event), () if has_same_file else event.attachments, (), first.id)
    )


def withdraw_hidden(tx: Transaction, lead: Lead) -> None:
    """Take the lead's copies, sent or not, from the chats whose readers may no longer see it."""
    for chat in tx.store.relays.chats_of(lead.id):
        reader = tx.reader_of(chat)
        if reader.id != lead.client_id and not visible(reader, lead):
            withdraw_copies(tx, tx.store.relays.remove_from(chat, lead.id))


def withdraw_hidden_in(tx: Transaction, chat: Chat) -> None:
    """After the chat's reader has lost a role, withdraw the copies of leads that they may not see."""
    for lead_id in tx.store.relays.leads_in(chat):
        withdraw_hidden(tx, tx.store.leads[lead_id])


def erase_relays(tx: Transaction, lead: Lead) -> None:
    """Take the lead's copies from the staff's chats. Its client keeps what they got, such as the policy."""
    for chat in tx.store.relays.chats_of(lead.id):
        if tx.reader_of(chat).id != lead.client_id:
            withdraw_copies(tx, tx.store.relays.remove_from(chat, lead.id))
    tx.store.relays.erase_lead(lead.id)


def withdraw_copies(tx: Transaction, copies: Sequence[RelayedCopy]) -> None:
    for (chat, external_id), media in copies:
        notice = texts_of(tx.reader_of(chat))("relay-withdrawn")
        tx.store.outbox.add(chat, Kind.WITHDRAW, dump([notice, media]), tx.seconds, target=external_id)


def with_links(text: str, event: Incoming) -> str:
    """Spell out the event's hidden links below the text, since it is relayed with no formatting."""
    return "\n".join([text, *dict.fromkeys(x for x in event.links if x not in text)])


def _text_of(event: Incoming) -> str:
    return with_links(event.text, event)


def _digest(event: Incoming) -> str:
    files = " ".join(x.fingerprint or x.reference for x in event.attachments)
    return ":".join(blake2s(x.encode(), digest_size=8).hexdigest() for x in (_text_of(event), files))
