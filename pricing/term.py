"""The contract's term, and how dates become months."""

from calendar import monthrange
from datetime import date, timedelta
from typing import Annotated, Self

from pydantic import model_validator

from pricing.errors import RequestError
from pricing.fields import Day, Strict, whole

MAX_MONTHS = 60
MAX_DAYS = 30


def last_day(start: date, months: int) -> date:
    """Return the last day of a term of whole months that begins on `start`."""
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    length = monthrange(year, month + 1)[1]
    if start.day > length:
        return date(year, month + 1, length)
    return date(year, month + 1, start.day) - timedelta(days=1)


class Term(Strict):
    """A number of months, a number of days, or a first and a last day."""

    months: Annotated[int, whole(1, MAX_MONTHS)] | None = None
    days: Annotated[int, whole(1, MAX_DAYS)] | None = None
    start: Day | None = None
    end: Day | None = None

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        forms = [form for form in (self.months, self.days, self.start or self.end) if form]
        if len(forms) != 1 or bool(self.start) != bool(self.end):
            raise RequestError("term-form")
        if self.start and self.end and self.end < self.start:
            raise RequestError("end-before-start", "end")
        if self.started_months > MAX_MONTHS:
            raise RequestError("term-too-long", "end", months=MAX_MONTHS)
        return self

    @property
    def day_count(self) -> int | None:
        """The term's length with both ends counted; None for one given in months."""
        return (self.end - self.start).days + 1 if self.start and self.end else self.days

    @property
    def started_months(self) -> int:
        """The term in months, a part of a month counting as a whole one."""
        if not (self.start and self.end):
            return self.months or 1
        months = max(1, (self.end.year - self.start.year) * 12 + self.end.month - self.start.month)
        return months if last_day(self.start, months) >= self.end else months + 1

    @property
    def is_whole_year(self) -> bool:
        """Whether the term is at least a year, to the day."""
        if self.start and self.end:
            return self.end >= last_day(self.start, 12)
        return self.started_months >= 12


YEAR = Term(months=12)
