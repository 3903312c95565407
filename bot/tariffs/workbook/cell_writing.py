"""From a field's value to the content of its cell."""

from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import Any

from bot.tariffs.workbook.cell_reading import amount_unit, read_amount
from bot.tariffs.workbook.cells import FilledCell
from bot.tariffs.workbook.conditions import to_words
from bot.tariffs.workbook.diagnostics import Fault
from bot.tariffs.workbook.formulas import write_words
from bot.tariffs.workbook.layout import REFUSED, Column
from bot.tariffs.workbook.lexicon import Lexicon
from bot.tariffs.workbook.numbers import show, show_day
from bot.tariffs.workbook.words import WordList
from pricing.formulas.syntax import Formula
from pricing.names import PLACEHOLDER

Content = str | Decimal | None


def write_cell(column: Column, value: Any, row: object, lexicon: Lexicon) -> Content:
    """Return what `read_cell` reads back as this value of the row's field."""
    if value is None:
        return REFUSED if column.kind == "premium" else None
    match column.kind:
        case "message" if column.field.endswith("ru"):
            return PLACEHOLDER.sub(lambda x: _placeholder(x[1], lexicon), value)
        case "texts":
            return WordList({}).write_all(value)
        case "word":
            return lexicon[column.word_list].word(value)
        case "words":
            return lexicon[column.word_list].write_all(value)
        case "switch":
            return lexicon[column.word_list].word("yes" if value else "no")
        case "condition":
            return to_words(value, lexicon)
        case "moneys":
            return "; ".join(map(show, value))
    if isinstance(value, Formula):
        text = write_words(value, lexicon)
        with suppress(Fault):
            if read_amount(FilledCell(text), amount_unit(column, getattr(row, "kind", "")), lexicon) == value:
                return text
        # Brackets keep a formula that looks like a plain figure a formula.
        return f"({text})"
    return show_day(value) if isinstance(value, date) else value if isinstance(value, str) else Decimal(value)


def _placeholder(name: str, lexicon: Lexicon) -> str:
    word = lexicon["quantity"].word(name)
    return f"{{{name if '{' in word or '}' in word else word}}}"
