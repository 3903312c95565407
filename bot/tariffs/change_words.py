"""Describes a difference between two editions of a tariff, in an underwriter's terms."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from bot.tariffs.changes import Difference, plain_fields
from bot.tariffs.workbook.conditions import to_words
from bot.tariffs.workbook.layout import COVERS
from bot.tariffs.workbook.lexicon import SUBJECTS, Entry, Lexicon
from dialogs.texts import Texts
from dialogs.wording.names import capital, lower
from dialogs.wording.numbers import number, percent
from pricing.conditions import ALWAYS, Alternatives
from pricing.result import Text
from pricing.tariff import (
    Amendment,
    AnnexSection,
    Cover,
    DeclineRule,
    Factor,
    Grid,
    Note,
    Row,
    Scale,
    ScaleRow,
    Tariff,
)

_NOTHING = "—"
# Fields that hold ids, with the kinds of text that may name one.
_NAMED = {
    "places": ("place",),
    "objects": ("object",),
    "risks": ("risk",),
    "grants": ("risk", "fact", "object"),
}
_RECORD_KEYS: Mapping[type, str] = {
    AnnexSection: "section",
    DeclineRule: "refusal",
    Cover: "cover",
    Grid: "grid",
    Row: "row",
    Scale: "scale",
    ScaleRow: "step",
    Factor: "factor",
    Note: "note",
    Amendment: "amendment",
}
_WORDED = ("kind", "between", "reason", "asks")


def title(t: Texts, titled: Tariff | Cover | Factor) -> str:
    """Return the title of a tariff, cover or factor in the reader's language."""
    return Text(titled.ru, titled.en).get(t.language)


def change_text(t: Texts, change: Difference, covers: Mapping[str, Cover]) -> str:
    """Describe one difference in a line. `covers` holds the covers of both editions, by id."""
    where = ", ".join(_name(t, record) for record in change.records[1:])
    if change.kind in ("added", "removed"):
        fields = plain_fields(change.records[-1]).items()
        details = "; ".join(f"{_field(t, name)}: {_value(t, name, x, covers)}" for name, x in fields)
        return t(f"change-{change.kind}", what=where or t("change-record.tariff"), details=details)
    if change.kind == "reordered":
        return capital(", ".join(filter(None, [where, t("change-reordered", list=_field(t, change.field))])))
    what = t("change-rate", cover=title(t, covers[change.cover])) if change.cover else _field(t, change.field)
    old, new = (_value(t, change.field, x, covers) for x in (change.old, change.new))
    return capital(f"{', '.join(filter(None, [where, what]))}: {old} → {new}")


def _field(t: Texts, name: str) -> str:
    return t(f"change-field.{name}")


def _name(t: Texts, record: Any) -> str:
    match record:
        case Cover() | Factor():
            name = title(t, record)
        case Grid() | Row():
            name = record.source
        case ScaleRow() if record.at is not None:
            name = number(t, record.at)
        case ScaleRow():
            bounds = [("over", record.over), ("up_to", record.up_to)]
            name = " ".join(f"{_field(t, field)} {number(t, x)}" for field, x in bounds if x is not None)
        case DeclineRule():
            name = t(f"change-value.{record.reason}")
        case Amendment():
            name = t(f"change-value.{record.kind}")
        case Scale():
            name = SUBJECTS.word(record.quantity)
        case _:
            name = getattr(record, "source", "") or record.id
    return t(f"change-record.{_RECORD_KEYS[type(record)]}", name=name)


def _value(t: Texts, field: str, value: Any, covers: Mapping[str, Cover]) -> str:
    match value:
        case None | "" | ():
            return _NOTHING
        case bool():
            return t("change-value.yes" if value else "change-value.no")
        case Decimal():
            return percent(t, value) if field == "rates" else number(t, value)
        case dict():
            return ", ".join(f"{lower(title(t, covers[name]))} {percent(t, x)}" for name, x in value.items())
        case tuple() if field == "when":
            return t("change-value.always") if value == ALWAYS else f"«{_condition(value, covers)}»"
        case tuple():
            return ", ".join(_id_name(t, field, name) for name in value)
        case str() if field == "quantity":
            return SUBJECTS.word(value)
        case str():
            return t(f"change-value.{value}") if field in _WORDED else f"«{value}»"
    return str(value)


def _condition(condition: Alternatives, covers: Mapping[str, Cover]) -> str:
    """Return the condition as the workbook writes it, which is always in Russian."""
    own = Lexicon({COVERS: [Entry(x.id, x.ru) for x in covers.values()]})
    return to_words(condition, own).replace("\n", " ")


def _id_name(t: Texts, field: str, name: str) -> str:
    keys = (f"change-value.{name}", *(f"{kind}-{name}" for kind in _NAMED[field]))
    return next((lower(t(key, place="")) for key in keys if t.has(key)), name)
