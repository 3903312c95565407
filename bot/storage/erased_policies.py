"""Remembers the policies that were erased on request, so that an old list does not bring them back."""

import hmac
import secrets
import sqlite3
from datetime import date

from bot.agency.listed_policies import ListedPolicy, erasure_keys
from bot.storage.options import Options

_SALT = "erased_policies_salt"


class ErasedPolicies:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._options = Options(db)

    def add(self, policy: ListedPolicy) -> None:
        if not (salt := self._options.get(_SALT)):
            self._options.set(_SALT, salt := secrets.token_hex(16))
        rows = [(digest, policy.end.isoformat()) for digest in _digests(salt, policy)]
        self._db.executemany("INSERT OR IGNORE INTO erased_policies VALUES (?, ?)", rows)

    def has(self, policy: ListedPolicy) -> bool:
        digests = _digests(salt, policy) if (salt := self._options.get(_SALT)) else []
        sql = "SELECT 1 FROM erased_policies WHERE digest = ?"
        return any(self._db.execute(sql, (digest,)).fetchone() for digest in digests)

    def expire(self, ended_before: date) -> None:
        self._db.execute("DELETE FROM erased_policies WHERE last_day < ?", (ended_before.isoformat(),))


def _digests(salt: str, policy: ListedPolicy) -> list[bytes]:
    return [hmac.digest(salt.encode(), key.encode(), "sha256")[:12] for key in erasure_keys(policy)]
