"""The frame of every question: the question first, then folded help, the progress and the running price."""

from collections.abc import Iterable, Sequence
from typing import Literal

from dialogs import route
from dialogs.screen import Block, Button, MarkedRow, Row, Screen, bold, heading, italic, paragraph, row_text
from dialogs.session import Session
from dialogs.state import Step
from dialogs.steps.buttons import LABEL_LENGTH, back_button
from dialogs.wording import brief, names
from dialogs.wording.numbers import money
from dialogs.wording.report import titled
from pricing.term import YEAR

# An operator's hints and labels may be long, and the whole card must fit one message.
_HINTS_ROOM = 1500
_ANSWERS_ROOM = 1200


def card(
    session: Session,
    question: str,
    *about: Row,
    buttons: Iterable[Sequence[Button]],
    forward: Button | None = None,
    listing: Sequence[Row] = (),
    hints: Sequence[Row] = (),
    with_price: bool = True,
    answers: Literal["folded", "open", "hidden"] = "folded",
) -> Screen:
    """Return a question's screen.

    `about` is at most two rows under the question, and `listing` is what the question is about, such as the
    estimated sums. `hints` are folded, and so are the answers so far unless a phrase has just changed them.
    """
    t = session.t
    said = [] if answers == "hidden" else _answers_rows(session)
    is_open = answers == "open" or session.has_read_phrase
    # In a chat, a lone row of answers, such as «Квартира · 5 000 000 ₽», is shorter than a fold.
    is_lone = not (is_open or said[1:] or session.has_controls)
    to_fold = [] if is_open or is_lone else [*map(row_text, said[:1]), *said[1:]]
    folded = [
        *titled(t("heading-hints"), brief.fitted(t, hints, _HINTS_ROOM)),
        *titled(
            t("heading-answers"),
            to_fold,
            role="answers_title",
        ),
    ]
    parts = [
        paragraph(heading(question), *about),
        paragraph(*listing),
        paragraph(*(said if is_open else [])),
        Block([row for block in folded for row in ("", *block.rows)][1:], folded=True),
        paragraph(*map(row_text, said if is_lone else []), *_status(session, with_price)),
        *notices(session),
    ]
    last_row = [
        *([back_button(session)] if route.can_go_back(session) else []),
        *([forward] if forward else []),
    ]
    return Screen([block for block in parts if block.rows], [row for row in (*buttons, last_row) if row])


def notices(session: Session) -> list[Block]:
    return [paragraph(*notice_rows(session))] if session.notices else []


def notice_rows(session: Session) -> list[Row]:
    return [MarkedRow(italic(x), "error" if x == session.refusal else "notice") for x in session.notices]


def _answers_rows(session: Session) -> list[Row]:
    t, answers, dialog = session.t, session.answers, session.dialog
    if not (answers.place or answers.entries or answers.replies):
        return []
    has_risks = dialog.step == Step.RISK_LIST or bool(dialog.passed & {Step.RISKS, Step.HARMS})
    said = brief.answers_rows(t, answers, with_term=answers.term != YEAR, with_risks=has_risks)
    return brief.fitted(t, said, _ANSWERS_ROOM)


def _status(session: Session, with_price: bool) -> list[Row]:
    """Return the progress and the running price, which stand next to the buttons that move it."""
    t, rows = session.t, list[Row]()
    if progress := route.progress(session):
        step, steps = progress
        rows.append(MarkedRow(t("progress", step=step, steps=steps), "progress", str(step), str(steps)))
    # Without the walls the best tariff has no price yet, and another's price would mislead.
    if with_price and not route.lacks_required_answer(session) and (total := session.total()) is not None:
        price, term = money(t, total), names.for_term(t, session.answers.term)
        text = bold(t("running-price", price=price, term=term))
        rows.append(MarkedRow(text, "running_price", t("label-running-price"), price, term))
    return rows


def buttons_explained(session: Session, keys: Iterable[str]) -> list[Row]:
    """Return the hints of buttons. There are none where controls are drawn: each has its own."""
    return [] if session.has_controls else explained(session, keys)


def explained(session: Session, keys: Iterable[str], attribute: str = "hint") -> list[Row]:
    """Return «Name — explanation» for each of these texts that has an explanation.

    Among hints, a name that is too long for its button is given in full even without one.
    """
    t, place, rows = session.t, session.answers.place, list[Row]()
    for key in keys:
        if t.has(f"{key}.{attribute}"):
            rows.append(f"{names.capital(t(key, place=place))} — {t(f'{key}.{attribute}', place=place)}")
        elif attribute == "hint" and len(f"✅ {(name := t(key, place=place))}") > LABEL_LENGTH:
            rows.append(names.capital(name))
    return rows
