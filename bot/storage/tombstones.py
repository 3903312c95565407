"""A record of erasures outside the database, so that a restored backup does not bring people back.

Each line is one erasure, one agent's removal from the team, or one withdrawn opt-in to reminders.
It holds random codes, numbers and times that point to rows, and nothing about the person.
The database notes the last line that it has applied.
"""

import json
import os
import secrets
import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from bot.common.data_files import TOMBSTONES
from bot.storage.files import sync_folder
from bot.storage.options import Options

_LAST_APPLIED = "last_tombstone"


class _Key(NamedTuple):
    """Two queries: from a row's id to its keys, and from a key to the id."""

    read: str
    find: str


# A number alone could be given again after a restore, so it goes with the time of creation.
# Migration 002 numbers people anew, so in an older backup only their quotes and referral code find them.
_KEYS = {
    "lead": _Key(
        "SELECT id, created_at FROM leads WHERE id = ?",
        "SELECT id FROM leads WHERE id = ? AND created_at = ?",
    ),
    "person": _Key(
        "SELECT id, created_at FROM people WHERE id = ?",
        "SELECT id FROM people WHERE id = ? AND created_at = ?",
    ),
    "quote": _Key(
        "SELECT token FROM quotes WHERE owner_id = ?",
        "SELECT owner_id FROM quotes WHERE token = ? AND owner_id != 0",
    ),
    "opt_in": _Key(
        "SELECT person_id, given_at FROM reminder_consents WHERE person_id = ? AND ended_at IS NULL",
        "SELECT person_id FROM reminder_consents WHERE person_id = ? AND given_at = ? AND ended_at IS NULL",
    ),
    "staff": _Key(
        "SELECT referral FROM staff WHERE person_id = ?",
        "SELECT person_id FROM staff WHERE referral = ?",
    ),
}
_KEYS["dismissed"] = _KEYS["staff"]
_OF_PERSON = ("person", "quote", "staff")

_Keys = Mapping[str, list[list[object]]]


class Returned(NamedTuple):
    """Who was erased or dismissed once, or opted out, and may be in the database as before."""

    person_ids: list[int]
    lead_ids: list[int]
    dismissed_ids: list[int]
    opted_out_ids: list[int]


class Tombstones:
    def __init__(self, db: sqlite3.Connection, folder: Path) -> None:
        self._db = db
        self._path = folder / TOMBSTONES

    def add(self, lead_ids: Iterable[int], person_id: int | None = None) -> None:
        """Record an erasure that is about to be made. It is on disk when this returns."""
        keys = {kind: self._read(kind, person_id) for kind in _OF_PERSON}
        keys["lead"] = [key for lead_id in lead_ids for key in self._read("lead", lead_id)]
        self._append(keys)

    def add_dismissal(self, person_id: int) -> None:
        self._append({"dismissed": self._read("dismissed", person_id)})

    def add_opt_out(self, person_id: int) -> None:
        """Record the end of the person's opt-in to reminders, if one is in force."""
        if keys := self._read("opt_in", person_id):
            self._append({"opt_in": keys})

    def _append(self, keys: _Keys) -> None:
        name = secrets.token_hex(8)
        with os.fdopen(os.open(self._path, os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o600), "w") as file:
            # The break comes first, since a crash may have cut the last line short.
            file.write(f"\n{json.dumps([name, keys])}")
            file.flush()
            os.fsync(file.fileno())
        sync_folder(self._path.parent)
        Options(self._db).set(_LAST_APPLIED, name)

    def pop_unapplied(self) -> Returned:
        """Return the rows of the erasures that this database has not seen, and note them as applied."""
        options, lines = Options(self._db), dict(self._lines())
        names, last = list(lines), options.get(_LAST_APPLIED)
        unseen = [lines[name] for name in (names[names.index(last) + 1 :] if last in lines else names)]
        if unseen:
            options.set(_LAST_APPLIED, names[-1])
        by_field = (_OF_PERSON, ("lead",), ("dismissed",), ("opt_in",))
        return Returned(*(self._find(unseen, kinds) for kinds in by_field))

    def _read(self, kind: str, row_id: int | None) -> list[list[object]]:
        return [list(row) for row in self._db.execute(_KEYS[kind].read, (row_id,))]

    def _find(self, lines: list[_Keys], kinds: tuple[str, ...]) -> list[int]:
        keys = ((kind, key) for line in lines for kind in kinds for key in line.get(kind, ()))
        return sorted({found for kind, key in keys for (found,) in self._db.execute(_KEYS[kind].find, key)})

    def _lines(self) -> Iterator[tuple[str, _Keys]]:
        for line in self._path.read_bytes().splitlines() if self._path.exists() else ():
            with suppress(ValueError, TypeError):
                name, keys = json.loads(line)
                yield name, keys
