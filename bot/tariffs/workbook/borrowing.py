"""Copies into a tariff the words that it uses but another sheet defines, so that it can be stored alone."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

from bot.tariffs.workbook import layout
from bot.tariffs.workbook.draft import TariffDraft
from bot.tariffs.workbook.layout import Table
from bot.tariffs.workbook.rows import Record
from pricing.conditions import ID_SUBJECTS, clauses_of, read_condition
from pricing.errors import RequestError
from pricing.formulas.syntax import OVER_OBJECTS, Formula, Name
from pricing.names import PLACEHOLDER
from pricing.words import is_standard

# By a column's list of words, or a condition's subject: the tables whose ids it may hold.
_TABLES = {
    **dict.fromkeys(("object", "has"), ("objects",)),
    **dict.fromkeys(("quantity", "question", "asks"), ("questions",)),
    "risk": ("risks",),
    "fact": ("facts",),
    "grant": ("risks", "objects"),
    "purpose": ("questions", "facts"),
}


def borrow_words(draft: TariffDraft, drafts: Sequence[TariffDraft]) -> None:
    """Add the words to the draft's data, each with the cells that it was read from."""
    lenders = [x for x in drafts if x is not draft and any(x.data[t.field] for t in layout.WORD_TABLES)]
    if not lenders:
        return
    used = defaultdict[str, set[str]](set)
    for kind, name in (*_named(layout.HEAD, draft.data), *(("risk", x) for x in draft.implied_risks)):
        for field in _TABLES.get(kind, (kind,)):
            used[field].add(name)
    used["questions"] -= {
        x["id"] for field in ("values", "shared_sums", "questions") for x in draft.data[field]
    }
    for table in layout.WORD_TABLES:
        known = set(map(_key, draft.data[table.field]))
        for lender in lenders:
            for index, word in enumerate(lender.data[table.field]):
                # A borrowed choice comes with all its options.
                is_used = _key(word) in used[table.field] or word.get("question") in used["questions"]
                if is_standard(table.field, word["id"]):  # its spellings need just one tariff to hold them
                    is_used = not (lender.data["grids"] or lender.data["boxes"])
                if is_used and _key(word) not in known:
                    known.add(_key(word))
                    _copy(table, index, lender, draft)


def _key(word: Record) -> str:
    return f"{word['question']} {word['id']}" if "question" in word else str(word["id"])


def _copy(table: Table, index: int, lender: TariffDraft, draft: TariffDraft) -> None:
    source, target = (table.field, index), (table.field, len(draft.data[table.field]))
    draft.data[table.field].append(lender.data[table.field][index])
    for rest in ((), *((column.field,) for column in table.columns)):
        if place := lender.places.get((*source, *rest)):
            draft.places[*target, *rest] = place
        if (*source, *rest) in lender.faulty_fields:
            draft.faulty_fields.add((*target, *rest))


def _named(table: Table, record: Record) -> Iterator[tuple[str, str]]:
    """Yield (a list of words, an id) for all that a record and the rows under it refer to."""
    for column in (x for x in table.columns if x.field in record):
        value = record[column.field]
        if column.kind in ("word", "words"):
            yield from ((column.word_list, x) for x in ([value] if column.kind == "word" else value))
        elif column.kind == "message":
            yield from (("quantity", name) for name in PLACEHOLDER.findall(value))
        elif column.kind == "condition":
            with suppress(RequestError):
                yield from _in_condition(value)
    for formula in (
        x for x in (*record.values(), *record.get("rates", {}).values()) if isinstance(x, Formula)
    ):
        yield from (("quantity", name) for name in formula.names)
        arguments = (x for call in formula.calls if call.function in OVER_OBJECTS for x in call.arguments)
        yield from (("object", x.id) for x in arguments if isinstance(x, Name))
    if table is layout.BOXES:
        yield from (("object", name) for part in record["sums"] for name in part["objects"])
    for child in layout.tables_under(table):
        for row in record[child.field]:
            yield from _named(child, row)


def _in_condition(text: str) -> Iterator[tuple[str, str]]:
    for subject, _, values in clauses_of(read_condition(text)):
        yield "quantity", subject
        for value in values:
            yield subject if subject in ID_SUBJECTS else "quantity", value
            yield "options", f"{subject} {value}"
