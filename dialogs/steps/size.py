"""The rooms or the area, and what is typed in place of a sum: «не знаю», «54 квадрата», «двушка»."""

import re
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

from dialogs import estimating
from dialogs.answers import Answers, Entry
from dialogs.errors import Refused, RefusedForGood
from dialogs.phrases import read_phrase
from dialogs.reading.amounts import read_amount
from dialogs.reading.errors import Unreadable
from dialogs.reading.replies import read_reply
from dialogs.reading.unknown_sums import without_unknown
from dialogs.screen import Screen, in_rows
from dialogs.session import Session
from dialogs.state import Step
from dialogs.steps import items, sums
from dialogs.steps.card import card
from dialogs.steps.typed import read, typed_amount
from dialogs.wording import estimates as words
from dialogs.wording import names
from dialogs.wording.numbers import money
from pricing import vocabulary as v
from pricing.typical_sums import AREA, FINISH_LEVEL, REGION, ROOMS

_AREAS = (40, 60, 80, 100, 150, 200)
# A bare number is a flat's rooms below the first, and an area up to the second.
_LEAST_AREA, _GREATEST_AREA = 10, 999
_ROOMS_BY_COUNT = ("one", "two", "three", "four_or_more")
_SMALL_NUMBER = re.compile(r"[0-9]{1,4}([.,][0-9]{1,2})?")
# They can be read as thousands and as millions too.
_SHORT_ROOMS = re.compile(r"([1-5]) ?-?[кk]\.?", re.IGNORECASE)
_SHORT_AREA = re.compile(r"([0-9]{1,3})(?:[.,][0-9])? ?[мm]\.?", re.IGNORECASE)
# Not «54 million and 2».
_SQUARE_METRES = re.compile(r"[0-9] ?[мm]2\b", re.IGNORECASE)
# At a sum, «15 м» is millions, and «54 м» metres.
_LEAST_SHORT_AREA = 20

# Replies by the question's id. None takes one away.
_Size = dict[str, str | None]


def _waiting(session: Session) -> list[Entry]:
    return [entry for entry in session.answers.entries if entry.awaits_estimate]


def _room_options(session: Session) -> list[str]:
    listed = {x.rooms for x in session.catalog.advice.areas} if session.answers.place == "flat" else set()
    return [name for name in session.catalog.glossary.options.get(ROOMS, ()) if name in listed]


def show_size(session: Session) -> Screen:
    t, answers, waiting = session.t, session.answers, _waiting(session)
    if rooms := _room_options(session):
        options = session.catalog.glossary.options[ROOMS]
        labels = (t(f"rooms-{x}") if t.has(f"rooms-{x}") else options[x].label.get(t.language) for x in rooms)
        buttons = in_rows(
            [session.button(x, "rooms", name) for x, name in zip(labels, rooms, strict=True)], 3
        )
    else:
        buttons = in_rows([session.button(words.area(t, Decimal(x)), "area", x) for x in _AREAS], 3)
    about = [t("size-how")]
    if len(waiting) == len(answers.entries) == 1 or (waiting and session.suggested_sums):
        about.append(t("size-or-sum"))
        buttons += sums.amount_buttons(session, sums.presets_for(answers.place, waiting[0].kind))
    elif waiting:
        buttons.append([session.button(t("size-own"), "own")])
    is_known = estimating.is_sized(answers, session.catalog)
    return card(
        session,
        t("ask-size.rooms" if rooms else "ask-size"),
        *about,
        buttons=buttons,
        forward=session.button(t("reply-keep"), "next", primary=True) if is_known else None,
        with_price=False,
    )


def _with_size(answers: Answers, size: _Size) -> Answers:
    for name, reply in size.items():
        answers = answers.with_reply(name, reply)
    return answers


def _set_size(session: Session, size: _Size) -> None:
    session.answers = estimating.where_sized(_with_size(session.answers, size), session.catalog)


def set_rooms(session: Session, rooms: str) -> None:
    _set_size(session, {ROOMS: rooms, AREA: None})


def set_area(session: Session, area: str) -> None:
    _set_size(session, {AREA: area})


def name_sums(session: Session, _: str) -> None:
    session.answers = estimating.without_waiting(session.answers)


def set_first_sum(session: Session, amount: str) -> None:
    """Give the sum to the first entry that waits. A client who knows one sum is asked for the others."""
    entry = _waiting(session)[0]
    sums.change_entry(session, replace(entry, sum_insured=Decimal(amount)))
    title = names.item_titles(session.t, session.answers)[
        [x.key for x in session.answers.entries].index(entry.key)
    ]
    session.notices.append(session.t("size-sum-taken", item=title, amount=money(session.t, Decimal(amount))))
    name_sums(session, "")


def _read_size(session: Session, text: str) -> _Size:
    """Return the replies in a text that gives the rooms or the area, and nothing that an estimate ignores."""
    glossary, answers = session.catalog.glossary, session.answers
    with suppress(Unreadable):
        return {ROOMS: read_reply(text, glossary.questions[ROOMS], glossary, session.today), AREA: None}
    base = Answers(place=answers.place)
    reading = read_phrase(text, session.today, base, keep=True, glossary=glossary)
    said: _Size = dict(reading.answers.replies)
    if (
        not reading.doubts
        and said.keys() & {AREA, ROOMS}
        and said.keys() <= {AREA, ROOMS, FINISH_LEVEL, REGION}
    ):
        rest = reading.answers.but(replies=(), entries=(), on=None)
        if rest == base and not any(x.sum_insured or x.value or x.risks for x in reading.answers.entries):
            return {AREA: None} | said
    return {}


