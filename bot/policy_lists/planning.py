"""Compares a list with the database, and decides what to add, change and leave out. It writes nothing."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import NamedTuple

from bot.agency.listed_policies import ListedPolicy, PlannedPolicy, number_key
from bot.agency.policies import RENEWAL_NOTICE
from bot.agency.rights import is_staff
from bot.policy_lists.matching import (
    Rows,
    differences,
    differing_column,
    match,
    match_surely,
    other_clients,
    repeats,
)
from bot.policy_lists.reading import PolicyList, RowFault, RowPlace, read_list
from bot.storage import Store
from bot.storage.policy_loads import StoredPolicy
from bot.tariffs.workbook.cells import Sheet
from bot.tariffs.workbook.diagnostics import Fault
from pricing.fields import excerpt

# Of those that are due when they are loaded.
RENEWALS_A_DAY = 20
# Remarks on how a row is read matter only if it becomes a new policy.
_OF_NEW_ROWS = ("no-start", "no-premium", "more-phones")


class PlannedChange(NamedTuple):
    old: StoredPolicy
    new: ListedPolicy
    fields: list[str]


@dataclass
class LoadPlan:
    listed: PolicyList
    today: date
    revision: int
    staff_names: dict[int, str]
    new: dict[RowPlace, ListedPolicy] = field(default_factory=dict)
    changes: dict[RowPlace, PlannedChange] = field(default_factory=dict)
    closings: dict[RowPlace, StoredPolicy] = field(default_factory=dict)
    unchanged: int = 0

    @property
    def due(self) -> list[RowPlace]:
        """The new policies that end within the notice of a renewal, soonest first."""
        found = (place for place, x in self.new.items() if self.today <= x.end <= self.today + RENEWAL_NOTICE)
        return sorted(found, key=lambda place: self.new[place].end)

    @property
    def rows(self) -> list[PlannedPolicy]:
        changed = (PlannedPolicy(x.old.lead_id, x.new) for x in self.changes.values())
        # Those that end first are renewed first, and none loses more than half of its remaining days.
        waits = {
            place: min(n // RENEWALS_A_DAY, (self.new[place].end - self.today).days // 2)
            for n, place in enumerate(self.due)
        }
        closed = (PlannedPolicy(x.lead_id, x.policy, is_terminated=True) for x in self.closings.values())
        added = (PlannedPolicy(None, x, waits.get(place, 0)) for place, x in self.new.items())
        return [*closed, *changed, *added]


def plan_load(
    sheets: list[Sheet], store: Store, today: date, keep_days: int, *, with_clients: bool = True
) -> LoadPlan:
    """Raise Fault if the file cannot be read at all."""
    # First, so that whatever happens during the comparison outdates it.
    revision = store.policy_loads.revision()
    staff = store.people.on_staff_list()
    team = {x.id: [x.name, store.agent_contacts.get(x.id).name] for x in staff if is_staff(x)}
    listed = read_list(sheets, today, team, with_clients=with_clients)
    plan = LoadPlan(listed, today, revision, {x.id: x.name for x in staff})
    rows, stored = _distinct(listed), store.policy_loads.stored()
    terminated = {place: rows.pop(place) for place in listed.terminated if place in rows}
    # A policy that is issued in place of a terminated one is no correction of it.
    ended = _plan_closings(plan, terminated, stored)
    pairs = match(rows, [x for x in stored if x.lead_id not in ended])
    numbers = {number_key(x.policy.number) for x in stored}
    for place, row in rows.items():
        if old := pairs.get(place):
            _compare(plan, place, row, old)
        elif store.erased_policies.has(row):
            listed.remark("erased", place)
        elif row.end < today - timedelta(days=keep_days):
            listed.remark("too-old", place)
        else:
            plan.new[place] = row
            if row.number and number_key(row.number) in numbers:
                listed.remark("known-number", place)
    for what in _OF_NEW_ROWS:
        listed.remarks[what] = [x for x in listed.remarks.get(what, ()) if x in plan.new]
    listed.faults.sort(key=lambda x: x.place)
    return plan


def _distinct(listed: PolicyList) -> dict[RowPlace, ListedPolicy]:
    """Drop repeats. Rows that disagree about one policy are all faults, since either may be right."""
    every = listed.policies | listed.terminated
    rows = dict(every)
    for place, first in repeats(every, listed.unread):
        del rows[place]
        column = differing_column(listed.unread.get(place, {}), listed.unread.get(first, {}))
        if place in listed.terminated and first not in listed.terminated:
            reason = "conflict-of-status"
        elif column:
            reason = "split"
        elif first not in listed.terminated and differences(every[place], every[first]):
            reason = "conflict"
        else:
            listed.remark("repeated", place)
            continue
        for own, other in [(place, first), *[(first, place)] * bool(rows.pop(first, None))]:
            fault = Fault(reason, row=other.row, sheet=other.sheet, title=excerpt(column or ""))
            listed.faults.append(RowFault(own, fault))
    return rows


def _plan_closings(plan: LoadPlan, rows: Rows, stored: list[StoredPolicy]) -> set[int]:
    """Plan to close the running policies that these rows terminate. Return every matched lead."""
    pairs = match_surely(rows, stored)
    for place in rows:
        if not (old := pairs.get(place)) or old.policy.end < plan.today:
            plan.listed.remark("cancelled", place)
        elif old.may_change:
            plan.closings[place] = old
        else:
            plan.listed.remark("recorded", place)
    return {x.lead_id for x in pairs.values()}


def _compare(plan: LoadPlan, place: RowPlace, row: ListedPolicy, old: StoredPolicy) -> None:
    fields = differences(row, old.policy)
    if old.may_change and other_clients(row, old.policy):
        plan.listed.faults.append(RowFault(place, Fault("other-client", lead=old.lead_id)))
    elif old.may_change and row.end < (row.start or old.policy.first_day):
        plan.listed.faults.append(RowFault(place, Fault("end-before-start")))
    elif old.may_change and fields:
        plan.changes[place] = PlannedChange(old, row, fields)
    else:
        plan.unchanged += 1
        if not old.may_change:
            plan.listed.remark("recorded", place)
