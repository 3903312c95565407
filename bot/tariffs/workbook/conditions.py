"""Conditions in Russian words: «объект = имущество; банк = ВТБ; год постройки < 1970»."""

import re
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from bot.tariffs.workbook.cells import FilledCell
from bot.tariffs.workbook.diagnostics import Fault
from bot.tariffs.workbook.formulas import DATE
from bot.tariffs.workbook.lexicon import NOT_GIVEN, Lexicon
from bot.tariffs.workbook.numbers import (
    read_day,
    read_figure,
    show_among_words,
    show_day,
    stated_unit,
    unit_of,
    with_power_of,
)
from bot.tariffs.workbook.words import ALWAYS_WORD, WordList, fold, masked, split, unquoted
from pricing.conditions import ID_SUBJECTS, NONE, Alternatives, Clause, is_date, write_condition
from pricing.fields import excerpt, plain

_SIGNS = {"!=": "≠", "<=": "≤", ">=": "≥"}
_SPELLINGS = {"<>": "!=", "==": "=", **{sign: plain_sign for plain_sign, sign in _SIGNS.items()}}
_CLAUSE = re.compile(r"([^=<>!≠≤≥]+)(!=|<>|<=|>=|==|[=<>≠≤≥])([^=<>≠≤≥]+)")
_SIGN_WORDS = {
    ">=": "не меньше|не менее|не ниже|не ранее|не раньше|от",
    "<=": "не больше|не более|не выше|не старше|не позднее|не позже|до",
    ">": "больше|более|выше|свыше|старше|позднее|позже|после",
    "<": "меньше|менее|ниже|младше|ранее|раньше",
}
_SIGN_OF = {word: sign for sign, words in _SIGN_WORDS.items() for word in words.split("|")}
_SIGN_WORD = re.compile(rf" ({'|'.join(_SIGN_OF)}) (?=\d)", re.IGNORECASE)
_DASHED_RANGE = re.compile(r"([^=<>≠≤≥]+?)(?: ?= ?| )(\d[\d.,]*) ?[-–—] ?(\d[\d.,]*)")
_WITH_UNIT = re.compile(r"(.*\d) ?([^\W\d]\D*)")
_LIST_OR_FRACTION = re.compile(r"[1-9]\d*,[1-9]\d*")


@dataclass
class Findings:
    """What reading one cell turns up, beside its value."""

    faults: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)
    # (a quantity, the unit that was written after a figure for it), to check once the sheet is read.
    units: list[tuple[str, str]] = field(default_factory=list)


def _words_for(subject: str, lexicon: Lexicon) -> WordList | None:
    return lexicon[subject] if subject in ID_SUBJECTS else lexicon.answers(subject)


def to_words(condition: Alternatives, lexicon: Lexicon) -> str:
    """Return the condition as the text of its cell."""
    lines = ("; ".join(_clause_words(clause, lexicon) for clause in clauses) for clauses in condition)
    return "\n| ".join(lines) or ALWAYS_WORD


def _clause_words(clause: Clause, lexicon: Lexicon) -> str:
    if clause.subject == "cover":
        values = _cover_words(clause.values, lexicon)
    elif words := _words_for(clause.subject, lexicon):
        values = words.write_all(clause.values)
    else:
        values = ", ".join(_operand_words(value, clause.operator, lexicon) for value in clause.values)
    return (
        f"{lexicon['subject'].spell(clause.subject)} {_SIGNS.get(clause.operator, clause.operator)} {values}"
    )


def _cover_words(ids: tuple[str, ...], lexicon: Lexicon) -> str:
    """Write the rows of one box by its name, if that reads back the same."""
    names = {x.id: WordList({x.id: x.name}).spell(x.id) for rows in lexicon.namesakes.values() for x in rows}
    text = ", ".join(dict.fromkeys(names.get(x) or lexicon["cover"].spell(x) for x in ids))
    is_same = lexicon["cover"].read_all(_with_namesakes(text, lexicon), []) == ids
    return text if is_same else lexicon["cover"].write_all(ids)


def _with_namesakes(text: str, lexicon: Lexicon) -> str:
    """Replace each name that several boxes share with their codes."""
    if lexicon["cover"].find(text):
        return text
    parts = ((part, lexicon.namesakes.get(fold(unquoted(part)), ())) for part in split(text, ","))
    return ", ".join(", ".join(x.id for x in rows) or part for part, rows in parts)


def _operand_words(value: str, sign: str, lexicon: Lexicon) -> str:
    if value[0].isalpha():
        return (NOT_GIVEN if value == NONE else lexicon["quantity"]).spell(value)
    if is_date(value):
        return show_day(date.fromisoformat(value))
    text = show_among_words(Decimal(value))
    return text.replace(",", ".") if sign in ("=", "!=") and _LIST_OR_FRACTION.fullmatch(text) else text


def from_words(text: str, lexicon: Lexicon, found: Findings) -> str:
    """Translate a cell's condition into the syntax of `pricing.conditions`."""
    if fold(text) == ALWAYS_WORD:
        return ""
    alternatives = []
    for alternative in split(text, r"\|"):
        clauses = []
        for part in filter(None, split(alternative, ";")):
            try:
                clauses += [_read_clause(x, lexicon, found) for x in _spelt_out(part, lexicon)]
            except Fault as fault:
                found.faults.append(fault)
        if not alternative.strip("; "):
            found.faults.append(Fault("not-a-clause", value=excerpt(text)))
        alternatives.append(tuple(clauses))
    return write_condition(tuple(alternatives))


