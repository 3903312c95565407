"""A lead arrives, or its client asks again."""

from dataclasses import replace
from datetime import timedelta

from bot.agency import limits
from bot.agency.leads import Change, Lead, Status, offer_under, with_quote
from bot.agency.people import one_line
from bot.agency.rights import Action, may, may_use_quote
from bot.agency.submissions import corrected, find_repeated
from bot.desk.lookups import agent_of_client, if_on_team
from bot.desk.turn import PastLimit, Turn
from bot.desk.workflow.announcing import announce
from bot.desk.workflow.changes import change_lead, publish
from bot.desk.workflow.visitors import announce_new, own_source, visit_of
from dialogs.effects import LeadStored, SubmitLead

AGENT_SOURCE = "agent"
# The same details again within this time are no news.
_QUIET_REPEAT = timedelta(minutes=10)


def submit_lead(turn: Turn, order: SubmitLead) -> LeadStored | None:
    """Store a lead or correct the one that it repeats. None if the sender may not, or the quote is gone."""
    store, person = turn.store, turn.actor
    if not may_use_quote(person, store.quotes.owner(order.quote_id)):
        return None
    if order.for_client and not may(person, Action.USE_AGENT_TOOLS):
        return None
    submitted = _as_lead(turn, order)
    store.quotes.pin(order.quote_id)
    if earlier := find_repeated(person, submitted, store.leads.like(submitted)):
        lead = corrected(earlier, submitted)
        if earlier.is_enquiry:
            _complete(turn, earlier, lead)
        else:
            _repeat(turn, earlier, lead)
        return LeadStored(earlier.id, repeated=not earlier.is_enquiry)
    check_allowance(turn)
    lead = store.leads.add(submitted)
    if order.for_client:
        change_lead(turn, lead, Change.ENTERED, agent_id=person.id)
    else:
        # The name of the agent who got it would tell a stranger that the number is a client's.
        agent_id = agent_of_client(store, person.id, None if lead.visit else lead.phone)
        announce_new(turn, change_lead(turn, lead, Change.CREATED, agent_id=agent_id), "desk-news.new")
    return LeadStored(lead.id)


def _as_lead(turn: Turn, order: SubmitLead) -> Lead:
    """Return the submission as a lead that has no number yet."""
    store, person_id, is_own = turn.store, turn.actor.id, not order.for_client
    quote = store.quotes.get(order.quote_id)
    assert quote
    lead = Lead(
        id=0,
        created_at=turn.now,
        updated_at=turn.now,
        reported_status=Status.NEW,
        channel=turn.event.chat.channel,
        client_id=person_id if is_own else None,
        entered_by=None if is_own else person_id,
        name=order.name and one_line(order.name),
        username=turn.account.username if order.consent and is_own else None,
        phone=order.phone,
        phone_verified=is_own and (order.phone_verified or store.leads.is_verified(person_id, order.phone)),
        consent=order.consent,
        source=own_source(turn) if is_own else AGENT_SOURCE,
        visit=visit_of(turn),
    )
    return with_quote(lead, quote.id, quote.estimate, offer_under(quote.estimate, order.offer))


def check_allowance(turn: Turn) -> None:
    """Raise PastLimit if the sender may leave no more leads now."""
    if refusal := turn.event.refusals.new_lead:
        raise PastLimit(refusal)
    limit = limits.LEADS_A_DAY.of(turn.actor)
    if turn.config.has_limits and turn.store.leads.count_since(turn.day_start, turn.actor.id) >= limit:
        raise PastLimit(turn.t("limit-leads", limit=limit))


def _complete(turn: Turn, before: Lead, lead: Lead) -> None:
    """Make an application of the lead that began with the client's question."""
    holder = if_on_team(turn.store, lead.agent_id) if before.status is Status.LOST else lead.agent_id
    announce(turn, change_lead(turn, lead, Change.APPLIED, agent_id=holder), "talk-news.applied")


def _repeat(turn: Turn, before: Lead, lead: Lead) -> None:
    """Store a lead that was submitted again, and tell the staff if that is news to them."""
    was_lost = lead.status is Status.LOST
    if not was_lost and _details(before) == _details(lead) and turn.now - before.updated_at < _QUIET_REPEAT:
        lead = replace(lead, updated_at=turn.now)
        turn.store.leads.save(lead)
        if lead.quote_id != before.quote_id:
            publish(turn, lead)
        is_news = False
    else:
        holder = if_on_team(turn.store, lead.agent_id) if was_lost else lead.agent_id
        lead = change_lead(turn, lead, Change.REPEATED, agent_id=holder)
        # In the pool, its cards have just been redrawn, and nobody holds it.
        is_news = was_lost or lead.status is not Status.NEW or lead.agent_id is not None
    if lead.entered_by and lead.status is Status.NEW:
        change_lead(turn, lead, Change.TAKEN, agent_id=turn.actor.id)
    elif is_news:
        announce(
            turn, lead, "desk-news.returned" if was_lost else "desk-news.repeated", but=turn.private_chat
        )


def _details(lead: Lead) -> tuple[object, ...]:
    return lead.name, lead.username, lead.phone, lead.phone_verified, lead.tariff, lead.total
