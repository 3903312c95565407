"""Reads a home's size from typed text, and tells it from a sum: «54 квадрата», «двушка», «54 м»."""

import re
from contextlib import suppress
from decimal import Decimal

from dialogs import estimating
from dialogs.answers import Answers
from dialogs.phrases import read_phrase
from dialogs.reading.amounts import read_amount
from dialogs.reading.errors import Unreadable
from dialogs.reading.replies import read_reply
from dialogs.reading.unknown_sums import without_unknown
from dialogs.session import Session
from dialogs.state import Step
from pricing import vocabulary as v
from pricing.typical_sums import AREA, FINISH_LEVEL, REGION, ROOMS

# A bare number is a flat's rooms below the first, and an area up to the second.
_LEAST_AREA, _GREATEST_AREA = 10, 999
_ROOMS_BY_COUNT = ("one", "two", "three", "four_or_more")
# They can be read as thousands and as millions too.
_SHORT_ROOMS = re.compile(r"([1-5]) ?-?[кk]\.?", re.IGNORECASE)
_SHORT_AREA = re.compile(r"([0-9]{1,3})(?:[.,][0-9])? ?[мm]\.?", re.IGNORECASE)
# Not «54 million and 2».
_SQUARE_METRES = re.compile(r"[0-9] ?[мm]2\b", re.IGNORECASE)
# At a sum, «15 м» is millions, and «54 м» metres.
_LEAST_SHORT_AREA = 20

# Replies by the question's id. None takes one away.
Size = dict[str, str | None]


def room_options(session: Session) -> list[str]:
    listed = {x.rooms for x in session.catalog.advice.areas} if session.answers.place == "flat" else set()
    return [name for name in session.catalog.glossary.options.get(ROOMS, ()) if name in listed]


def with_size(answers: Answers, size: Size) -> Answers:
    for name, reply in size.items():
        answers = answers.with_reply(name, reply)
    return answers


def _read_size(session: Session, text: str) -> Size:
    """Return the replies in a text that gives the rooms or the area, and nothing that an estimate ignores."""
    glossary, answers = session.catalog.glossary, session.answers
    with suppress(Unreadable):
        return {ROOMS: read_reply(text, glossary.questions[ROOMS], glossary, session.today), AREA: None}
    base = Answers(place=answers.place)
    reading = read_phrase(text, session.today, base, keep=True, glossary=glossary)
    said: Size = dict(reading.answers.replies)
    if (
        not reading.doubts
        and said.keys() & {AREA, ROOMS}
        and said.keys() <= {AREA, ROOMS, FINISH_LEVEL, REGION}
    ):
        rest = reading.answers.but(replies=(), entries=(), on=None)
        if rest == base and not any(x.sum_insured or x.value or x.risks for x in reading.answers.entries):
            return {AREA: None} | said
    return {}


def _read_area(session: Session, text: str) -> Size:
    """Read a text as an area where one is expected, so that «54 м» is no 54 million."""
    glossary = session.catalog.glossary
    with suppress(Unreadable):
        area = read_reply(text, glossary.questions[AREA], glossary, session.today)
        if _LEAST_AREA <= Decimal(area) <= _GREATEST_AREA:
            return {AREA: area}
    return {}


def _read_rooms(session: Session, text: str) -> Size:
    """Read «2», «две» or «2к» as a flat's rooms."""
    glossary = session.catalog.glossary
    figure = found[1] if (found := _SHORT_ROOMS.fullmatch(text)) else text.rstrip("+")
    # «5 м» is an area or a sum.
    if len(figure.split()) != 1:
        return {}
    with suppress(Unreadable):
        count = Decimal(read_reply(figure, glossary.questions[AREA], glossary, session.today))
        rooms = _ROOMS_BY_COUNT[min(int(count), len(_ROOMS_BY_COUNT)) - 1]
        if count in range(1, _LEAST_AREA) and rooms in room_options(session):
            return {} if _SHORT_AREA.fullmatch(text) else {ROOMS: rooms, AREA: None}
    return {}


def read_any_size(session: Session, text: str) -> Size:
    """Read a text that is typed where the size is asked for."""
    size = _read_rooms(session, text) or _read_area(session, text)
    return size if size or is_amount(text) else _read_size(session, text)


def is_amount(text: str) -> bool:
    try:
        read_amount(text)
    except Unreadable as error:
        return bool(error.options) and not _SQUARE_METRES.search(text)
    return True


def size_in_place_of_sum(session: Session, text: str) -> Size | None:
    """Return what a text says of the home if it asks for an estimate, or None if it is something else."""
    if is_amount(text):
        return _short_size(session, text.strip()) or None
    rest = without_unknown(text)
    if rest == "" or (rest and "," in text and _says_nothing(session, rest)):
        return {}
    if rest and is_amount(rest):
        return None
    return _read_size(session, rest or text) or _read_area(session, rest or text) or None


def _short_size(session: Session, text: str) -> Size:
    """Read «54 м» or «2к» as a size at the sum of a side building, or of what is estimated by its area."""
    if session.dialog.step not in (Step.SUM, Step.ITEM) or not session.entry.is_property:
        return {}
    can_estimate = estimating.can_estimate(session.answers, session.catalog, session.entry)
    if not (can_estimate or session.entry.kind in v.BUILDINGS):
        return {}
    if (found := _SHORT_AREA.fullmatch(text)) and int(found[1]) >= _LEAST_SHORT_AREA:
        return _read_area(session, text)
    return _read_rooms(session, text) if _SHORT_ROOMS.fullmatch(text) else {}


def _says_nothing(session: Session, text: str) -> bool:
    """Return whether a text is mere talk, as in «не знаю, ремонт делал муж»."""
    if any(map(str.isdigit, text)) or is_amount(text):
        return False
    base = Answers(place=session.answers.place)
    said = read_phrase(text, session.today, base, keep=True, glossary=session.catalog.glossary).answers
    return said.but(entries=(), liability_only=False, on=None) == base and not said.can_be_priced


def amount_in(text: str) -> str:
    """Return the sum in «не знаю, 2 млн», or else the text as it is."""
    rest = without_unknown(text)
    return rest if rest and is_amount(rest) else text
