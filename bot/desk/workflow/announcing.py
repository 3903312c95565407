"""Makes sure that somebody hears of every lead: its agent, or else the group, or else all the staff.

An announcement lasts until one of its messages is delivered. If all are refused or late, the lead is taken
from an agent who could not be reached, and the next audience is tried.
"""

import logging
from collections.abc import Sequence
from datetime import UTC, timedelta

from bot.agency.leads import Change, Lead, Status
from bot.agency.lifecycle import can
from bot.agency.people import Chat
from bot.agency.rights import Action, visible
from bot.desk.lookups import people_who_may
from bot.desk.showing import send
from bot.desk.transaction import Transaction
from bot.desk.views import card_of, view
from bot.desk.workflow.changes import change_lead
from bot.desk.workflow.reminding import has_room, put_off_while_closed, remind
from bot.storage.announcements import Audience
from bot.storage.timers import TimerKind

LATE_SECONDS = 120
_CHECK_SECONDS = 30
# More leads than this at once are counted instead of shown.
CARDS_AT_ONCE = 5

_IN_ORDER = (Audience.AGENT, Audience.GROUP, Audience.STAFF)

log = logging.getLogger(__name__)


def announce(
    tx: Transaction,
    lead: Lead,
    news: str,
    *,
    but: Chat | None = None,
    audiences: Sequence[Audience] = _IN_ORDER,
) -> None:
    """Send the lead's card to the first audience that has anybody in it. `but` knows of it already."""
    audience, chats = _first_audience(tx, lead, audiences)
    if chats == [but]:
        tx.store.announcements.end(lead.id)
        return
    _begin(tx, lead.id, audience)
    for chat in chats:
        if chat != but:
            send(tx, chat, card_of(lead.id, news), announces=lead.id)


def announce_as_reminder(tx: Transaction, lead: Lead, news: str) -> None:
    """Announce a lead for a timer, of which many may fall due at once."""
    audience, chats = _first_audience(tx, lead, _IN_ORDER)
    # With no card to wait for, the announcement would count as failed.
    if any(has_room(tx, chat) for chat in chats):
        _begin(tx, lead.id, audience)
    for chat in chats:
        remind(tx, chat, card_of(lead.id, news), announces=lead.id)


def announce_many(tx: Transaction, lead_ids: Sequence[int], news: str) -> None:
    """Announce the first few of many leads in the pool, and say how many more there are."""
    for lead_id in lead_ids[:CARDS_AT_ONCE]:
        announce(tx, tx.store.leads[lead_id], news)
    if rest := lead_ids[CARDS_AT_ONCE:]:
        for chat in _first_audience(tx, tx.store.leads[rest[0]], _IN_ORDER)[1]:
            tx.tell(chat, "desk-more-waiting", count=len(rest))


def hand_over(tx: Transaction, lead: Lead, chat: Chat) -> None:
    """Send a lead that was taken in the group to its agent. The client is told once that has arrived."""
    _begin(tx, lead.id, Audience.AGENT, tells_client=True)
    send(tx, chat, card_of(lead.id), announces=lead.id)


def note_heard(tx: Transaction, lead_id: int) -> None:
    """End the lead's announcement, since one of its messages was delivered."""
    if tx.store.announcements.end(lead_id):
        introduce_agent(tx, tx.store.leads[lead_id])


def introduce_agent(tx: Transaction, lead: Lead) -> None:
    """Tell the client, if they are in a chat with the bot, who will call them."""
    # The client did not ask for a renewal, so a word of it would be advertising.
    if not lead.renews and lead.client_id and tx.may_write_unprompted(lead.client_id):
        contact = "form" if lead.awaits_form else "chat" if lead.is_enquiry else "phone"
        notice = view("notice:taken", lead.id, lead.agent_id, contact)
        send(tx, tx.store.people.chat_of(lead.client_id), notice)


def tell_of_unheard(tx: Transaction, chat: Chat) -> None:
    """Tell a member of staff, who has just written, of the leads that nobody could be told of."""
    store, reader = tx.store, tx.reader_of(chat)
    lead_ids = [x for x in store.announcements.of(Audience.NOBODY) if visible(reader, store.leads[x])]
    for lead_id in lead_ids[:CARDS_AT_ONCE]:
        _begin(tx, lead_id, Audience.STAFF)
        send(tx, chat, card_of(lead_id, "desk-news.waiting"), announces=lead_id)
    if rest := lead_ids[CARDS_AT_ONCE:]:
        tx.tell(chat, "desk-more-waiting", count=len(rest))
    for lead_id in rest:
        store.announcements.end(lead_id)


