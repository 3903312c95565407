"""From one row's cells to a policy."""

import re
from collections.abc import Callable, Mapping
from datetime import date
from functools import partial
from typing import TypeVar

from bot.agency.listed_policies import ListedPolicy
from bot.policy_lists import days, values
from bot.policy_lists.limits import TEXT_LENGTH
from bot.tariffs.workbook.cells import FilledCell
from bot.tariffs.workbook.diagnostics import Fault
from pricing.term import last_day

T = TypeVar("T")

DATE_FIELDS = ("start", "end", "period")
_MOST_YEARS = 31
_MOST_YEARS_AHEAD = 2
_BLANK = re.compile(r"[-–—−_.?]{1,2}|-+|нет|не указан[ао]?|н/д|б/н|n/a|null|none|nan", re.IGNORECASE)
# As 1C, databases and Excel write an empty date.
_NO_DATE = re.compile(r"(01\.01\.0001|0001-01-01|00\.00\.0000|0000-00-00|00\.01\.1900)([ T][0:]+)?")


def is_blank(cell: FilledCell) -> bool:
    return bool(_BLANK.fullmatch(cell.text) or _NO_DATE.fullmatch(cell.text))


def _is_number(text: str) -> bool:
    """Say whether the text is a policy's number, and no placeholder such as «уточнить» or «0»."""
    return bool(re.search(r"\d", text) and text.strip("0"))


class PolicyRowReader:
    """`cells` are by field. Every fault of the row is collected, with its field or with "" for none."""

    def __init__(self, cells: Mapping[str, FilledCell], order: days.Order, today: date) -> None:
        self._cells = cells
        self._order = order
        self._today = today
        self.faults: list[tuple[str, Fault]] = []
        self.has_more_phones = False

    def read(self) -> ListedPolicy | None:
        number = self._joined(values.read_policy_number, " ", "series", "number")
        number = number if "number" in self._cells and _is_number(self._cells["number"].text) else None
        parts = ("name",) if "name" in self._cells else ("surname", "first_name", "patronymic")
        name = self._joined(values.read_text, " ", *parts)
        phones = self._field("phone", values.read_phones) or []
        phone, self.has_more_phones = next(iter(phones), None), len(phones) > 1
        if not (number or name or phone or self.faults):
            self.faults.append(("", Fault("nobody")))
        product = self._joined(values.read_text, ", ", "insurer", "product")
        start, end = self._term()
        self._field("currency", values.check_currency)
        premium, commission = self._field("premium", values.read_money), None
        field = next((x for x in ("commission_sum", "commission", "commission_rate") if x in self._cells), "")
        if premium is not None or "premium" not in self._cells:
            commission = self._field(field, partial(values.read_commission, field=field, premium=premium))
        if self.faults or not end:
            return None
        return ListedPolicy(end, start, number, name, phone, product, premium, commission)

    def _field(self, field: str, read: Callable[[FilledCell], T]) -> T | None:
        if not (cell := self._cells.get(field)):
            return None
        try:
            if cell.fault and not (cell.fault.reason == "date" and field in DATE_FIELDS):
                raise cell.fault
            if re.fullmatch(r"#[A-ZА-Я/0]+[!?]?|#{3,}", cell.text):
                raise Fault("error-value", value=cell.text)
            return read(cell)
        except Fault as fault:
            self.faults.append((field, fault))
            return None

    def _joined(self, read: Callable[[FilledCell], str], glue: str, *fields: str) -> str | None:
        return glue.join(filter(None, [self._field(field, read) for field in fields]))[:TEXT_LENGTH] or None

    def _term(self) -> tuple[date | None, date | None]:
        before = len(self.faults)
        start, end = (self._field(x, lambda x: days.read_day(x.text, self._order)) for x in ("start", "end"))
        if len(self.faults) == before and not (start and end):
            field = "period" if "period" in self._cells else "months"
            start, end = self._field(field, partial(self._period, field, start, end)) or (start, end)
        if len(self.faults) > before:
            return None, None
        if not end:
            self.faults.append(("", Fault("no-end")))
        elif start and end < start:
            self.faults.append(("", Fault("end-before-start")))
        elif end.year > self._today.year + (_MOST_YEARS if start else _MOST_YEARS_AHEAD) or (
            start and start.year > self._today.year + _MOST_YEARS_AHEAD
        ):
            self.faults.append(("", Fault("far-ahead")))
        return start, end

    def _period(
        self, field: str, start: date | None, end: date | None, cell: FilledCell
    ) -> tuple[date | None, date | None]:
        if both := days.read_period(cell.text, self._order):
            return start or both[0], end or both[1]
        if end:
            return start, end
        if months := days.read_months(f"{cell.text} мес" if field == "months" else cell.text):
            return start, start and last_day(start, months)
        # A lone date could be either end of the term.
        if re.match("(?i)(до|по) ", cell.text):
            return start, days.read_day(cell.text, self._order)
        raise Fault("bad-period")
