"""Finding leads. Every list is of ids, newest first."""

import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True, repr=False)
class Search:
    """A lead is found by its number, by any of the phone patterns, or by all of the words."""

    number: int | None = None
    # Digits found anywhere in a phone or, with a plus in front, at its start.
    phones: Sequence[str] = ()
    words: Sequence[str] = ()


@dataclass(frozen=True, slots=True)
class Selection:
    """What is left empty does not narrow it. Among `agents`, None is the pool."""

    agents: Sequence[int | None] = ()
    statuses: Sequence[str] = ()
    search: Search | None = field(default=None, repr=False)


class LeadLists:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def count(self, selection: Selection) -> int:
        where, values = _where(selection)
        return int(self._db.execute(f"SELECT count(*) FROM leads WHERE {where}", values).fetchone()[0])

    def ids(self, selection: Selection, skip: int = 0, count: int = -1) -> list[int]:
        where, values = _where(selection)
        sql = f"SELECT id FROM leads WHERE {where} ORDER BY id DESC LIMIT ? OFFSET ?"
        return [lead_id for (lead_id,) in self._db.execute(sql, (*values, count, skip))]


def _where(selection: Selection) -> tuple[str, list[object]]:
    clauses: list[str] = []
    values: list[object] = [*selection.agents, *selection.statuses]
    if selection.agents:
        clauses.append(" OR ".join(["agent_id IS ?"] * len(selection.agents)))
    if selection.statuses:
        clauses.append(f"status IN ({', '.join('?' * len(selection.statuses))})")
    if search := selection.search:
        ways = ["id = ?", *["instr(phone, ?)"] * len(search.phones)]
        values += [search.number, *search.phones]
        if search.words:
            ways.append(" AND ".join(["(name GLOB ? OR username GLOB ?)"] * len(search.words)))
            values += [pattern for word in search.words for pattern in [_pattern(word)] * 2]
        clauses.append(" OR ".join(ways))
    return " AND ".join(f"({clause})" for clause in clauses) or "1", values


def _pattern(word: str) -> str:
    """SQLite folds only Latin letters, and a folded copy of the name would be one more thing to erase."""
    return f"*{''.join(map(_either_case, word))}*"


def _either_case(letter: str) -> str:
    if letter in "еёЕЁ":
        return "[еёЕЁ]"
    forms = {form for form in (letter, letter.lower(), letter.upper()) if len(form) == 1}
    return f"[{''.join(sorted(forms))}]" if len(forms) > 1 or letter in "*?[" else letter
