"""Lists of policies that wait for a decision or are being written, and the policies to compare them with."""

import json
import secrets
import sqlite3
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from enum import StrEnum, auto
from typing import NamedTuple

from bot.agency.listed_policies import ListedPolicy, PlannedPolicy
from bot.storage.options import Options
from pricing.money import from_kopecks

_REVISION = "policy_loads_revision"
_SELECT = "SELECT id, person_id, state, revision, planned, added, changed, preview FROM policy_loads"


class LoadState(StrEnum):
    PROPOSED = auto()
    RUNNING = auto()
    DONE = auto()


class LoadProposal(NamedTuple):
    """What reading a list gives. It is plain JSON, so it passes from a worker as it is."""

    # What `PolicyLoads.revision` was when the list was compared with the database.
    revision: int
    # Each is the result of `packed`.
    rows: Sequence[tuple[str | None, str]]
    preview: str
    # The same in full, as plain text.
    report: str


class PolicyLoad(NamedTuple):
    id: int
    person_id: int | None
    state: LoadState
    revision: int
    planned: int
    added: int
    changed: int
    # None after any erasure.
    preview: str | None


class StoredPolicy(NamedTuple):
    lead_id: int
    # A list may change only what a list brought, and only while its lead is won.
    may_change: bool
    policy: ListedPolicy


class PolicyLoads:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._options = Options(db)

    def revision(self) -> int:
        """Return a number that grows whenever a proposal made earlier may have become wrong."""
        return int(self._options.get(_REVISION) or 0)

    def outdate_proposals(self) -> None:
        self._options.set(_REVISION, str(self.revision() + 1))

    def add(self, person_id: int | None, proposal: LoadProposal, now: float) -> PolicyLoad:
        # Random, so that an old button never fits another load, even after a restore.
        load_id, (revision, rows, preview, report) = secrets.randbits(48), proposal
        self._db.execute(
            "INSERT INTO policy_loads (id, person_id, state, created_at, revision, planned, preview, report)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            (load_id, person_id, LoadState.PROPOSED, int(now), revision, len(rows), preview, report),
        )
        sql = f"INSERT INTO policy_load_rows (load_id, phone, content) VALUES ({load_id}, ?, ?)"
        self._db.executemany(sql, rows)
        [load] = self._select("id = ?", load_id)
        return load

    def get(self, load_id: int) -> PolicyLoad | None:
        return next(iter(self._select("id = ?", load_id)), None)

    def report(self, load_id: int) -> str | None:
        row = self._db.execute("SELECT report FROM policy_loads WHERE id = ?", (load_id,)).fetchone()
        return row[0] if row else None

    def running(self) -> PolicyLoad | None:
        """At most one load runs at a time."""
        return next(iter(self._select("state = ?", LoadState.RUNNING)), None)

    def proposed(self) -> list[PolicyLoad]:
        return self._select("state = ?", LoadState.PROPOSED)

    def idle_since(self, moment: float) -> list[PolicyLoad]:
        return self._select("state != ? AND created_at <= ?", LoadState.RUNNING, moment)

    def save(self, load: PolicyLoad) -> None:
        sql = "UPDATE policy_loads SET state = ?, added = ?, changed = ? WHERE id = ?"
        self._db.execute(sql, (load.state, load.added, load.changed, load.id))

    def delete(self, load_id: int) -> None:
        self._db.execute("DELETE FROM policy_loads WHERE id = ?", (load_id,))

    def pop_rows(self, load_id: int, limit: int) -> list[PlannedPolicy]:
        """Remove the load's next rows, and return them in the list's order."""
        rows = self._db.execute(
            "DELETE FROM policy_load_rows WHERE id IN"
            " (SELECT id FROM policy_load_rows WHERE load_id = ? ORDER BY id LIMIT ?) RETURNING id, content",
            (load_id, limit),
        )
        return [_unpacked(content) for _, content in sorted(rows)]

    def erase(self, phones: Sequence[str]) -> None:
        """Drop the waiting rows with these phones, and all reports, since nothing says whom they name."""
        self._db.executemany("DELETE FROM policy_load_rows WHERE phone = ?", [(x,) for x in phones])
        self._db.execute("UPDATE policy_loads SET preview = NULL, report = NULL")

    def stored(self, lead_id: int | None = None) -> list[StoredPolicy]:
        """Return the policies of the leads that are not erased: all, or one lead's."""
        rows = self._db.execute(
            "SELECT id, is_loaded AND status = 'won', last_day, first_day, number, name, phone, product,"
            " premium, commission, agent_id FROM policies JOIN leads ON id = lead_id"
            f" WHERE erased_at IS NULL {'' if lead_id is None else f'AND id = {lead_id:d}'}"
        )
        found = []
        for own_id, may_change, end, start, *texts, premium, commission, agent_id in rows:
            amounts = (None if x is None else from_kopecks(x) for x in (premium, commission))
            fields = (date.fromisoformat(end), date.fromisoformat(start), *texts, *amounts, agent_id)
            found.append(StoredPolicy(own_id, bool(may_change), ListedPolicy._make(fields)))
        return found

    def is_recorded(self, policy: ListedPolicy) -> bool:
        """Say whether an agent has recorded a policy with this very number and end."""
        sql = (
            "SELECT 1 FROM policies CROSS JOIN leads ON id = lead_id"
            " WHERE last_day = ? AND number = ? AND NOT is_loaded"
        )
        return self._db.execute(sql, (policy.end.isoformat(), policy.number)).fetchone() is not None

    def _select(self, condition: str, *values: object) -> list[PolicyLoad]:
        rows = self._db.execute(f"{_SELECT} WHERE {condition}", values)
        return [PolicyLoad(x, person_id, LoadState(state), *rest) for x, person_id, state, *rest in rows]


def packed(row: PlannedPolicy) -> tuple[str | None, str]:
    return row.policy.phone, json.dumps(
        [row.lead_id, row.waits_days, row.is_terminated, *row.policy], default=str, ensure_ascii=False
    )


def _unpacked(content: str) -> PlannedPolicy:
    lead_id, waits_days, is_terminated, end, start, *texts, premium, commission, agent_id = json.loads(
        content
    )
    days = (x and date.fromisoformat(x) for x in (end, start))
    amounts = (x and Decimal(x) for x in (premium, commission))
    policy = ListedPolicy._make((*days, *texts, *amounts, agent_id))
    return PlannedPolicy(lead_id, policy, waits_days, is_terminated)
