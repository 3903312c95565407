"""A client writes to the staff, and the staff answer. A first message with no lead makes one."""

from dataclasses import replace

from bot.agency import limits
from bot.agency.leads import OPEN, Change, Lead, Status, with_phone, with_quote
from bot.agency.rights import Action, may, may_use_quote
from bot.agency.talks import TalkMessage, lead_for_message
from bot.crm.queue import queue_message
from bot.desk.lookups import agent_of_client
from bot.desk.pages.lead_parts import subject_text
from bot.desk.pages.talk import check_has_chat, header_for_client
from bot.desk.relaying import UserMessage, check_message, message_of, relay, with_links
from bot.desk.showing import send
from bot.desk.turn import Turn
from bot.desk.views import card_of
from bot.desk.workflow.announcing import announce
from bot.desk.workflow.changes import change_lead
from bot.desk.workflow.mailing import mail_message
from bot.desk.workflow.submitting import check_allowance
from bot.desk.workflow.talk_copies import pass_to_staff, readers
from bot.desk.workflow.visitors import announce_new, own_source, visit_of
from bot.storage.relays import RelayPurpose
from dialogs.effects import GivePhone, LeadStored, OwnLead, OwnLeads, WriteToAgent
from dialogs.errors import Refused


def lead_of_talk(turn: Turn, lead_id: int | None) -> Lead | None:
    """Return this lead if it is the sender's, or else the one that their next message belongs to."""
    leads = turn.store.leads
    if lead_id and (named := leads.get(lead_id)) and may(turn.actor, Action.WRITE, named):
        return named
    return lead_for_message(leads.of_client(turn.actor.id), turn.now)


def as_client_sees(turn: Turn, lead: Lead) -> OwnLead:
    last, call = turn.store.talks.last(lead.id), turn.store.call_backs.get(lead.id)
    return OwnLead(
        lead.id,
        lead.status,
        subject_text(turn.t, lead, for_client=True),
        has_phone=bool(lead.phone),
        consent_version=lead.consent.version if lead.consent else None,
        delivery=last.arrival if last and last.is_from_client else "",
        call_at=call.at.astimezone(turn.now.tzinfo) if call else None,
    )


def own_leads(turn: Turn, count: int) -> OwnLeads:
    """Return the sender's latest leads. A renewal is the agency's own until somebody writes in it."""
    store = turn.store
    own = [x for x in store.leads.of_client(turn.actor.id) if not x.renews or store.talks.last(x.id)]
    return OwnLeads(tuple(as_client_sees(turn, x) for x in reversed(own[-count:])))


def write_to_agent(turn: Turn, order: WriteToAgent) -> LeadStored:
    """Store and relay a client's message. Every refusal comes before the first change."""
    message = replace(message_of(turn, turn.event), text=with_links(order.text, turn.event))
    message = message if order.has_files else replace(message, attachments=())
    earlier = lead_of_talk(turn, order.lead)
    _check(turn, earlier, message, Change.WROTE)
    lead = _with_viewed_quote(turn, earlier or _new_lead(turn), order)
    lead = replace(lead, consent=order.consent or lead.consent)
    assert lead.consent, "the dialog asks for it first"
    if not earlier:
        agent_id = agent_of_client(turn.store, turn.actor.id, None)
        lead = change_lead(turn, turn.store.leads.add(lead), Change.CREATED, agent_id=agent_id)
    is_own_quote = order.quote_id is not None and order.quote_id == lead.quote_id
    lead, stored = _record(turn, lead, Change.WROTE, message, "" if is_own_quote else order.draft)
    if not earlier:
        announce_new(turn, lead, "talk-news.question")
    _pass_on(turn, lead, stored, message, is_first=not earlier)
    return LeadStored(lead.id)


def correct_own_message(turn: Turn, lead: Lead, message: UserMessage) -> None:
    _check(turn, lead, message, Change.WROTE)
    lead, stored = _record(turn, lead, Change.WROTE, message)
    _pass_on(turn, lead, stored, message, is_correction=True)


