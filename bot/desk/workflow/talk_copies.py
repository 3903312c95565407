"""Puts a client's messages in the chats of the staff, and sends them on when the lead changes hands."""

from collections.abc import Iterable
from itertools import takewhile

from bot.agency.leads import Lead
from bot.agency.people import Chat
from bot.agency.rights import Action, may
from bot.agency.talks import TalkMessage
from bot.desk.lookups import people_who_may
from bot.desk.pages.talk import header_for_staff
from bot.desk.relaying import UserMessage, relay
from bot.desk.transaction import Transaction
from bot.storage.relays import RelayPurpose

# How many earlier messages are sent again at once. The history has the text of all.
RESENT_AT_ONCE = 10


def readers(tx: Transaction, lead: Lead) -> list[Chat]:
    """Return where the client's messages go: to the holder, or else the group, or else all who may answer."""
    store = tx.store
    if may(holder := store.people.get(lead.agent_id), Action.ANSWER, lead):
        return [store.people.chat_of(holder.id)]
    if (group := store.team_group.get()) and may(tx.reader_of(group.chat), Action.ANSWER, lead):
        return [group.chat]
    return [store.people.chat_of(x.id) for x in people_who_may(store, Action.ANSWER, lead)]


def pass_to_staff(
    tx: Transaction,
    lead: Lead,
    stored: TalkMessage,
    chats: Iterable[Chat],
    original: UserMessage | None = None,
    *,
    is_correction: bool = False,
) -> None:
    """Relay a client's message. Without its `original` it is sent again, from the history."""
    note = "talk-copy.corrected" if is_correction else "" if original else "talk-copy.earlier"
    relay(
        tx,
        original or UserMessage(stored.text, stored.attachments),
        {chat: header_for_staff(tx, chat, lead, stored, note) for chat in chats},
        lead_id=lead.id,
        purpose=RelayPurpose.TALK,
        subject_id=stored.id,
        author_id=lead.client_id,
    )


def follow_holder(tx: Transaction, lead: Lead) -> None:
    """After the lead has changed hands, give the unanswered messages to the readers who lack them."""
    if not lead.waiting_since or tx.config.form_url:
        return
    unanswered = [*takewhile(lambda x: x.is_from_client, tx.store.talks.of(lead.id, RESENT_AT_ONCE))]
    chats = readers(tx, lead)
    for stored in reversed(unanswered):
        holding = tx.store.relays.chats_with(lead.id, RelayPurpose.TALK, stored.id)
        if lacking := [x for x in chats if x not in holding]:
            pass_to_staff(tx, lead, stored, lacking)
