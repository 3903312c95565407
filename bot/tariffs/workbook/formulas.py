"""Formulas in Russian words, «макс(остаток долга × 110 %; 2 млн ₽)», token by token to and from pricing's."""

import re
from datetime import date
from decimal import Decimal

from bot.tariffs.workbook.cells import FilledCell
from bot.tariffs.workbook.diagnostics import Fault
from bot.tariffs.workbook.lexicon import Lexicon
from bot.tariffs.workbook.numbers import TAIL, read_day, read_figure, show_among_words, show_day, stated_unit
from bot.tariffs.workbook.words import QUOTED, WORD_LISTS, WordList, split
from pricing.errors import RequestError
from pricing.fields import MAX_TITLE_LENGTH, excerpt, plain
from pricing.formulas.syntax import LITERAL_UNITS, OVER_OBJECTS, TOKEN, Formula, read_formula

_FUNCTIONS = WORD_LISTS["function"]
_SIGNS = {**dict.fromkeys("×·∙", "*"), **dict.fromkeys("÷:", "/"), **dict.fromkeys("−–—", "-"), ";": ","}
_WRITTEN_SIGNS = {"*": " × ", "/": " / ", "+": " + ", "-": " − ", ",": "; "}
_LITERAL_UNITS = {"percent": "%", "money": "rub", "м²": ""}
# After one, a few and many.
_UNIT_FORMS = {
    "days": ("день", "дня", "дней"),
    "months": ("месяц", "месяца", "месяцев"),
    "years": ("год", "года", "лет"),
    "rub": ("₽",) * 3,
    "%": ("%",) * 3,
}
DATE = re.compile(r"(\d\d?\.\d\d?\.\d{4}|\d{4}-\d\d-\d\d)(?!\d)( ?г\.?(?!\w))?")
_NUMBER = re.compile(rf"\d+([ '’]\d{{3}}(?!\d))*([.,]\d+)*{TAIL}", re.IGNORECASE)
_WORDS = re.compile(r"\w+( \w+)*")
_CALL = re.compile(r"(\w+(?: \w+)*) ?\(")
_PLAIN_NAME = re.compile(r"[^\W\d]\w*( \w+)*")
# The letter that people type for «×».
_TIMES = re.compile(r"(?<= )[xXхХ](?= [\w(])")
_WORD_END = re.compile(r"\w+|\S")


def read_words(text: str, lexicon: Lexicon) -> Formula:
    """Read a formula's cell, or raise Fault."""
    tokens, calls, rest = list[str](), list[str](), " × ".join(split(text, _TIMES.pattern))
    while rest:
        names = lexicon["object" if calls and calls[-1] in OVER_OBJECTS else "quantity"]
        if tokens and tokens[-1].endswith("%") and re.match(r"(?i)от\b", rest):
            raise Fault("percent-of")
        token, length = _next_token(rest, names)
        if token.endswith("("):
            calls.append(token[:-1])
        elif token == ")" and calls:
            calls.pop()
        is_operand = token[0].isalnum() or token == "("
        if is_operand and tokens and tokens[-1][-1] not in "+-*/,(":
            raise Fault("formula-syntax", value=excerpt(rest[:length]))
        tokens.append(token)
        rest = rest[length:].lstrip()
    try:
        return read_formula(" ".join(tokens))
    except RequestError as error:
        details = {name: str(x) for name, x in error.details.items()}
        if value := details.get("value"):
            details["value"] = _WRITTEN_SIGNS.get(value, _FUNCTIONS.word(value)).strip()
        raise Fault(error.reason, **details) from None


def _next_token(text: str, names: WordList) -> tuple[str, int]:
    """Return the first token in pricing's spelling, and how much of the text it takes."""
    call = _CALL.match(text)
    if call and (function := _FUNCTIONS.find(call[1])):
        return f"{function}(", call.end()
    words, literal = _WORDS.match(text), DATE.match(text) or _NUMBER.match(text)
    # A name may hold spaces, digits and signs, so the longest that is known wins.
    ends = [x.end() for x in _WORD_END.finditer(text[: MAX_TITLE_LENGTH + 2])] if text[0] not in "()" else []
    for end in reversed(ends):
        is_whole = end > literal.end() if literal else not words or end >= words.end()
        if is_whole and (name := names.find(text[:end])):
            return name, end
    if literal:
        return _literal(literal[0]), literal.end()
    if call:
        raise _FUNCTIONS.unknown(call[1], "unknown-function")
    if unknown := QUOTED.match(text) or words:
        raise names.unknown(unknown[0], "unknown-name")
    if (sign := _SIGNS.get(text[0], text[0])) not in "+-*/,()":
        raise Fault("formula-syntax", value=sign)
    return sign, 1


def _literal(text: str) -> str:
    if DATE.fullmatch(text):
        return read_day(text).isoformat()
    unit = stated_unit(cell := FilledCell(text))
    return f"{plain(read_figure(cell, 'any'))} {_LITERAL_UNITS.get(unit, unit)}".strip()


def write_words(formula: Formula, lexicon: Lexicon) -> str:
    """Return the formula as the text of its cell."""
    tokens, parts, names = TOKEN.findall(formula), list[str](), lexicon["quantity"]
    for before, token, after in zip(["(", *tokens], tokens, [*tokens[1:], ""], strict=False):
        if token in LITERAL_UNITS and before[0].isdigit():
            parts.append(f" {_UNIT_FORMS[token][_plural(before)]}")
        elif token[0].isdigit():
            is_date = "-" in token
            parts.append(show_day(date.fromisoformat(token)) if is_date else show_among_words(Decimal(token)))
        elif token[0].isalpha() and after == "(":
            parts.append(_FUNCTIONS.word(token))
            names = lexicon["object" if token in OVER_OBJECTS else "quantity"]
        elif token[0].isalpha():
            is_plain = _PLAIN_NAME.fullmatch(word := names.word(token)) and not _TIMES.search(f"{word} _")
            parts.append(names.spell(token, quote=not is_plain))
        else:
            parts.append("−" if token == "-" and before in "(," else _WRITTEN_SIGNS.get(token, token))
            names = lexicon["quantity"] if token == ")" else names
    return "".join(parts)


def _plural(number: str) -> int:
    if "." in number:
        return 1
    last = 0 if number[-2:-1] == "1" else int(number[-1])
    return 0 if last == 1 else 1 if 2 <= last <= 4 else 2