def _read_area(session: Session, text: str) -> _Size:
    """Read a text as an area where one is expected, so that «54 м» is no 54 million."""
    glossary = session.catalog.glossary
    with suppress(Unreadable):
        area = read_reply(text, glossary.questions[AREA], glossary, session.today)
        if _LEAST_AREA <= Decimal(area) <= _GREATEST_AREA:
            return {AREA: area}
    return {}


def _read_rooms(session: Session, text: str) -> _Size:
    """Read «2», «две» or «2к» as a flat's rooms."""
    glossary = session.catalog.glossary
    with suppress(Unreadable):
        figure = found[1] if (found := _SHORT_ROOMS.fullmatch(text)) else text.rstrip("+")
        count = Decimal(read_reply(figure, glossary.questions[AREA], glossary, session.today))
        rooms = _ROOMS_BY_COUNT[min(int(count), len(_ROOMS_BY_COUNT)) - 1]
        # «5 м» is an area or a sum.
        if count in range(1, _LEAST_AREA) and len(figure.split()) == 1 and rooms in _room_options(session):
            return {} if _SHORT_AREA.fullmatch(text) else {ROOMS: rooms, AREA: None}
    return {}


def type_size(session: Session, text: str) -> None:
    t, rest = session.t, without_unknown(text)
    kind = ".rooms" if _room_options(session) else ""
    if rest == "":
        raise RefusedForGood(t(f"size-unknown{kind}"))
    text = (rest or text).strip()
    size = _read_rooms(session, text) or _read_area(session, text) or _read_size(session, text)
    if estimating.is_sized(_with_size(Answers(place=session.answers.place), size), session.catalog):
        _set_size(session, size)
    elif _waiting(session) and _is_amount(text) and not _SMALL_NUMBER.fullmatch(text):
        set_first_sum(session, str(read(session, "amount", read_amount, text)))
    else:
        raise Refused(t(f"size-unread{kind}"))


def _is_amount(text: str) -> bool:
    try:
        read_amount(text)
    except Unreadable as error:
        return bool(error.options) and not _SQUARE_METRES.search(text)
    return True


def _size_in_place_of_sum(session: Session, text: str) -> _Size | None:
    """Return what a text says of the home if it asks for an estimate, or None if it is something else."""
    if _is_amount(text):
        return _short_size(session, text.strip()) or None
    rest = without_unknown(text)
    if rest == "" or (rest and "," in text and _says_nothing(session, rest)):
        return {}
    if rest and _is_amount(rest):
        return None
    return _read_size(session, rest or text) or _read_area(session, rest or text) or None


def _short_size(session: Session, text: str) -> _Size:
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
    if any(map(str.isdigit, text)) or _is_amount(text):
        return False
    base = Answers(place=session.answers.place)
    said = read_phrase(text, session.today, base, keep=True, glossary=session.catalog.glossary).answers
    return said.but(entries=(), liability_only=False, on=None) == base and not said.can_be_priced


def _amount_in(text: str) -> str:
    """Return the sum in «не знаю, 2 млн», or else the text as it is."""
    rest = without_unknown(text)
    return rest if rest and _is_amount(rest) else text


def estimate_entry(session: Session, _: str) -> None:
    _estimate(session, {})


def _refusal(session: Session, text: str, reason: str) -> Refused:
    """«24 м²» at a bathhouse is not the house's area, so only a text that names its object is read again."""
    base, glossary = Answers(place=session.answers.place), session.catalog.glossary
    names_object = read_phrase(text, session.today, base, keep=True, glossary=glossary).answers.entries
    return Refused(reason) if names_object else RefusedForGood(reason)


def _estimate(session: Session, size: _Size, text: str = "") -> None:
    """Have the present entry estimated, or refuse with advice if there is no figure for it."""
    t, catalog, entry = session.t, session.catalog, session.entry
    answers = _with_size(session.answers, size).with_entries(entry.awaiting())
    answers = session.with_estimates(estimating.where_sized(answers, catalog))
    entry = answers.entry(entry.key)
    if not (entry.is_estimated or entry.awaits_estimate):
        advice = f"{t('sum-no-figure')} {sums.how_to_count(session)} {t('sum-no-figure.then')}"
        raise _refusal(session, text, advice)
    if entry.awaits_estimate:
        answers = estimating.asking_for(answers, catalog)
    elif not entry.is_property:
        session.notices.append(words.row(t, answers, catalog, entry))
    session.answers = answers
    if entry.is_property:
        session.dialog.passed.discard(Step.ESTIMATES)


def type_sum(session: Session, text: str) -> None:
    if (size := _size_in_place_of_sum(session, text)) is None:
        typed_amount(sums.set_sum)(session, _amount_in(text))
    elif size and session.entry.sum_insured and not session.entry.is_property:
        # No area says anything of this sum, so the client's own stays.
        _set_size(session, size)
    else:
        _estimate(session, size, text)


def area_of_house(session: Session, text: str) -> str | None:
    """Return the action for an area that is typed in place of the house's value."""
    area = (_size_in_place_of_sum(session, text) or {}).get(AREA)
    return f"area:{area}" if area else None


def type_house_value(session: Session, text: str) -> None:
    if _size_in_place_of_sum(session, text) is not None:
        raise _refusal(session, text, session.t("house-value-unknown"))
    typed_amount(sums.set_house_value)(session, _amount_in(text))


def type_value(session: Session, text: str) -> None:
    if _size_in_place_of_sum(session, text) is not None:
        raise _refusal(session, text, session.t("value-unknown"))
    typed_amount(items.set_value)(session, _amount_in(text))
