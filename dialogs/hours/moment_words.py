"""Finds the days, times and spans in a typed moment. `moments` decides what they mean together."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum, auto
from typing import NamedTuple

from dialogs.hours.scanning import DAY_NAMES
from dialogs.reading import vocabulary
from dialogs.reading.text import fold


class MomentFault(StrEnum):
    """Each is explained by the text `moment-fault-NAME`."""

    UNKNOWN_WORDS = auto()
    NOTHING = auto()
    SEVERAL = auto()
    BAD_TIME = auto()
    BAD_DATE = auto()
    # «10.10», «на 2 часа», «15»: a date, a time or a span.
    UNCLEAR_NUMBER = auto()
    MORNING_OR_EVENING = auto()
    WHICH_WEEK = auto()
    PAST = auto()
    TOO_FAR = auto()


class UnreadableMoment(ValueError):
    """`words` is the part of the input at fault."""

    def __init__(self, fault: MomentFault, words: str = "") -> None:
        super().__init__(fault.value)
        self.fault = fault
        self.words = words


class SaidDate(NamedTuple):
    day: int
    month: int | None
    year: int | None
    words: str


class SaidTime(NamedTuple):
    hour: int
    minute: int
    # Written with a leading zero, so by the 24-hour clock.
    is_exact: bool
    words: str


class DayPart(NamedTuple):
    """Hours: when it starts, when a call within it is best, and when it ends."""

    start: int
    usual: int
    end: int


@dataclass
class SaidMoment:
    minutes_ahead: list[int] = field(default_factory=list)
    days_ahead: list[int] = field(default_factory=list)
    months_ahead: list[int] = field(default_factory=list)
    weekdays: list[int] = field(default_factory=list)
    # "this" and "next" stand before a weekday. "next_week" names the week itself.
    week: str = ""
    dates: list[SaidDate] = field(default_factory=list)
    times: list[SaidTime] = field(default_factory=list)
    parts: list[DayPart] = field(default_factory=list)

    @property
    def has_day(self) -> bool:
        return bool(self.days_ahead or self.months_ahead or self.weekdays or self.dates)


MORNING, EVENING, NIGHT = DayPart(6, 10, 12), DayPart(16, 18, 24), DayPart(21, 22, 24)
_PARTS = {
    r"после обеда|во второй половине дня|after lunch|afternoon": DayPart(13, 14, 19),
    r"до обеда|перед обедом|в первой половине дня|before lunch": DayPart(6, 11, 13),
    r"обеду?|lunch(?:time)?": DayPart(12, 13, 15),
    r"в конце дня|после работы|вечер(?:ом|а|у|ком)?|after work|evening|tonight": EVENING,
    r"pm": DayPart(12, 14, 24),
    r"с утра|утр(?:ом|а|о|у|ечком)|morning|am": MORNING,
    r"дн(?:ем|я)": DayPart(11, 13, 19),
    r"ноч(?:ью|и)|night": NIGHT,
}
_RELATIVE_DAYS = {
    r"после[ -]?завтра|day after tomorrow": 2,
    r"завтра|зватра|завтро|tomorrow|tomorow|tmrw?": 1,
    r"сегодня|седня|today": 0,
    r"вчера|yesterday": -1,
}
_UNITS = {
    "minutes": r"м|мин|минут(?:у|ы|ку|ок)?|m|mins?|minutes?",
    "hours": r"ч|час(?:а|ов|ик|ика|иков|ок)?|h|hrs?|hours?",
    "days": r"д|дн|день|дня|дней|сутки|суток|days?",
    "weeks": r"нед|недел(?:ю|и|ь|ьку)|weeks?",
    "months": r"мес|месяц(?:а|ев)?|months?",
}
_UNIT = "|".join(_UNITS.values())
_COUNT = r"\d{1,4}(?:[.,]5)?"
_SPAN = rf"(?:({_COUNT}) )?({_UNIT})\b"
_MONTH = "|".join(vocabulary.MONTH_NAMES)
_YEAR = r"(?: (20\d\d)(?: г| года)?)?"
_WHICH_WEEKDAY = r"(?:(след(?:ующ\w\w|\.)?|next) |(эт(?:от|у|о)|this) |ближайш\w\w )?"
_BEFORE_TIME = r"в|во|к|ко|на|с|после|около|at|by|after|around|about|from"
_FILLER = re.compile(
    r"(?:пере|по)?звон(?:и|ить|ите|ю|ок)|набрать|наберите|перенес(?:и|ти|ите)|напомн(?:и|ить)|давай(?:те)?"
    r"|мне|клиенту|можно|лучше|удобно|удобнее|пожалуйста|примерно|где-то|ровно|ближе|в|во|на|к|ко|с"
    r"|call|back|me|please|remind|on|at|in|the|about|around|sharp|[-,.!?;()«»\"]+"
)
# Ways of saying the same, rewritten in this order once numbers are digits.
_REWRITES = (
    (r"\b([ap])\.m\b\.?", r"\1m"),
    (r"\bпол ?час(?:ик)?а\b|\bhalf an hour\b", "30 мин"),
    (r"\bполгода\b", "6 мес"),
    (r"\bполторы\b|\bполтора\b", "1.5"),
    (r"(\d) с половиной\b", r"\1.5"),
    (r"\bпару\b|\ba couple(?: of)?\b", "2"),
    (r"\bin an? ", "in 1 "),
    (rf"(?<!\d )\b({_UNIT}) через ({_COUNT})", r"через \2 \1"),
    (rf"\bчерез ({_UNITS['minutes']}|часа|часов|дня|дней) ({_COUNT})$", r"через \2 \1"),
    (r"\bчерез (\d+) ?- ?\d+", r"через \1"),
    (r"\b(?:часов|часиков|часа|часам) (в|к) (?=\d)", r"\1 "),
    (r"\bв районе\b", "около"),
    (r"(\d:\d\d) ?- ?(?=\d\d?:\d\d)", r"\1 до "),
    (r"\bhalf past (\d\d?)\b", r"\1:30"),
    (r"\b(в|к|после|около) час[уа]?\b", r"\1 1"),
    (r"\bполдень\b|\bполудню\b|\bnoon\b|\bmidday\b", "12:00"),
    (r"\b0 0\b", "00"),
    (r"\bво 2 го половине\b", "во второй половине"),
    (r"(?<=\d) ?: ?(?=\d)", ":"),
    (rf"\b(\d\d?) (?:ч|час(?:а|ов)?) (\d\d)(?: (?:{_UNITS['minutes']})\b|$)", r"\1 ч \2 мин"),
)


def scan_moment(text: str, *, has_day: bool = False) -> SaidMoment:
    """Return all that the text says. `has_day`: a day is already chosen, so a lone number is a time."""
    rest, said = _UnreadText(_normalized(text)), SaidMoment()
    _take_spans(rest, said)
    _take_days(rest, said)
    for pattern, part in _PARTS.items():
        said.parts += [part for _ in rest.take(rf"(?:this )?(?:{pattern})")]
    _take_dotted_dates(rest, said, has_day or said.has_day)
    unclear = _take_times(rest, said, has_day or said.has_day or bool(said.parts))
    if unknown := [x for x in re.findall(r"[\w:/-]+|\S", rest.text) if x != "|" and not _FILLER.fullmatch(x)]:
        raise UnreadableMoment(MomentFault.UNKNOWN_WORDS, " ".join(unknown))
    if unclear:
        raise UnreadableMoment(MomentFault.UNCLEAR_NUMBER, unclear)
    return said


class _UnreadText:
    """The part of a text that no pattern has matched yet."""

    def __init__(self, text: str) -> None:
        self.text = text

    def find(self, pattern: str) -> re.Match[str] | None:
        return re.search(rf"(?<!\w)(?<!\d[.:/])(?:{pattern})(?!\w|[.:/]\d)", self.text)

    def remove(self, found: re.Match[str]) -> None:
        # The bar keeps the words on its two sides from being read as neighbours.
        self.text = f"{self.text[: found.start()]} | {self.text[found.end() :]}"

    def take(self, pattern: str) -> Iterator[re.Match[str]]:
        while found := self.find(pattern):
            self.remove(found)
            yield found


def _normalized(text: str) -> str:
    text = re.sub(r"(?<=\d)-?(?=[a-zа-я])|(?<=[a-zа-я])(?=\d)", " ", fold(text))
    text = re.sub(r"\bпол-?(?=[а-я]+го\b)", "пол ", " ".join(text.split()))
    text = re.sub(r"[a-zа-я]+", lambda found: _as_digits(found[0]), text)
    text = re.sub(r"#([2-5])0[ -]#([1-9])\b", r"\1\2", text).replace("#", "")
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    return text


def _as_digits(word: str) -> str:
    """Return a number word as digits after a `#`, by which tens and units are then joined."""
    if word in vocabulary.ORDINALS:
        return f"#{int(vocabulary.ORDINALS[word])} го"
    return f"#{int(vocabulary.NUMERALS[word])}" if word in vocabulary.NUMERALS else word


def _take_spans(rest: _UnreadText, said: SaidMoment) -> None:
    for found in rest.take(rf"(?:через|чрз|in) {_SPAN}(?:(?: и| and)? \d\d? (?:{_UNITS['minutes']}))?"):
        amounts = dict.fromkeys(_UNITS, Decimal(0))
        for count, word in re.findall(rf"\b{_SPAN}", found[0]):
            unit = next(name for name, pattern in _UNITS.items() if re.fullmatch(pattern, word))
            amounts[unit] += Decimal(count.replace(",", ".") or 1)
        minutes, days = amounts["minutes"] + amounts["hours"] * 60, amounts["days"] + amounts["weeks"] * 7
        if days % 1 or amounts["months"] % 1:
            raise UnreadableMoment(MomentFault.UNCLEAR_NUMBER, found[0])
        said.minutes_ahead += [int(minutes)] if minutes else []
        said.days_ahead += [int(days)] if days else []
        said.months_ahead += [int(amounts["months"])] if amounts["months"] else []


def _take_days(rest: _UnreadText, said: SaidMoment) -> None:
    for pattern, ahead in _RELATIVE_DAYS.items():
        said.days_ahead += [ahead for _ in rest.take(pattern)]
    for found in rest.take(r"(след(?:ующей|\.)? недел[еи]|next week)|этой неделе|this week"):
        said.week = "next_week" if found[1] else "this"
    for weekday, names in enumerate(DAY_NAMES):
        for found in rest.take(rf"{_WHICH_WEEKDAY}(?:{names})"):
            said.weekdays.append(weekday)
            said.week = said.week or ("next" if found[1] else "this" if found[2] else "")
    ending = r"(?: (?:го|ого|е|ое|st|nd|rd|th))"
    for pattern, (day, month, year) in {
        rf"(\d\d?){ending}?(?: of)? ({_MONTH}){_YEAR}": (1, 2, 3),
        rf"({_MONTH}) (\d\d?){ending}?{_YEAR}": (2, 1, 3),
        r"(\d\d?)[./-](\d\d?)[./-](20\d\d|\d\d)(?: г)?": (1, 2, 3),
        r"(20\d\d)-(\d\d)-(\d\d)": (3, 2, 1),
        # With a slash, only a day past the 12th tells which number is the month.
        r"(1[3-9]|[23]\d)/(\d\d?)()": (1, 2, 3),
    }.items():
        for found in rest.take(pattern):
            if "/" in found[0] and int(found[day]) <= 12 and int(found[day]) != int(found[month]):
                raise UnreadableMoment(MomentFault.UNCLEAR_NUMBER, found[0])
            number = int(vocabulary.MONTH_NAMES.get(found[month], found[month]))
            full_year = 2000 + int(found[year]) % 100 if found[year] else None
            said.dates.append(SaidDate(int(found[day]), number, full_year, found[0]))
    # «В пол третьего» is a time, and «третьего» alone a day.
    for found in rest.take(r"(?:пол|половин[аеу]) (\d\d?)(?: го)?"):
        said.times.append(SaidTime(int(found[1]) - 1 or 12, 30, False, found[0]))
    for found in rest.take(rf"(\d\d?)(?:{ending}(?: числа)?| числа)"):
        said.dates.append(SaidDate(int(found[1]), None, None, found[1]))


def _take_dotted_dates(rest: _UnreadText, said: SaidMoment, has_day: bool) -> None:
    """«15.01» is a date and «15.30» a time. «10.10» is whichever the other words leave unsaid."""
    found = rest.find(r"(?<!\bв )(?<!\bat )(0?[1-9]|[12]\d|3[01])\.(0[1-9]|1[0-2])")
    if not found or said.dates:
        return
    day, month = int(found[1]), int(found[2])
    has_time = said.times or re.search(r"\d", rest.text[: found.start()] + rest.text[found.end() :])
    if has_time or day > 23 or month % 5:
        rest.remove(found)
        said.dates.append(SaidDate(day, month, None, found[0]))
    elif not has_day:
        raise UnreadableMoment(MomentFault.UNCLEAR_NUMBER, found[0])


def _take_times(rest: _UnreadText, said: SaidMoment, has_context: bool) -> str:
    """Return the words of a number that may be no time at all."""
    unclear = ""
    # A range, «с 10 до 12», counts by its start.
    clock = r"(\d\d?)(?:([:., -]| ч )(\d\d)(?: мин)?)?(?: (?:ч|час(?:а|ов|ам)?|o'?clock))?"
    for found in rest.take(rf"(?:({_BEFORE_TIME}) )?{clock}(?: (?:до|to) \d\d?(?:[:.]\d\d)?)?"):
        before, hour, joint, minute = found[1], int(found[2]), found[3], int(found[4] or 0)
        may_be_range = joint == "-" and hour < minute <= 23
        is_lone = joint in (None, " ", " ч ") and before in (None, "на") and not has_context
        may_be_date = (
            joint in (",", "-") and 1 <= minute <= 12 and before not in ("в", "at") and not has_context
        )
        if may_be_range or may_be_date or is_lone:
            unclear = found[0]
        said.times.append(SaidTime(hour, minute, found[2].startswith("0"), found[0]))
    return unclear
