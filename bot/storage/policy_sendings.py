"""Payment links and policy files that were sent to clients, and whether they arrived."""

import sqlite3
from datetime import datetime
from typing import NamedTuple

from bot.storage.database import timestamp

DELIVERED = "delivered"


class PolicySending(NamedTuple):
    at: datetime
    # The site of a payment link. None for a file.
    host: str | None
    # DELIVERED, or why not. None while it is on its way.
    outcome: str | None


class PolicySendings:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def add(self, lead_id: int, host: str | None, now: datetime) -> int:
        sql = "INSERT INTO policy_sendings (lead_id, at, host) VALUES (?, ?, ?) RETURNING id"
        [(sending_id,)] = self._db.execute(sql, (lead_id, timestamp(now), host))
        return int(sending_id)

    def finish(self, sending_id: int | None, outcome: str) -> PolicySending:
        sql = "UPDATE policy_sendings SET outcome = ? WHERE id = ? RETURNING at, host"
        [(at, host)] = self._db.execute(sql, (outcome, sending_id))
        return PolicySending(datetime.fromisoformat(at), host, outcome)

    def latest(self, lead_id: int, count: int) -> list[PolicySending]:
        sql = "SELECT at, host, outcome FROM policy_sendings WHERE lead_id = ? ORDER BY id DESC LIMIT ?"
        rows = self._db.execute(sql, (lead_id, count))
        return [PolicySending(datetime.fromisoformat(at), *rest) for at, *rest in rows]
