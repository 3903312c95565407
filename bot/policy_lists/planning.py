"""Compares a list with the database, and decides what to add, change and leave out. It writes nothing."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import NamedTuple

from bot.agency.listed_policies import ListedPolicy, PlannedPolicy, number_key
from bot.agency.policies import RENEWAL_NOTICE
from bot.agency.rights import is_staff
from bot.policy_lists.matching import differences, match, other_clients, repeats
from bot.policy_lists.reading import PolicyList, RowFault, RowPlace, read_list
from bot.storage import Store
from bot.storage.policy_loads import StoredPolicy
from bot.tariffs.workbook.cells import Sheet
from bot.tariffs.workbook.diagnostics import Fault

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
        return [*changed, *(PlannedPolicy(None, x, waits.get(place, 0)) for place, x in self.new.items())]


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
    pairs, numbers = match(rows, stored), {number_key(x.policy.number) for x in stored}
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
    rows = dict(listed.policies)
    for place, first in repeats(listed.policies):
        again, original = rows.pop(place), listed.policies[first]
        if not differences(again, original):
            listed.remark("repeated", place)
            continue
        listed.faults.append(RowFault(place, Fault("conflict", row=first.row, sheet=first.sheet)))
        if rows.pop(first, None):
            listed.faults.append(RowFault(first, Fault("conflict", row=place.row, sheet=place.sheet)))
    return rows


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
