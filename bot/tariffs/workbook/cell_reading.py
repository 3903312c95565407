"""From one cell to the value of its column's field."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from bot.tariffs.workbook.cells import FilledCell
from bot.tariffs.workbook.conditions import Findings, from_words, read_quantity
from bot.tariffs.workbook.diagnostics import Fault
from bot.tariffs.workbook.formulas import read_words
from bot.tariffs.workbook.layout import REFUSED, Column
from bot.tariffs.workbook.lexicon import Lexicon
from bot.tariffs.workbook.numbers import Unit, read_day, read_figure, stated_unit
from bot.tariffs.workbook.words import fold, split, unquoted
from pricing.fields import excerpt, plain
from pricing.formulas.syntax import Formula

_DASHES = ("-", "–", "—", "−")
_FIGURES: dict[str, Unit] = {"factor": "factor", "count": "count", "percent": "percent", "number": "any"}
_AMOUNTS: dict[str, Unit] = {"rate": "percent", "multiplier": "factor", "amount": "money", "formula": "any"}
# «100–200 ₽» is a range, which must not be taken for a subtraction.
_RANGE = re.compile(r"[\d.]+(%| \w+)? - [\d.]+(%| \w+)?")
_CHANGE = re.compile(r"(?:(?P<down>[-−–]|скидка)|\+|надбавка) ?(?P<figure>\d[\d.,]*(?: ?%)?)")


def read_cell(
    column: Column, cell: FilledCell | None, row: Mapping[str, Any], lexicon: Lexicon, found: Findings
) -> object:
    """Return the cell's value, None for an empty one, or raise Fault.

    `row` holds the fields of the earlier columns, and those of the parent's row.
    """
    if cell is None or (cell.text in _DASHES and column.kind not in ("text", "message")):
        # A cleared switch could mean either answer, and a forgotten premium is not a refusal.
        if column.field in ("enabled", "premium"):
            raise Fault("missing")
        return None
    if cell.fault and not (column.kind == "day" and cell.fault.reason == "date"):
        raise cell.fault
    text = cell.text
    match column.kind:
        case "text":
            return text
        case "message":
            return re.sub(r"\{([^{}]+)\}", lambda x: _placeholder(x[1], lexicon, found), text)
        case "texts":
            return tuple(unquoted(part) for part in split(";".join(cell.lines) or text, "[,;]") if part)
        case "id":
            return fold(text)
        case "word":
            return lexicon[column.word_list].read(text)
        case "words":
            return lexicon[column.word_list].read_all(text, found.faults)
        case "switch":
            return lexicon[column.word_list].read(text) == "yes"
        case "condition":
            return from_words(text, lexicon, found)
        case "day":
            return read_day(text)
        case "bound":
            return read_quantity(cell, row.get("quantity", ""), found)
        case "money" | "premium":
            return None if column.kind == "premium" and fold(text) == REFUSED else read_figure(cell, "money")
        case "moneys":
            parts = [cell] if cell.is_number else [FilledCell(x) for x in split(text, ";|, ") if x]
            return tuple(read_figure(part, "money") for part in parts)
    if column.kind in _FIGURES:
        return read_figure(cell, _FIGURES[column.kind])
    return read_amount(cell, amount_unit(column, row.get("kind", "")), lexicon)


def amount_unit(column: Column, kind: str) -> Unit:
    """Return the unit of a bare number in a column that also takes formulas. `kind` is the row's."""
    is_share = kind.startswith("commission") or kind in ("lowest_rate", "greatest_discount", "")
    is_factor = kind in ("lowest_factor", "highest_factor")
    return _AMOUNTS.get(column.kind) or ("percent" if is_share else "factor" if is_factor else "money")


def read_amount(cell: FilledCell, unit: Unit, lexicon: Lexicon) -> Decimal | Formula:
    """Read a number in this unit or, failing that, a formula."""
    # Those who know Excel begin a formula with «=».
    text = re.sub(r"^=(?=.*[а-яА-Я])", "", cell.text)
    if unit == "factor" and (factor := _change_as_factor(cell)):
        return factor
    if unit == "any" and cell.is_number:
        figure = read_figure(cell, unit)
        return read_words(f"{plain(figure)}%", lexicon) if cell.percent else figure
    if unit == "any" and not text.startswith("="):
        return read_words(text, lexicon)
    try:
        return read_figure(cell._replace(text=text), unit)
    except Fault as fault:
        if fault.reason not in ("not-a-number", "not-percent") or not re.search(r"[^\W\d]|[₽(*×]|.\+", text):
            raise
    formula = read_words(text, lexicon)
    if _RANGE.fullmatch(formula) and not text.startswith("("):
        raise Fault("not-a-number", value=excerpt(text))
    return formula


def _change_as_factor(cell: FilledCell) -> Decimal | None:
    """Read «+25 %» as 1.25, and «−10 %» or «скидка 10 %» as 0.9."""
    found = _CHANGE.fullmatch(fold(cell.text))
    if not found or stated_unit(rest := cell._replace(text=found["figure"])) != "percent":
        return None
    share = read_figure(rest, "factor")
    if found["down"] and share >= 1:
        raise Fault("discount-too-high")
    return 1 - share if found["down"] else 1 + share


def _placeholder(text: str, lexicon: Lexicon, found: Findings) -> str:
    if not (name := lexicon["quantity"].find(text)):
        found.warnings.append(lexicon["quantity"].unknown(text, "unknown-name"))
    return f"{{{name or text}}}"