def _spelt_out(text: str, lexicon: Lexicon) -> list[str]:
    """Return the comparisons that a fact's bare name or bounds in words, «площадь от 30 до 50», stand for."""
    if fact := lexicon["fact"].find(text):
        return [f"fact = {fact}"]
    if (ends := _DASHED_RANGE.fullmatch(text)) and _is_number(ends[1], lexicon):
        return [f"{ends[1]} >= {ends[2]}", f"{ends[1]} <= {ends[3]}"]
    if _CLAUSE.fullmatch(masked(text)):
        return [text]
    # A name may itself hold such a word, so the longest that is known wins.
    starts = [x.start() for x in _SIGN_WORD.finditer(masked(text))]
    known = (n for n in reversed(starts) if lexicon["subject"].find(text[:n]))
    if (start := next(known, starts[0] if starts else None)) is None:
        return [text]
    _, *parts = _SIGN_WORD.split(re.sub(r"(?i) включительно$", "", text[start:]))
    bounds = list(zip((_SIGN_OF[word.lower()] for word in parts[::2]), parts[1::2], strict=True))
    # «До 01.02.2025» leaves that day out for some people and in for others.
    if (
        len(bounds) == 1
        and parts[0].lower() == "до"
        and DATE.fullmatch(text[start:].removeprefix(f" {parts[0]} "))
    ):
        return [text]
    if text.lower().endswith(" включительно"):
        bounds[-1] = bounds[-1][0][0] + "=", bounds[-1][1]
    return [f"{text[:start]} {sign} {figure}" for sign, figure in _with_power(bounds)]


def _is_number(name: str, lexicon: Lexicon) -> bool:
    subject = lexicon["subject"].find(name)
    return subject is not None and _words_for(subject, lexicon) is None


def _with_power(bounds: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """Read «от 3 до 5 млн» as from three million."""
    if len(bounds) != 2:
        return bounds
    (sign, first), last = bounds[0], bounds[1][1]
    return [(sign, with_power_of(first, last)), bounds[1]]


def _read_clause(text: str, lexicon: Lexicon, found: Findings) -> Clause:
    unreadable = Fault("not-a-clause", value=excerpt(text))
    if not (match := _CLAUSE.fullmatch(masked(text))) or not match[3].strip(", "):
        raise unreadable
    name, rest = text[: match.end(1)], text[match.start(3) :].strip()
    if not lexicon["subject"].find(name) and lexicon["fact"].find(name):
        raise Fault("fact-as-subject", value=excerpt(name.strip()))
    if not lexicon["subject"].find(name) and re.search(r"[(+*×/]| [-−] ", masked(name)):
        raise Fault("formula-in-condition", value=excerpt(name.strip()))
    subject, sign = lexicon["subject"].read(name), _SPELLINGS.get(match[2], match[2])
    words = _words_for(subject, lexicon)
    rest = _with_namesakes(rest, lexicon) if subject == "cover" else rest
    values = words.read_all(rest, found.faults) if words else _operands(rest, subject, sign, lexicon, found)
    if (words or len(values) > 1 or NONE in values) and sign not in ("=", "!="):
        raise unreadable
    return Clause(subject, sign, values)


def _operands(text: str, subject: str, sign: str, lexicon: Lexicon, found: Findings) -> tuple[str, ...]:
    if sign in ("=", "!=") and _LIST_OR_FRACTION.fullmatch(text):
        doubt = Fault(
            "list-or-fraction", value=text, list=text.replace(",", ", "), point=text.replace(",", ".")
        )
        if unit_of(subject) == "count" or lexicon.answer_kind(subject) == "year":
            raise doubt
        found.warnings.append(doubt)
    is_bare_list = re.fullmatch(r"[1-9]\d*(,[1-9]\d*){2,}", text) and unit_of(subject) != "money"
    commas = "," if is_bare_list else r"(?<!\d),|,(?!\d)"
    parts = [text] if lexicon["quantity"].find(text) else filter(None, split(text, commas))
    return tuple(_operand(part, subject, lexicon, found) for part in parts)


def _operand(text: str, subject: str, lexicon: Lexicon, found: Findings) -> str:
    if name := NOT_GIVEN.find(text) or lexicon["quantity"].find(text):
        return name
    if DATE.fullmatch(text):
        return read_day(text).isoformat()
    if re.search(r"\w.*(?:[(+*×/]| [-−] )", masked(text)):
        raise Fault("formula-in-condition", value=excerpt(text))
    if text[0].isalpha() or text != masked(text):
        raise lexicon["quantity"].unknown(text, "unknown-name")
    return plain(read_quantity(FilledCell(text), subject, found))


def read_quantity(cell: FilledCell, quantity: str, found: Findings) -> Decimal:
    """Read a figure that a condition or a scale compares the quantity with."""
    try:
        figure = read_figure(cell, unit_of(quantity))
    except Fault as fault:
        # It may end in a question's own unit, as «15 км» does.
        own = _WITH_UNIT.fullmatch(cell.text)
        if not own or fault.reason != "not-a-number" or unit_of(quantity) != "any":
            raise
        figure = read_figure(FilledCell(own[1]), "any")
        found.units.append((quantity, own[2].casefold().rstrip(".")))
        return figure
    if unit := stated_unit(cell):
        found.units.append((quantity, unit))
    return figure
