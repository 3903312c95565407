"""Before a policy ends, its agent gets a lead for the next term. A policy has at most one such lead."""

from datetime import timedelta

from bot.agency.leads import OPEN, Change, Lead, Status, with_quote
from bot.agency.lifecycle import can
from bot.agency.policies import RENEWAL_SOURCE, InsurancePolicy
from bot.desk.lookups import if_on_team
from bot.desk.renewal_pricing import Repriced, reprice
from bot.desk.transaction import Transaction
from bot.desk.workflow.announcing import announce_as_reminder
from bot.desk.workflow.changes import change_lead
from bot.desk.workflow.client_reminders import remind_client
from bot.desk.workflow.reminding import put_off_while_closed, working_time
from bot.storage.erasure import NOBODY
from bot.storage.timers import TimerKind
from dialogs.answers import Answers
from dialogs.effects import SaveQuote


def plan_renewal(tx: Transaction, policy: InsurancePolicy) -> None:
    """Set the timer of a policy whose dates are new. One that has ended gets no renewal."""
    store, today = tx.store, tx.now.date()
    renewal = _renewal_of(tx, policy.lead_id)
    if policy.renewal_day > today or not policy.is_running(today):
        cancel_renewal(tx, policy.lead_id)
    elif renewal and renewal.status is Status.LOST and not _was_withdrawn(tx, renewal):
        # The client has said no, and a small correction does not ask them again.
        return
    if policy.is_running(today):
        due = working_time(tx, policy.renewal_time(tx.now))
        store.timers.set(TimerKind.RENEWAL, policy.lead_id, due, lead_id=policy.lead_id)


def replan_renewal(tx: Transaction, lead_id: int) -> None:
    """Follow a list that has changed the dates of the lead's policy, or has terminated it."""
    if tx.store.leads[lead_id].status is Status.LOST:
        cancel_renewal(tx, lead_id)
    elif policy := tx.store.policies.get(lead_id):
        plan_renewal(tx, policy)


def cancel_renewal(tx: Transaction, lead_id: int) -> None:
    """Drop the timer of the lead's policy, and close the renewal if it is open."""
    tx.store.timers.cancel(TimerKind.RENEWAL, lead_id)
    if (renewal := _renewal_of(tx, lead_id)) and renewal.status in OPEN:
        change_lead(tx, renewal, Change.RENEWAL_WITHDRAWN)


def start_renewal(tx: Transaction, lead_id: int) -> None:
    """Make the renewal of a lead's policy or, after a change of its dates, bring the renewal up to date."""
    store = tx.store
    sold, policy, earlier = store.leads[lead_id], store.policies.get(lead_id), _renewal_of(tx, lead_id)
    if sold.status is not Status.WON or not policy or (earlier and not can(earlier, Change.RENEWAL_DUE)):
        return
    if put_off_while_closed(tx, TimerKind.RENEWAL, lead_id):
        return
    is_open = bool(earlier and earlier.status in OPEN)
    agent_id = earlier.agent_id if earlier and is_open else if_on_team(store, sold.agent_id)
    lead = earlier or store.leads.add(_new_lead(tx, sold, agent_id))
    # A quote that the agent has made for it is worth more than the bot's.
    has_agents_quote = any(x.change is Change.QUOTED for x in store.history.of(lead.id))
    if not (is_open and has_agents_quote) and (priced := _price(tx, sold, policy)):
        quote = SaveQuote(priced.estimate, tx.now.date() + timedelta(days=tx.config.quote_days))
        quote_id = store.quotes.save(quote, NOBODY, tx.now)
        lead = with_quote(lead, quote_id, priced.estimate, priced.estimate.offer())
        store.policies.set_price_changes(lead.id, priced.changes)
    lead = change_lead(tx, lead, Change.RENEWAL_DUE, agent_id=agent_id)
    announce_as_reminder(tx, lead, "renewal-news.moved" if is_open else "renewal-news")
    if not is_open:
        remind_client(tx, sold)


def _renewal_of(tx: Transaction, lead_id: int) -> Lead | None:
    renewal_id = tx.store.policies.renewal_of(lead_id)
    return tx.store.leads[renewal_id] if renewal_id else None


def _was_withdrawn(tx: Transaction, renewal: Lead) -> bool:
    closings = (Change.LOST, Change.RENEWAL_WITHDRAWN)
    latest = next((x.change for x in tx.store.history.of(renewal.id) if x.change in closings), None)
    return latest is Change.RENEWAL_WITHDRAWN


def _price(tx: Transaction, sold: Lead, policy: InsurancePolicy) -> Repriced | None:
    if sold.quote_id is None or not sold.estimate:
        return None
    answers = Answers.of(sold.estimate.request).but(adjustments=tx.store.quotes.adjustments(sold.quote_id))
    today = tx.now.date()
    return reprice(answers, sold.offer, policy.next_term(today), tx.catalog, today)


def _new_lead(tx: Transaction, sold: Lead, agent_id: int | None) -> Lead:
    """It is in work with the policy's agent at once or, if they have left, in the pool."""
    return Lead(
        id=0,
        created_at=tx.now,
        updated_at=tx.now,
        reported_status=Status.IN_WORK if agent_id else Status.NEW,
        channel=sold.channel,
        client_id=sold.client_id,
        name=sold.name,
        username=sold.username,
        phone=sold.phone,
        phone_verified=sold.phone_verified,
        consent=sold.consent,
        source=RENEWAL_SOURCE,
        agent_id=agent_id,
        entered_by=sold.entered_by,
        renews=sold.id,
    )
