"""Describes a difference between two editions of a tariff by the workbook's own headings and cells.

Those are Russian in any language, as they are in the workbook that the reader has in hand.
"""

from decimal import Decimal

from pydantic import BaseModel

from bot.tariffs.changes import Difference, holds_records
from bot.tariffs.history_words import title
from bot.tariffs.workbook import Describer
from dialogs.texts import Texts
from dialogs.wording.names import capital, lower
from dialogs.wording.numbers import number, percent
from pricing.tariff import ScaleRow

_NOTHING = "—"


class ChangeWords:
    """Each edition is worded in its own words, since one may have words that the other lacks."""

    def __init__(self, t: Texts, old: Describer, new: Describer) -> None:
        self._t, self._old, self._new = t, old, new
        self._covers = old.covers | new.covers

    def text(self, change: Difference) -> str:
        """Describe one difference in a line."""
        t, record = self._t, change.records[-1]
        edition = self._old if change.kind == "removed" else self._new
        where = [self._name(edition if x is record else self._new, x) for x in change.records[1:]]
        if change.kind in ("added", "removed"):
            what = ", ".join(where) or t("change-new-tariff")
            return t(f"change-{change.kind}", what=what, details=self._details(edition, record))
        if change.cover:
            what = t("change-rate", cover=title(t, self._covers[change.cover]))
            old, new = self._rate(self._old, change.old), self._rate(self._new, change.new)
        else:
            what = lower(edition.heading(record, change.field))
            if change.kind == "reordered":
                return capital(", ".join([*where, t("change-reordered", list=what)]))
            old = self._value(self._old, change.old_record, change.field)
            new = self._value(self._new, record, change.field)
        return capital(f"{', '.join([*where, what])}: {old} → {new}")

    def _name(self, edition: Describer, record: BaseModel) -> str:
        if isinstance(record, ScaleRow):
            bounds = [x for x in ("at", "over", "up_to") if getattr(record, x) is not None]
            return " ".join(
                f"{lower(edition.heading(record, x))} {self._value(edition, record, x)}" for x in bounds
            )
        return f"{lower(edition.table(record))} «{edition.name(record)}»"

    def _details(self, edition: Describer, record: BaseModel) -> str:
        """List the filled cells of a record. Of the lists that it holds, give only the lengths."""
        cells, lists = [], []
        for field, info in type(record).model_fields.items():
            if (value := getattr(record, field)) == info.default:
                continue
            heading = lower(edition.heading(record, field))
            if holds_records(value):
                lists.append(f"{heading}: {len(value)}")
            else:
                cells.append(f"{heading}: {self._value(edition, record, field)}")
        return "; ".join([*cells, *lists])

    def _value(self, edition: Describer, record: BaseModel, field: str) -> str:
        value = getattr(record, field)
        if isinstance(value, Decimal):
            return number(self._t, value)
        if isinstance(value, bool):
            return self._t("change-yes" if value else "change-no")
        text = edition.value(record, field)
        return f"«{text}»" if text else _NOTHING

    def _rate(self, edition: Describer, rate: object) -> str:
        return percent(self._t, rate) if isinstance(rate, Decimal) else edition.rate(rate)