def _pass_on(
    turn: Turn,
    lead: Lead,
    stored: TalkMessage,
    message: UserMessage,
    *,
    is_first: bool = False,
    is_correction: bool = False,
) -> None:
    """Relay a client's message, or else mail it, or else give it to the CRM.

    The one that makes a lead is in that lead's letter too.
    """
    if chats := readers(turn, lead):
        pass_to_staff(turn, lead, stored, chats, message, is_correction=is_correction)
    config = turn.config
    is_unheard = not config.reaches_any(chats)
    if is_first or is_unheard:
        mail_message(turn, lead, stored.id)
    if is_unheard and stored.text and not (config.sends_mail or lead.is_loaded):
        queue_message(turn.store, config.destinations, lead.id, stored, turn.now, turn.main_bot.username)


def give_phone(turn: Turn, order: GivePhone) -> LeadStored | None:
    lead = lead_of_talk(turn, order.lead)
    if not (lead and lead.consent):
        return None
    is_verified = order.verified or turn.store.leads.is_verified(turn.actor.id, order.phone)
    lead = with_phone(lead, order.phone, is_verified=is_verified)
    announce(turn, change_lead(turn, lead, Change.GAVE_PHONE), "talk-news.phone")
    return LeadStored(lead.id)


def answer_client(turn: Turn, lead: Lead, message: UserMessage, *, is_correction: bool = False) -> None:
    """Store and relay an answer, and take the lead if it waits for the sender. The caller checks rights."""
    check_has_chat(turn.viewer(), lead)
    _check(turn, lead, message, Change.ANSWERED)
    assert lead.client_id
    is_taking = lead.status is Status.NEW and lead.agent_id in (None, turn.actor.id)
    if is_taking:
        lead = change_lead(turn, lead, Change.TAKEN, agent_id=turn.actor.id)
    lead, stored = _record(turn, lead, Change.ANSWERED, message)
    if is_taking and not turn.event.is_private:
        send(turn, turn.private_chat, card_of(lead.id, "desk-yours"), turn.t)
    chat = turn.store.people.chat_of(lead.client_id or 0)
    relay(
        turn,
        message,
        {chat: header_for_client(turn, chat, lead, turn.actor, is_correction=is_correction)},
        lead_id=lead.id,
        purpose=RelayPurpose.TALK,
        subject_id=stored.id,
        author_id=turn.actor.id,
    )


def _check(turn: Turn, lead: Lead | None, message: UserMessage, change: Change) -> None:
    if turn.config.form_url:
        raise Refused(turn.t("person-by-form"))
    check_message(turn.t, message)
    limit = limits.MESSAGES_A_DAY.client if change is Change.WROTE else limits.MESSAGES_A_DAY.staff
    talks = turn.store.talks
    if lead and turn.config.has_limits and talks.count_since(turn.day_start, lead.id, change) >= limit:
        raise Refused(turn.t("talk-limit", limit=limit))


def _record(
    turn: Turn, lead: Lead, change: Change, message: UserMessage, draft: str = ""
) -> tuple[Lead, TalkMessage]:
    lead = change_lead(turn, lead, change, text=message.text or None)
    stored = turn.store.talks.get(turn.store.talks.complete_last(lead.id, message.attachments, draft))
    assert stored
    return lead, stored


def _new_lead(turn: Turn) -> Lead:
    """Return a lead that has no number yet. The client's username is not kept."""
    check_allowance(turn)
    return Lead(
        id=0,
        created_at=turn.now,
        updated_at=turn.now,
        reported_status=Status.NEW,
        channel=turn.event.chat.channel,
        client_id=turn.actor.id,
        name=turn.name or None,
        source=own_source(turn),
        visit=visit_of(turn),
        is_enquiry=True,
    )


def _with_viewed_quote(turn: Turn, lead: Lead, order: WriteToAgent) -> Lead:
    """Return an open enquiry with the quote that its client is looking at. An application keeps its own."""
    quotes = turn.store.quotes
    if not (lead.is_enquiry and lead.status in OPEN and order.quote_id):
        return lead
    # Nor is a quote replaced that an agent has attached.
    if lead.quote_id and quotes.owner(lead.quote_id) not in (None, turn.actor.id):
        return lead
    if not (
        may_use_quote(turn.actor, quotes.owner(order.quote_id)) and (quote := quotes.get(order.quote_id))
    ):
        return lead
    quotes.pin(quote.id)
    return with_quote(lead, quote.id, quote.estimate, quote.estimate.offer(order.offer))
