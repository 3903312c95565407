"""What came of each lead: its first response, sale, policy and renewal, read in one statement."""

import sqlite3
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from bot.agency.leads import Status
from bot.agency.outcomes import LeadOrigin, LeadOutcome
from bot.agency.policies import InsurancePolicy
from bot.agency.rights import Scope
from bot.storage.lead_lists import within
from pricing.money import from_kopecks

_EVENTS = "FROM lead_events AS event WHERE event.lead_id = leads.id"
# A lead is taken in order to call its client, but one who has written by then is waiting for a message.
_CALLED_AT = f"""(SELECT min(at) {_EVENTS} AND (kind = 'call_made' OR kind = 'taken' AND NOT EXISTS (SELECT 1
    FROM lead_events AS x WHERE x.lead_id = leads.id AND x.id < event.id AND x.kind = 'wrote')))"""
# A recorded policy holds the sale to its day, so that reopening the lead does not put it in two months.
_WON_AT = f"""(SELECT max(at) {_EVENTS} AND kind = 'won' AND event.id <= coalesce((SELECT max(x.id)
    FROM lead_events AS x WHERE x.lead_id = policies.lead_id AND x.kind = 'policy_recorded'), event.id))"""
_COLUMNS = (
    "leads.id",
    "CASE WHEN is_loaded THEN 'loaded' WHEN renews THEN 'renewal'"
    " WHEN entered_by THEN 'entered' WHEN client_id THEN 'client'"
    # Erasure may have taken either of those.
    f" WHEN EXISTS (SELECT 1 {_EVENTS} AND kind = 'entered') THEN 'entered' ELSE 'client' END",
    "leads.created_at",
    "status",
    "agent_id",
    "nullif(source, '')",
    "leads.total",
    "renews",
    "(SELECT status FROM leads AS renewal WHERE renewal.renews = leads.id)",
    "answered_at",
    _CALLED_AT,
    f"iif(status = 'won', {_WON_AT}, NULL)",
    *(f"policies.{x}" for x in ("number", "product", "first_day", "last_day", "premium", "commission")),
)
# For a statement that selects from `leads`.
OUTCOME_COLUMNS, OUTCOME_WIDTH = ", ".join(_COLUMNS), len(_COLUMNS)
OUTCOME_JOIN = "LEFT JOIN policies ON policies.lead_id = leads.id"
# Several times quicker than calling the enums.
_ORIGINS, _STATUSES = {x.value: x for x in LeadOrigin}, {x.value: x for x in Status}


class Outcomes:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def all(self, scope: Scope) -> Iterator[LeadOutcome]:
        """It reads every lead in the scope, so it is not for the event loop."""
        sql = f"SELECT {OUTCOME_COLUMNS} FROM leads {OUTCOME_JOIN} WHERE {within(scope)}"
        return map(read_outcome, self._db.execute(sql))


def read_outcome(row: Sequence[Any]) -> LeadOutcome:
    lead_id, origin, created, status, agent_id, source, total, renews, renewal, *rest = row
    answered, called, won, number, product, first, last, premium, commission = rest
    responded = min(answered, called) if answered and called else answered or called
    policy = last and InsurancePolicy(
        lead_id=lead_id,
        number=number,
        start=date.fromisoformat(first),
        end=date.fromisoformat(last),
        premium=_money(premium),
        commission=_money(commission),
        product=product,
    )
    return LeadOutcome(
        _ORIGINS[origin],
        datetime.fromisoformat(created),
        _STATUSES[status],
        agent_id,
        source,
        _money(total),
        responded and datetime.fromisoformat(responded),
        won and datetime.fromisoformat(won),
        policy,
        renews,
        renewal and _STATUSES[renewal],
    )


def _money(kopecks: int | None) -> Decimal | None:
    return None if kopecks is None else from_kopecks(kopecks)
