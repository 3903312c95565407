"""Leads from the site, where anybody may leave any number: where they came from, and a flood of them."""

from datetime import UTC, timedelta

from bot.agency.leads import Lead
from bot.agency.limits import VISITORS_CARDS_AN_HOUR
from bot.agency.origins import Origin, merged, source_of
from bot.agency.rights import Action
from bot.desk.lookups import people_who_may
from bot.desk.transaction import Transaction
from bot.desk.turn import Turn
from bot.desk.workflow.announcing import announce
from bot.storage.timers import TimerKind

_FOLDED = "folded_leads"
_FOLDED_TOLD_AT = "folded_leads_told_at"
_HOUR = timedelta(hours=1)
_FIRST_NOTICE = timedelta(minutes=5)


def note_visit(turn: Turn, origin: Origin) -> None:
    turn.register()
    conversations, person_id = turn.store.conversations, turn.actor.id
    conversations.set_visit(person_id, merged(conversations.visit(person_id), origin), turn.seconds)


def visit_of(turn: Turn) -> Origin | None:
    """Return the origin for the sender's own lead. None in a messenger."""
    return None if turn.traits.messenger else turn.store.conversations.visit(turn.actor.id)


def own_source(turn: Turn) -> str | None:
    """Return the source for the sender's own lead: the link that they came by, or else the site's tag."""
    source, visit = turn.store.conversations.attribution(turn.actor.id).source, visit_of(turn)
    return source or (source_of(visit) if visit else None)


def announce_new(tx: Transaction, lead: Lead, news: str) -> None:
    """Announce a new lead or, in a flood of the site's leads, count it towards one notice."""
    store, now = tx.store, tx.now.astimezone(UTC)
    is_capped = lead.visit and tx.config.has_limits
    if not is_capped or store.leads.count_of_visitors(now - _HOUR) <= VISITORS_CARDS_AN_HOUR:
        announce(tx, lead, news)
        return
    # Or else the flood would come all the same, as reminders.
    store.timers.cancel(TimerKind.UNTAKEN_LEAD, lead.id)
    folded = int(store.options.get(_FOLDED) or 0)
    store.options.set(_FOLDED, str(folded + 1))
    if not folded:
        since_told = timedelta(seconds=tx.seconds - int(store.options.get(_FOLDED_TOLD_AT) or 0))
        store.timers.set(TimerKind.FOLDED_LEADS, 0, now + min(max(_FIRST_NOTICE, _HOUR - since_told), _HOUR))


def tell_of_folded(tx: Transaction, _: int) -> None:
    store = tx.store
    count = int(store.options.get(_FOLDED) or 0)
    store.options.set(_FOLDED, None)
    store.options.set(_FOLDED_TOLD_AT, str(int(tx.seconds)))
    for person in people_who_may(store, Action.SEE):
        tx.tell(store.people.chat_of(person.id), "visit-folded", count=count, limit=VISITORS_CARDS_AN_HOUR)
