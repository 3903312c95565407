"""A lead arrives, or its client asks again."""

from datetime import timedelta

from bot.desk.calling import announce
from bot.desk.changes import move, publish, record, stored
from bot.desk.showing import send_lead
from bot.intake.turn import Turn
from bot.storage.history import Happening
from bot.storage.leads import Lead, Status
from dialogs.effects import LeadStored, SubmitLead

AGENT_SOURCE = "agent"
# The same details again within this time are no news.
_ECHO = timedelta(minutes=10)


def submit_lead(turn: Turn, submitted: SubmitLead) -> LeadStored | None:
    """None if the quote is not the user's, or if a client tries to enter a lead for somebody else."""
    store, user_id = turn.store, turn.origin.user_id
    if not store.quotes.is_own(submitted.quote_id, user_id):
        return None
    if submitted.for_client and not turn.context.role.is_staff:
        return None
    agent_id, source = (user_id, AGENT_SOURCE) if submitted.for_client else store.chats.attribution(user_id)
    if not turn.role_of(agent_id).is_staff:
        holder = store.leads.holder_for(user_id, submitted.phone)
        agent_id = holder if turn.role_of(holder).is_staff else None
    before = store.leads.earlier(submitted, user_id)
    if not (result := store.leads.submit(submitted, user_id, turn.origin.username, turn.context.now, source)):
        return None
    if before:
        _repeated(turn, before, stored(turn, before.id))
    elif submitted.for_client:
        move(turn, result.number, Happening.ENTERED, Status.IN_WORK, agent_id)
    else:
        announce(turn, move(turn, result.number, Happening.CREATED, Status.NEW, agent_id), "desk-news.new")
    return result


def _repeated(turn: Turn, before: Lead, lead: Lead) -> None:
    holder = lead.agent_id if turn.role_of(lead.agent_id).is_staff else None
    if lead.status == Status.LOST:
        announce(turn, move(turn, lead.id, Happening.REPEATED, Status.NEW, holder), "desk-news.returned")
        return
    if _details(before) == _details(lead) and lead.updated_at - before.updated_at < _ECHO:
        if lead.quote_id != before.quote_id:
            publish(turn, lead.id)
        return
    record(turn, lead.id, Happening.REPEATED)
    publish(turn, lead.id)
    # In the pool, its cards have just been redrawn, and nobody holds it.
    if lead.agent_id is not None:
        for chat_id in ({holder} if holder else turn.settings.admins) - {turn.origin.user_id}:
            send_lead(turn, chat_id, lead, "desk-news.repeated")


def _details(lead: Lead) -> tuple[object, ...]:
    return lead.name, lead.username, lead.phone, lead.phone_verified, lead.tariff, lead.total