def escalate(tx: Transaction, lead_id: int) -> None:
    """Try the next audience if the lead's announcement has failed, and look again later if it still may."""
    unheard = tx.store.announcements.get(lead_id)
    if unheard is None or unheard.audience is Audience.NOBODY:
        return
    audience, is_handover, since, channels = unheard
    if channels and tx.seconds - since < LATE_SECONDS:
        _check_later(tx, lead_id)
        return
    lead, others = tx.store.leads[lead_id], _IN_ORDER[_IN_ORDER.index(audience) + 1 :]
    # A message is not late while its channel is down, or has only just returned. Staff elsewhere are told.
    is_outage = any(x in tx.down_channels for x in channels)
    if is_outage and not _is_anybody_reachable(tx, lead, others):
        _check_later(tx, lead_id)
        return
    if audience is Audience.STAFF:
        log.warning("Nobody could be told of lead %d. The first of the staff to write will be", lead_id)
        tx.store.announcements.give_up(lead_id)
    elif audience is Audience.GROUP:
        announce(tx, lead, "desk-news.no-group", audiences=others)
    # A passing fault does not take a lead from an agent who is already working on it.
    elif (
        not is_outage
        and can(lead, Change.UNREACHED)
        and (lead.status is Status.NEW or is_handover or not channels)
    ):
        announce(tx, change_lead(tx, lead, Change.UNREACHED), "desk-news.unreached", audiences=others)
    else:
        announce(tx, lead, "desk-news.agent-unheard", but=_agents_chat(tx, lead), audiences=others)


def remind_of_untaken(tx: Transaction, lead_id: int) -> None:
    """Announce once more a lead that nobody has taken in time."""
    store, lead = tx.store, tx.store.leads[lead_id]
    if not can(lead, Change.REMINDED) or put_off_while_closed(tx, TimerKind.UNTAKEN_LEAD, lead_id):
        return
    lead = change_lead(tx, lead, Change.REMINDED)
    announce_as_reminder(tx, lead, "desk-news.reminder")
    for admin in people_who_may(store, Action.ASSIGN, lead) if lead.agent_id else ():
        if admin.id != lead.agent_id:
            remind(tx, store.people.chat_of(admin.id), card_of(lead_id, "desk-news.neglected"))


def chats_in_charge(tx: Transaction, lead: Lead) -> list[Chat]:
    """Return the chat of the lead's agent, or else the group's, or else those of all the staff."""
    return _first_audience(tx, lead, _IN_ORDER)[1]


def _begin(tx: Transaction, lead_id: int, audience: Audience, *, tells_client: bool = False) -> None:
    tx.store.announcements.begin(lead_id, audience, tx.seconds, tells_client=tells_client)
    _check_later(tx, lead_id)


def _check_later(tx: Transaction, lead_id: int) -> None:
    due = tx.now.astimezone(UTC) + timedelta(seconds=_CHECK_SECONDS)
    tx.store.timers.set(TimerKind.ANNOUNCEMENT, lead_id, due, lead_id=lead_id)


def _first_audience(
    tx: Transaction, lead: Lead, audiences: Sequence[Audience]
) -> tuple[Audience, list[Chat]]:
    for audience in audiences:
        if chats := [x for x in _chats(tx, lead, audience) if visible(tx.reader_of(x), lead)]:
            return audience, chats
    return Audience.NOBODY, []


def _is_anybody_reachable(tx: Transaction, lead: Lead, audiences: Sequence[Audience]) -> bool:
    chats = (x for audience in audiences for x in _first_audience(tx, lead, [audience])[1])
    return any(x.channel in tx.accounts and x.channel not in tx.down_channels for x in chats)


def _agents_chat(tx: Transaction, lead: Lead) -> Chat | None:
    return tx.store.people.chat_of(lead.agent_id) if lead.agent_id else None


def _chats(tx: Transaction, lead: Lead, audience: Audience) -> list[Chat]:
    store = tx.store
    if audience is Audience.AGENT:
        return [chat] if (chat := _agents_chat(tx, lead)) else []
    if audience is Audience.GROUP:
        return [group.chat] if (group := store.team_group.get()) else []
    return [store.people.chat_of(person.id) for person in people_who_may(store, Action.SEE)]
