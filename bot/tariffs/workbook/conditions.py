"""Conditions in Russian words: «объект = имущество; признак = сигнализация»."""

import re
from collections.abc import Mapping
from decimal import Decimal

from bot.tariffs.workbook.cells import FilledCell
from bot.tariffs.workbook.diagnostics import Fault
from bot.tariffs.workbook.numbers import read_figure, show, unit_of
from bot.tariffs.workbook.words import ALWAYS_WORD, WORD_LISTS, WordList, fold, own_words
from pricing.conditions import NONE, QUANTITIES, Alternatives, Clause, write_condition
from pricing.fields import excerpt, plain

SUBJECTS = WordList({**WORD_LISTS["subject"].words, **WORD_LISTS["quantity"].words})
_NO_NUMBER = WordList({NONE: WORD_LISTS["walls"].words[NONE]})
_SHARED_WORDS = {"has": "object", "whole_year": "switch"}
_SIGNS = {"!=": "≠", "<=": "≤", ">=": "≥"}
_SPELLINGS = {"<>": "!=", "==": "=", **{sign: plain_sign for plain_sign, sign in _SIGNS.items()}}
_CLAUSE = re.compile(r"([^=<>!≠≤≥]+)(!=|<>|<=|>=|==|[=<>≠≤≥])([^=<>≠≤≥]+)")
_SYNTAX = re.compile("[,;|=<>≠≤≥]")

# The words for a tariff's own sections, grids, covers and factors, by subject.
OwnWords = Mapping[str, WordList]


def condition_words(rows: list[tuple[str, str]]) -> WordList:
    """Return the words that conditions use for these (id, name) rows.

    A name that contains a comma, a semicolon or an operator cannot be used, so its id is.
    """
    return own_words((name, "" if _SYNTAX.search(title) else title) for name, title in rows)


def _values(subject: str, own: OwnWords) -> WordList:
    return own[subject] if subject in own else WORD_LISTS[_SHARED_WORDS.get(subject, subject)]


def to_words(condition: Alternatives, own: OwnWords) -> str:
    """Return the condition as the text of its cell."""
    lines = ("; ".join(_clause_words(clause, own) for clause in clauses) for clauses in condition)
    return "\n| ".join(lines) or ALWAYS_WORD


def _clause_words(clause: Clause, own: OwnWords) -> str:
    if clause.subject not in QUANTITIES:
        values = _values(clause.subject, own).write_all(clause.values)
    else:
        values = _NO_NUMBER.words.get(clause.values[0]) or show(Decimal(clause.values[0]))
    return f"{SUBJECTS.words[clause.subject]} {_SIGNS.get(clause.operator, clause.operator)} {values}"


def from_words(text: str, own: OwnWords, faults: list[Fault]) -> str:
    """Translate a cell's condition into the syntax of `pricing.conditions`, adding errors to `faults`."""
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


def _read_clause(text: str, own: OwnWords, faults: list[Fault]) -> Clause:
    unreadable = Fault("not-a-clause", value=excerpt(text))
    if not (match := _CLAUSE.fullmatch(text)) or not match[3].strip(", "):
        raise unreadable
    subject, sign, rest = SUBJECTS.read(match[1]), _SPELLINGS.get(match[2], match[2]), match[3].strip()
    if subject in QUANTITIES and not _NO_NUMBER.find(rest):
        return Clause(subject, sign, (plain(read_figure(FilledCell(rest), unit_of(subject))),))
    if sign not in ("=", "!="):
        raise unreadable
    words = _NO_NUMBER if subject in QUANTITIES else _values(subject, own)
    return Clause(subject, sign, words.read_all(rest, faults))
