"""Splits typed opening hours into days, periods and the few words that join them."""

import re
from collections.abc import Iterator
from enum import StrEnum, auto
from typing import Literal, NamedTuple

from dialogs.hours.week import DAY_MINUTES, WHOLE_DAY, OpenPeriod


class HoursFault(StrEnum):
    """Each is explained by the text `hours-fault-NAME`."""

    UNKNOWN_WORDS = auto()
    BAD_TIME = auto()
    # «9-6», «2-7», «8-10»: morning or evening.
    UNCLEAR_TIME = auto()
    NO_DAYS = auto()
    NO_TIMES = auto()
    # It is unclear which days a time belongs to.
    UNPAIRED = auto()
    CONFLICT = auto()
    OVERLAP = auto()
    BAD_BREAK = auto()


class UnreadableHours(ValueError):
    """`words` is the part of the input at fault."""

    def __init__(self, fault: HoursFault, words: str = "") -> None:
        super().__init__(fault.value)
        self.fault = fault
        self.words = words


class HoursToken(NamedTuple):
    kind: Literal["days", "time", "closed", "weekend", "break", "no_break", "except", "no_days_off"]
    words: str
    # A comma, a semicolon or a new line stands before it, or a full stop between days.
    is_apart: bool
    days: frozenset[int] = frozenset()
    period: OpenPeriod | None = None


ALL_DAYS = frozenset(range(7))
WEEKEND = frozenset({5, 6})

DAY_NAMES = (
    r"пн|пнд|пон|понед|понедельник(?:а|ам|и)?|mon(?:days?)?",
    r"вт|втр|вто?рн?|вторник(?:а|ам|и)?|tues?(?:days?)?",
    r"ср|срд|сред(?:а|у|ы|ам)?|wed(?:nesdays?)?",
    r"чт|чтв|четв?|четверг(?:а|ам|и)?|thu(?:rs?)?(?:days?)?",
    r"пт|птн|пятн?|пятниц(?:а|у|ы|ам)|fri(?:days?)?",
    r"сб|сбт|субб?|субб?от(?:а|у|ы|ам)|sat(?:urdays?)?",
    r"вс|вск|вскр|воскр?|воскресен[ьи](?:е|я|ям)|sun(?:days?)?",
)
_END = r"(?![^\W\d])"
_DAY = rf"(?:{'|'.join(DAY_NAMES)}){_END}\.?"
_HALF_OF_DAY = rf"(?:утра|дня|вечера|ночи|am|pm){_END}"
# The hours that each word puts in the second half of the day.
_AFTER_NOON = {"дня": range(1, 9), "вечера": range(1, 12), "ночи": range(9, 12), "pm": range(1, 12)}
_HOURS_WORD = rf"(?: ?ч(?:ас(?:а|ов)?)?{_END}\.?)?"


def _clock(mark: str) -> str:
    return rf"(\d\d?)(?:(?:{mark})(\d\d))?(?!\d){_HOURS_WORD}(?: ?({_HALF_OF_DAY}))?"


# The second is for «9-00 - 18-00», and the first must not take «9-00» out of it.
_PERIODS = [
    re.compile(rf"{_clock(mark)} ?(?:-|до|по|to|till|until) ?{_clock(mark)}(?![.:]\d| ?- ?\d| до \d)")
    for mark in ("[:.]", "[:.]|-(?=00|15|30|45)")
]
_DAYS = re.compile(rf"{_DAY}(?:(?: ?- ?| (?:по|до|to|through) ){_DAY})*")
_WORDS = [
    (re.compile(rf"(?:{words}){_END}"), token)
    for words, token in {
        r"круглосуточно|круглые сутки|24/7|24 часа|24 hours": HoursToken("time", "", False, period=WHOLE_DAY),
        r"ежедневно|каждый день|все дни|daily|every ?day": HoursToken("days", "", False, ALL_DAYS),
        r"будн(?:и|ям|ие дни|им дням)|рабочи(?:е дни|м дням)|weekdays": HoursToken(
            "days", "", False, ALL_DAYS - WEEKEND
        ),
        r"выходным(?: дням)?|weekends?": HoursToken("days", "", False, WEEKEND),
        r"без (?:обеда|перерыв(?:а|ов)) и выходных|без выходных(?: и (?:обеда|перерыв(?:а|ов)))?": HoursToken(
            "no_days_off", "", False
        ),
        r"выходны[ех](?: дни| дней)?": HoursToken("weekend", "", False, WEEKEND),
        r"выходной(?: день)?|вых|закрыт[оы]|не работаем|closed|off": HoursToken("closed", "", False),
        r"без (?:обеда|перерыв(?:а|ов)(?: на обед)?)|no break": HoursToken("no_break", "", False),
        r"(?:обеденный )?перерыв(?:ом)?(?: на обед)?|обед(?:ом)?|lunch(?: break)?|break": HoursToken(
            "break", "", False
        ),
        r"кроме|except": HoursToken("except", "", False),
    }.items()
]
_FILLER = re.compile(
    r"[\s,;.:()/|&!-]|(?:с|c|со|от|в|во|по|и|а|мы|работаем|(?:часы|режим|график|время) работы"
    rf"|from|on|and|open){_END}"
)
_DASHES = dict.fromkeys(map(ord, "‐‑‒–—―−"), "-")


