"""A lead's life, as one table.

- Every change of a lead is a row of MOVES, and `moved` is the only way to apply one.
- A change is possible only from the statuses that its row lists. No row lists ERASED, so erasure is final.
- A lead in work always has an agent. A new lead with no agent is in the pool.
- A client waits from their message until staff answer it or close the lead.
- Any work on a lead sets `updated_at`, from which retention is counted.

Who may ask for a change is in `rights`.
"""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from enum import Enum, auto
from typing import NamedTuple

from bot.agency.leads import Change, Lead, Status

NEW, IN_WORK, WON, LOST, ERASED = Status.NEW, Status.IN_WORK, Status.WON, Status.LOST, Status.ERASED


class Holder(Enum):
    """Who holds the lead after a change."""

    SAME = auto()
    # Whoever the caller of `moved` names.
    NAMED = auto()
    NOBODY = auto()


class Move(NamedTuple):
    # From each status that allows the change, to the status after it.
    statuses: Mapping[Status, Status]
    holder: Holder = Holder.SAME
    is_work: bool = True


_OPEN_TO_NEW = {NEW: NEW, IN_WORK: NEW}
_UNMOVED = {NEW: NEW, IN_WORK: IN_WORK, WON: WON, LOST: LOST}

MOVES: Mapping[Change, Move] = {
    Change.CREATED: Move({NEW: NEW}, Holder.NAMED),
    Change.ENTERED: Move({NEW: IN_WORK}, Holder.NAMED),
    Change.LOADED: Move({WON: WON}, Holder.NAMED),
    Change.REPEATED: Move({NEW: NEW, IN_WORK: IN_WORK, WON: WON, LOST: NEW}, Holder.NAMED),
    Change.APPLIED: Move({NEW: NEW, IN_WORK: IN_WORK, WON: WON, LOST: NEW}, Holder.NAMED),
    Change.TAKEN: Move({NEW: IN_WORK}, Holder.NAMED),
    Change.RELEASED: Move(_OPEN_TO_NEW, Holder.NOBODY),
    Change.ASSIGNED: Move(_OPEN_TO_NEW, Holder.NAMED),
    Change.WON: Move({IN_WORK: WON}),
    Change.LOST: Move({IN_WORK: LOST}),
    Change.REOPENED: Move({WON: IN_WORK, LOST: IN_WORK}, Holder.NAMED),
    Change.NOTE: Move(_UNMOVED),
    Change.WROTE: Move(_UNMOVED),
    Change.ANSWERED: Move(_UNMOVED),
    Change.GAVE_PHONE: Move(_UNMOVED),
    Change.REMINDED: Move({NEW: NEW}, is_work=False),
    Change.CALL_PLANNED: Move({IN_WORK: IN_WORK}),
    Change.CALL_CHOSEN: Move({NEW: NEW, IN_WORK: IN_WORK}),
    Change.CALL_MADE: Move({IN_WORK: IN_WORK}),
    Change.CALL_CANCELLED: Move({IN_WORK: IN_WORK}),
    Change.CALL_IGNORED: Move({NEW: NEW, IN_WORK: IN_WORK}, is_work=False),
    Change.ORPHANED: Move(_OPEN_TO_NEW, Holder.NOBODY),
    Change.UNREACHED: Move(_OPEN_TO_NEW, Holder.NOBODY),
    Change.POLICY_RECORDED: Move({WON: WON}),
    Change.LINK_SENT: Move({IN_WORK: IN_WORK, WON: WON}),
    Change.POLICY_SENT: Move({IN_WORK: IN_WORK, WON: WON}),
    Change.RENEWAL_DUE: Move({NEW: NEW, IN_WORK: IN_WORK, LOST: NEW}, Holder.NAMED),
    Change.RENEWAL_WITHDRAWN: Move({NEW: LOST, IN_WORK: LOST}),
    Change.QUOTED: Move({IN_WORK: IN_WORK}),
    Change.ERASED: Move({NEW: ERASED, IN_WORK: ERASED, WON: ERASED, LOST: ERASED}, is_work=False),
}


class ImpossibleMove(Exception):
    """A fault in the caller, which should have asked `can` or `rights.may` first."""


def can(lead: Lead, change: Change) -> bool:
    """Say whether the lead's status allows the change."""
    return lead.status in MOVES[change].statuses


def moved(
    lead: Lead, change: Change, now: datetime, agent_id: int | None = None, reason: str | None = None
) -> Lead:
    """Return the lead after the change. `agent_id` is for a row that names a holder, `reason` for LOST."""
    if not can(lead, change):
        raise ImpossibleMove(change)
    move = MOVES[change]
    status = move.statuses[lead.status]
    holder = {Holder.SAME: lead.agent_id, Holder.NAMED: agent_id, Holder.NOBODY: None}[move.holder]
    if status is IN_WORK and holder is None:
        raise ImpossibleMove(change)
    lead = replace(lead, agent_id=holder, updated_at=now if move.is_work else lead.updated_at)
    if change is Change.WROTE:
        lead = replace(lead, waiting_since=lead.waiting_since or now)
    elif change is Change.ANSWERED:
        lead = replace(lead, waiting_since=None, answered_at=lead.answered_at or now)
    elif change in (Change.WON, Change.LOST):
        lead = replace(lead, waiting_since=None)
    if status is ERASED:
        return replace(lead, erased_at=now, reported_status=WON if lead.status is WON else LOST)
    if status is lead.status:
        return lead
    return replace(lead, reported_status=status, lost_reason=reason)
