"""The frame of every question: progress, the answers so far, the running price, the question last."""

from collections.abc import Iterable, Sequence

from dialogs import route
from dialogs.screen import Block, Button, Row, Screen, bold, italic, paragraph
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
    hints: Sequence[Row] = (),
    with_price: bool = True,
    with_answers: bool = True,
) -> Screen:
    """Return a question's screen. `about` goes under the question, and `hints` into a folded block."""
    blocks = [
        *_so_far(session, with_price, with_answers),
        paragraph(bold(question), *about),
        *titled(session.t("heading-hints"), brief.fitted(session.t, hints, _HINTS_ROOM), folded=True),
        *notices(session),
    ]
    last_row = [
        *([back_button(session)] if route.can_go_back(session) else []),
        *([forward] if forward else []),
    ]
    return Screen(blocks, [row for row in (*buttons, last_row) if row])


def notices(session: Session) -> list[Block]:
    return [paragraph(*map(italic, session.notices))] if session.notices else []


def _so_far(session: Session, with_price: bool, with_answers: bool) -> list[Block]:
    t, answers, rows = session.t, session.answers, list[Row]()
    if progress := route.progress(session):
        rows.append(t("progress", step=progress[0], steps=progress[1]))
    if with_answers and (answers.place or answers.entries or answers.replies):
        has_risks = session.dialog.step == Step.RISK_LIST or bool(
            session.dialog.passed & {Step.RISKS, Step.HARMS}
        )
        said = brief.answers_rows(t, answers, with_term=answers.term != YEAR, with_risks=has_risks)
        rows += brief.fitted(t, said, _ANSWERS_ROOM)
    # Without the walls the best tariff has no price yet, and another's price would mislead.
    if with_price and not route.lacks_required_answer(session) and (total := session.total()) is not None:
        rows.append(t("running-price", price=money(t, total), term=names.for_term(t, answers.term)))
    return [paragraph(*rows)] if rows else []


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