def scan(text: str) -> Iterator[HoursToken]:
    text = re.sub(r"[^\S\n]+", " ", text.casefold().replace("ё", "е").translate(_DASHES))
    at, is_apart, last_kind = 0, False, ""
    while at < len(text):
        if token := _token(text, at):
            # In «сб, вс. Пн-пт» the full stop may end a sentence as well as an abbreviation.
            is_after_stop = last_kind == token.kind == "days" and text[:at].rstrip().endswith(".")
            yield token._replace(is_apart=is_apart or is_after_stop)
            at, is_apart, last_kind = at + len(token.words), False, token.kind
        elif filler := _FILLER.match(text, at):
            at, is_apart = filler.end(), is_apart or filler[0] in ",;\n"
        else:
            rest = re.split("[,;\n]", text[at:])[0]
            if rest[0].isdigit():
                raise UnreadableHours(HoursFault.BAD_TIME, rest)
            raise UnreadableHours(
                HoursFault.UNKNOWN_WORDS, rest if rest.startswith("до ") else rest.split()[0]
            )


def _token(text: str, at: int) -> HoursToken | None:
    for pattern, token in _WORDS:
        if found := pattern.match(text, at):
            return token._replace(words=found[0])
    if found := _DAYS.match(text, at):
        return HoursToken("days", found[0], False, _days(found[0]))
    for pattern in _PERIODS:
        if found := pattern.match(text, at):
            return HoursToken("time", found[0], False, period=_period(found))
    return None


def _days(words: str) -> frozenset[int]:
    """Two days are the ends of a range. More, as in «пн-ср-пт», are a list."""
    named = [
        day
        for word in re.findall(r"\w+", words)
        for day, names in enumerate(DAY_NAMES)
        if re.fullmatch(names, word)
    ]
    if len(named) != 2:
        return frozenset(named)
    return frozenset((named[0] + ahead) % 7 for ahead in range((named[1] - named[0]) % 7 + 1))


def _period(found: re.Match[str]) -> OpenPeriod:
    first, last = found.groups()[:3], found.groups()[3:]
    start, end = _minutes(found[0], *first), _minutes(found[0], *last) or DAY_MINUTES
    # No office opens at «2» or closes at «10» in the morning, unless it says so.
    is_early_start = start < 6 * 60 and not (first[2] or first[0].startswith("0"))
    is_early_end = end < 12 * 60 and not any(last[1:])
    # «9-00» is one time, and not nine till midnight.
    if found[0] == f"{first[0]}-00":
        raise UnreadableHours(HoursFault.BAD_TIME, found[0])
    if start >= end or is_early_start or is_early_end:
        raise UnreadableHours(HoursFault.UNCLEAR_TIME, found[0])
    return OpenPeriod(start, end)


def _minutes(words: str, hours: str, minutes: str | None, half_of_day: str | None) -> int:
    hour, minute = int(hours), int(minutes or 0)
    if half_of_day in ("ночи", "am", "вечера") and hour == 12:
        hour = 0
    elif hour in _AFTER_NOON.get(half_of_day or "", ()):
        hour += 12
    if minute > 59 or hour * 60 + minute > DAY_MINUTES:
        raise UnreadableHours(HoursFault.BAD_TIME, words)
    return hour * 60 + minute
