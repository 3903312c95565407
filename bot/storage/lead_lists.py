"""Finding leads. Every list is of ids, newest first."""

import re
import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass, field

from bot.agency.leads import OPEN, Status
from bot.agency.rights import Relation, Scope

OPEN_LEADS = "leads INDEXED BY leads_open WHERE status IN ('new', 'in_work')"
# What `rights` means by each relation, in SQL.
_RELATIONS = {
    Relation.ANY: "1",
    Relation.OWN: "client_id = {person}",
    Relation.HOLDER: "agent_id = {person}",
    Relation.HELD: "agent_id IS NOT NULL",
    Relation.POOL: "(agent_id IS NULL AND status = 'new' AND erased_at IS NULL)",
}


@dataclass(frozen=True, slots=True, repr=False)
class Search:
    """A lead is found by its number or its policy's, by any of the phone patterns, or by all of the words."""

    number: int | None = None
    # Digits found anywhere in a phone or, with a plus in front, at its start.
    phones: Sequence[str] = ()
    words: Sequence[str] = ()
    # The whole of it, as it is stored or in lower case.
    policy_number: str = ""


@dataclass(frozen=True, slots=True)
class Selection:
    """The leads within a person's `scope` that pass every filter. An empty filter passes all."""

    scope: Scope
    # How the lead must be related to that person, beside what the scope asks.
    relation: Relation = Relation.ANY
    # An erased lead counts by its outcome, and is never open.
    statuses: Sequence[Status] = ()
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

    def first_and_total(self, selection: Selection, count: int) -> tuple[list[int], int]:
        """Return the first leads and the number of all, in one pass: a search by text reads every lead."""
        where, values = _where(selection)
        search = selection.search
        leads = "leads INDEXED BY leads_searched" if search and (search.words or search.phones) else "leads"
        sql = f"SELECT id FROM {leads} WHERE {where} ORDER BY id DESC LIMIT ?"
        first = [lead_id for (lead_id,) in self._db.execute(sql, (*values, count))]
        if len(first) < count:
            return first, len(first)
        sql = f"SELECT count(*) FROM {leads} WHERE {where} AND id < ?"
        [(rest,)] = self._db.execute(sql, (*values, first[-1]))
        return first, count + rest

    def waiting(self, scope: Scope, count: int = -1) -> list[int]:
        """Return the leads whose client waits for an answer. Here the longest wait comes first."""
        sql = (
            "SELECT id FROM leads INDEXED BY leads_waiting"
            f" WHERE waiting_since IS NOT NULL AND {within(scope)} ORDER BY waiting_since LIMIT ?"
        )
        return [lead_id for (lead_id,) in self._db.execute(sql, (count,))]

    def untaken(self, scope: Scope) -> list[int]:
        """Return the new leads that are not renewals. Here the oldest comes first."""
        sql = (
            f"SELECT id FROM {OPEN_LEADS} AND status = 'new'"
            f" AND renews IS NULL AND erased_at IS NULL AND {within(scope)} ORDER BY id"
        )
        return [lead_id for (lead_id,) in self._db.execute(sql)]

    def open_of(self, agent_id: int) -> list[int]:
        """Return the open leads that an agent holds, whatever rights they have now."""
        return self.ids(Selection(Scope(agent_id, (Relation.HOLDER,)), statuses=OPEN))


def within(scope: Scope) -> str:
    """Return the SQL condition for the leads in a scope."""
    conditions = (_RELATIONS[x].format(person=int(scope.person_id)) for x in scope.relations)
    return f"({' OR '.join(conditions) or '0'})"


def _where(selection: Selection) -> tuple[str, list[object]]:
    clauses = [within(selection.scope), within(Scope(selection.scope.person_id, (selection.relation,)))]
    values: list[object] = [*selection.statuses]
    if selection.statuses:
        clauses.append(f"status IN ({', '.join('?' * len(selection.statuses))})")
    if any(status in OPEN for status in selection.statuses):
        clauses.append("erased_at IS NULL")
    if search := selection.search:
        ways = ["id = ?", *["instr(phone, ?)"] * len(search.phones)]
        values += [search.number, *search.phones]
        if search.policy_number:
            ways.append("id IN (SELECT lead_id FROM policies WHERE number IN (?, ?))")
            values += [search.policy_number, search.policy_number.upper()]
        if search.words:
            # The longest word goes first, since it is the likeliest to rule a lead out.
            patterns = dict.fromkeys(map(_pattern, sorted(search.words, key=len, reverse=True)))
            # `instr` is quicker, and serves wherever a pattern has no choice of letters.
            tests = ("folded_name GLOB ?" if "[" in x else "instr(folded_name, ?)" for x in patterns)
            ways.append(" AND ".join(tests))
            values += [x if "[" in x else x.strip("*") for x in patterns]
        clauses.append(" OR ".join(ways))
    return " AND ".join(f"({clause})" for clause in clauses), values


def _pattern(word: str) -> str:
    """Return a GLOB pattern that finds the word, in any letter case, in `folded_name`.

    That column has Latin and Russian letters in lower case, «е» for «ё», and other letters as they came.
    """
    return f"*{''.join(map(_either_case, word))}*"


def _either_case(letter: str) -> str:
    if re.fullmatch("[a-zA-Zа-яА-ЯёЁ]", letter):
        return letter.lower().replace("ё", "е")
    cases = (letter, letter.lower(), letter.upper())
    # The Turkish «ı» has a Latin capital.
    forms = {form.lower() if form.isascii() else form for form in cases if len(form) == 1}
    return f"[{''.join(sorted(forms))}]" if len(forms) > 1 or letter in "*?[" else letter
