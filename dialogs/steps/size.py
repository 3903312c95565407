"""The step that asks for the rooms or the area."""

import re
from dataclasses import replace
from decimal import Decimal

from dialogs import estimating
from dialogs.answers import Answers, Entry
from dialogs.errors import Refused, RefusedForGood
from dialogs.reading.amounts import read_amount
from dialogs.reading.unknown_sums import without_unknown
from dialogs.screen import Screen, in_rows
from dialogs.session import Session
from dialogs.steps import sums
from dialogs.steps.card import card
from dialogs.steps.size_reading import Size, is_amount, read_any_size, room_options, with_size
from dialogs.steps.typed import read
from dialogs.wording import estimates as words
from dialogs.wording import names
from dialogs.wording.numbers import money
from pricing.typical_sums import AREA, ROOMS

_AREAS = (40, 60, 80, 100, 150, 200)
_SMALL_NUMBER = re.compile(r"[0-9]{1,4}([.,][0-9]{1,2})?")


def _waiting(session: Session) -> list[Entry]:
    return [entry for entry in session.answers.entries if entry.awaits_estimate]


def show_size(session: Session) -> Screen:
    t, answers, waiting = session.t, session.answers, _waiting(session)
    if rooms := room_options(session):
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


def set_size(session: Session, size: Size) -> None:
    session.answers = estimating.where_sized(with_size(session.answers, size), session.catalog)


def set_rooms(session: Session, rooms: str) -> None:
    set_size(session, {ROOMS: rooms, AREA: None})


def set_area(session: Session, area: str) -> None:
    set_size(session, {AREA: area})


def name_sums(session: Session, _: str) -> None:
    session.answers = estimating.without_waiting(session.answers)


def set_first_sum(session: Session, amount: str) -> None:
    """Give the sum to the first entry that waits. A client who knows one sum is asked for the others."""
    entry = _waiting(session)[0]
    sums.change_entry(session, replace(entry, sum_insured=Decimal(amount)))
    title = names.item_titles(session.t, session.answers)[
        [x.key for x in session.answers.entries].index(entry.key)
    ]
    session.acknowledge(session.t("size-sum-taken", item=title, amount=money(session.t, Decimal(amount))))
    name_sums(session, "")


def type_size(session: Session, text: str) -> None:
    t, rest = session.t, without_unknown(text)
    kind = ".rooms" if room_options(session) else ""
    if rest == "":
        raise RefusedForGood(t(f"size-unknown{kind}"))
    text = (rest or text).strip()
    size = read_any_size(session, text)
    if estimating.is_sized(with_size(Answers(place=session.answers.place), size), session.catalog):
        set_size(session, size)
    elif _waiting(session) and is_amount(text) and not _SMALL_NUMBER.fullmatch(text):
        set_first_sum(session, str(read(session, "amount", read_amount, text)))
    else:
        raise Refused(t(f"size-unread{kind}"))
