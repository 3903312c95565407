"""Writes a confirmed list, a piece at a time.

A piece's rows leave the queue in the transaction that writes their policies. So a kill loses and doubles
nothing, and the bot and the command line can work on one load together.
"""

from dataclasses import replace
from datetime import datetime, timedelta

from bot.agency.leads import OPEN, Change, HistoryEntry, Lead, Status
from bot.agency.listed_policies import ListedPolicy
from bot.agency.policies import InsurancePolicy
from bot.agency.rights import is_staff
from bot.storage import Store
from bot.storage.policy_loads import LoadState, PolicyLoad
from bot.storage.timers import TimerKind
from dialogs.texts import LANGUAGES, texts

# A piece holds up the event loop.
ROWS_AT_ONCE = 100
# Stands for a loaded lead's channel and source.
ORIGIN = "policy-list"
_MORNING_HOUR = 9


class LoadOutdated(Exception):
    """Since the list was compared with the database, another has been loaded or somebody has been erased."""


def confirm(store: Store, load: PolicyLoad) -> PolicyLoad:
    loads = store.policy_loads
    if load.revision != loads.revision() or loads.running():
        raise LoadOutdated
    loads.save(load := load._replace(state=LoadState.RUNNING))
    return load


def apply_piece(store: Store, load: PolicyLoad, now: datetime) -> PolicyLoad:
    """Write the next rows of a running load, and return it as it then stands."""
    loads, added, changed = store.policy_loads, load.added, load.changed
    rows = loads.pop_rows(load.id, ROWS_AT_ONCE)
    team = {x.id for x in store.people.on_staff_list() if is_staff(x)}
    actor_id = load.person_id if load.person_id in team else None
    # Much may have happened since the preview, so each row is checked again.
    for lead_id, listed, waits_days, is_terminated in rows:
        row = listed if listed.agent_id in team else listed._replace(agent_id=None)
        if lead_id is not None and is_terminated:
            changed += _close(store, lead_id, actor_id, now)
        elif lead_id is not None:
            changed += _change(store, lead_id, row, actor_id, now)
        elif not (store.erased_policies.has(row) or loads.is_recorded(row)):
            _add(store, row, waits_days, actor_id, now)
            added += 1
    state = LoadState.RUNNING if len(rows) == ROWS_AT_ONCE else LoadState.DONE
    loads.save(load := load._replace(state=state, added=added, changed=changed))
    loads.outdate_proposals()
    if state is LoadState.RUNNING:
        store.timers.set(TimerKind.POLICY_LOAD, load.id, now)
    return load


def _add(store: Store, row: ListedPolicy, waits_days: int, actor_id: int | None, now: datetime) -> None:
    policy = _write(store, store.leads.add(_new_lead(row, now)), row, actor_id, now)
    if policy.is_running(now.date()):
        start = now.replace(hour=_MORNING_HOUR, minute=0) + timedelta(days=waits_days) if waits_days else now
        store.timers.set(
            TimerKind.RENEWAL, policy.lead_id, policy.renewal_time(start), lead_id=policy.lead_id
        )


def _change(store: Store, lead_id: int, row: ListedPolicy, actor_id: int | None, now: datetime) -> bool:
    """Correct a loaded policy, and return whether it could be. An empty cell changes nothing."""
    old = next((x.policy for x in store.policy_loads.stored(lead_id) if x.may_change), None)
    if not old:
        return False
    new = ListedPolicy._make(was if value is None else value for value, was in zip(row, old, strict=True))
    lead = replace(
        store.leads[lead_id], name=new.name, phone=new.phone, agent_id=new.agent_id, updated_at=now
    )
    store.leads.save(lead)
    _write(store, lead, new, actor_id, now)
    store.messages.mark_lead_stale(lead_id)
    if (old.start, old.end) != (new.start, new.end):
        store.timers.set(TimerKind.POLICY_DATES, lead_id, now, lead_id=lead_id)
    # Its agent is about to call the client, and needs the corrected phone.
    if (renewal := store.policies.renewal_of(lead_id)) and store.leads[renewal].status in OPEN:
        before = store.leads[renewal]
        store.messages.mark_lead_stale(renewal)
        if (after := replace(before, name=new.name, phone=new.phone)) != before:
            store.leads.save(after)
            store.timers.set(TimerKind.CORRECTED_CONTACT, renewal, now, lead_id=renewal)
    return True


def _close(store: Store, lead_id: int, actor_id: int | None, now: datetime) -> bool:
    """Mark a terminated policy's lead lost. It keeps the policy, or an older list would add that again."""
    if not any(x.may_change for x in store.policy_loads.stored(lead_id)):
        return False
    reason = texts(LANGUAGES[0])("list-terminated")
    lead = replace(store.leads[lead_id], reported_status=Status.LOST, lost_reason=reason, updated_at=now)
    store.leads.save(lead)
    store.history.add(lead_id, HistoryEntry(now, Change.LOST, actor_id, lead.agent_id, reason))
    store.messages.mark_lead_stale(lead_id)
    store.timers.set(TimerKind.POLICY_DATES, lead_id, now, lead_id=lead_id)
    return True


def _write(store: Store, lead: Lead, x: ListedPolicy, actor_id: int | None, now: datetime) -> InsurancePolicy:
    policy = InsurancePolicy(lead.id, x.number, x.first_day, x.end, x.premium, x.commission, x.product)
    store.policies.save(policy)
    store.history.add(lead.id, HistoryEntry(now, Change.LOADED, actor_id, lead.agent_id, None))
    return policy


def _new_lead(row: ListedPolicy, now: datetime) -> Lead:
    return Lead(
        id=0,
        created_at=now,
        updated_at=now,
        reported_status=Status.WON,
        channel=ORIGIN,
        name=row.name,
        phone=row.phone,
        source=ORIGIN,
        agent_id=row.agent_id,
        is_loaded=True,
    )
