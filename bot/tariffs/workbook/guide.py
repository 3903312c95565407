"""The first sheet: how to edit, and every word that a cell may hold."""

import tomllib
from collections.abc import Mapping
from pathlib import Path

from openpyxl.worksheet.worksheet import Worksheet

from bot.tariffs.workbook.conditions import to_words
from bot.tariffs.workbook.layout import GUIDE_SHEET, GUIDE_TITLE, Column, Table
from bot.tariffs.workbook.lexicon import Lexicon
from bot.tariffs.workbook.sheet_writer import SheetWriter
from bot.tariffs.workbook.words import WORD_LISTS
from dialogs.texts import texts
from pricing import vocabulary as v
from pricing.conditions import Clause
from pricing.glossary import STANDARD

_GUIDE = tomllib.loads(Path(__file__).with_name("guide.toml").read_text(encoding="utf-8"))
CAPTIONS: Mapping[str, list[str]] = _GUIDE["captions"]
ORDER_NOTES: Mapping[str, str] = _GUIDE["order_notes"]
_GROUPS = {"object": v.OBJECT_GROUPS, "risk": v.RISK_GROUPS}


def write_guide(sheet: Worksheet) -> dict[str, str]:
    """Fill the guide sheet, and return the cell range of each list of words, for drop-down lists."""
    sheet.title = GUIDE_SHEET
    writer, lexicon, lists = SheetWriter(sheet), Lexicon({}), {}
    writer.write((GUIDE_TITLE, "title"))
    sheet.freeze_panes = "A2"
    for topic, advice in _GUIDE["steps"]:
        writer.write((topic, "subheading"), (advice, "text"))
    for kind, title in _GUIDE["reference"].items():
        writer.write()
        writer.write((title, "title"))
        headings = _GUIDE["reference_headings"] + [_GUIDE["fact_heading"]] * (kind == "fact")
        writer.write(*((heading, "heading") for heading in headings))
        first = writer.row + 1
        for name, word in (lexicon if kind == "question" else WORD_LISTS)[kind].words.items():
            ready = [(to_words(((Clause(kind, "=", (name,)),),), lexicon), "text")] if kind == "fact" else []
            writer.write((word, "text"), (_meaning(kind, name), "text"), (name, "code"), *ready)
        lists[kind] = f"'{GUIDE_SHEET}'!$A${first}:$A${writer.row}"
        if kind == "fact":
            lists["condition"] = f"'{GUIDE_SHEET}'!$D${first}:$D${writer.row}"
    writer.fit((32, 105, 28, 36))
    return lists | {"kind_of": lists["object"]}


def hint_for(table: Table, column: Column) -> str:
    """Return what a spreadsheet shows beside a selected cell of the column."""
    hints = _GUIDE["hints"]
    own = hints.get(table.field or "head", {})
    return str(own.get(column.field) or own.get(column.kind) or hints["any"].get(column.field, ""))


def _meaning(kind: str, name: str) -> str:
    if members := _GROUPS.get(kind, {}).get(name):
        return f"{_GUIDE['group']}: {WORD_LISTS[kind].write_all(members)}"
    if kind == "question":
        question = STANDARD.questions[name]
        return ", ".join(x.ru for x in STANDARD.options.get(name, {}).values()) or question.ask_ru
    t, key = texts("ru"), f"{kind}-{name}"
    keys = [key] * (kind == "fact") + [f"{key}.hint", f"{key}.condition"]
    said = ": ".join(t(key, place="flat") for key in keys if t.has(key))
    return str(_GUIDE["meanings"].get(kind, {}).get(name, said))
