"""Conditions in Russian words: «объект = имущество; признак = сигнализация»."""

import re
from collections.abc import Mapping
from decimal import Decimal

from bot.tariffs.workbook.cells import Cell
from bot.tariffs.workbook.findings import Fault
from bot.tariffs.workbook.numbers import read_figure, show, unit_of
from bot.tariffs.workbook.words import ALWAYS_WORD, LEXICONS, Lexicon, fold, own_words
from pricing.conditions import NONE, QUANTITIES, Alternatives, Clause, write_condition
from pricing.fields import excerpt, plain

SUBJECTS = Lexicon({**LEXICONS["subject"].words, **LEXICONS["quantity"].words})
_NO_NUMBER = Lexicon({NONE: LEXICONS["walls"].words[NONE]})
_SHARED_WORDS = {"has": "object", "whole_year": "switch"}
_SIGNS = {"!=": "≠", "<=": "≤", ">=": "≥"}
_SPELLINGS = {"<>": "!=", "==": "=", **{sign: plain_sign for plain_sign, sign in _SIGNS.items()}}
_CLAUSE = re.compile(r"([^=<>!≠≤≥]+)(!=|<>|<=|>=|==|[=<>≠≤≥])([^=<>≠≤≥]+)")
_SYNTAX = re.compile("[,;|=<>≠≤≥]")

# The words for a tariff's own sections, grids, covers and factors, by subject.
Own = Mapping[str, Lexicon]


def condition_words(rows: list[tuple[str, str]]) -> Lexicon:
    """From (id, name) rows. A name that holds a condition's own signs cannot stand in one."""
    return own_words((name, "" if _SYNTAX.search(title) else title) for name, title in rows)


def _values(subject: str, own: Own) -> Lexicon:
    return own[subject] if subject in own else LEXICONS[_SHARED_WORDS.get(subject, subject)]


def to_words(condition: Alternatives, own: Own) -> str:
    lines = ("; ".join(_clause_words(clause, own) for clause in clauses) for clauses in condition)
    return "\n| ".join(lines) or ALWAYS_WORD


def _clause_words(clause: Clause, own: Own) -> str:
    if clause.subject not in QUANTITIES:
        values = _values(clause.subject, own).write_all(clause.values)
    else:
        values = _NO_NUMBER.words.get(clause.values[0]) or show(Decimal(clause.values[0]))
    return f"{SUBJECTS.words[clause.subject]} {_SIGNS.get(clause.operator, clause.operator)} {values}"


def from_words(text: str, own: Own, faults: list[Fault]) -> str:
    """The condition as a tariff writes it. What cannot be read goes to `faults`."""
    if fold(text) == ALWAYS_WORD:
        return ""
    alternatives = []
    for alternative in text.split("|"):
        clauses = []
        for part in filter(None, map(str.strip, alternative.split(";"))):
            try:
                clauses.append(_read_clause(part, own, faults))
            except Fault as fault:
                faults.append(fault)
        if not alternative.strip("; "):
            faults.append(Fault("not-a-clause", value=excerpt(text)))
        alternatives.append(tuple(clauses))
    return write_condition(tuple(alternatives))


def _read_clause(text: str, own: Own, faults: list[Fault]) -> Clause:
    unreadable = Fault("not-a-clause", value=excerpt(text))
    if not (match := _CLAUSE.fullmatch(text)) or not match[3].strip(", "):
        raise unreadable
    subject, sign, rest = SUBJECTS.read(match[1]), _SPELLINGS.get(match[2], match[2]), match[3].strip()
    if subject in QUANTITIES and not _NO_NUMBER.find(rest):
        return Clause(subject, sign, (plain(read_figure(Cell(rest), unit_of(subject))),))
    if sign not in ("=", "!="):
        raise unreadable
    words = _NO_NUMBER if subject in QUANTITIES else _values(subject, own)
    return Clause(subject, sign, words.read_all(rest, faults))
