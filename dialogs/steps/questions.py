"""One step for any question that a tariff asks, and the list of the answers given."""

from dialogs import asking
from dialogs.errors import Refused
from dialogs.purposes import purposes, with_pledge
from dialogs.reading.errors import Unreadable
from dialogs.reading.replies import gives_no_answer, matching_options, read_period, read_reply
from dialogs.screen import Control, FieldKind, InputField, Screen
from dialogs.session import Session
from dialogs.state import Position, Step
from dialogs.steps import fields
from dialogs.steps.buttons import LABEL_LENGTH, PAGE_SIZE, page_of
from dialogs.steps.card import card
from dialogs.steps.reply_buttons import date_page, reply_buttons
from dialogs.wording.numbers import number
from dialogs.wording.refusals import unreadable
from dialogs.wording.vocabulary import answer_text
from pricing.answers import bounds
from pricing.words import Question

_FIELDS: dict[str, FieldKind] = {"money": "money", "number": "number", "year": "number", "date": "date"}


def _question(session: Session) -> Question:
    return session.catalog.glossary.questions[str(session.dialog.at.item)]


def is_retired(session: Session) -> bool:
    """Return whether the dialog is at a question, or came from one, that the catalog no longer has."""
    dialog, known = session.dialog, session.catalog.glossary.questions
    return any(step == Step.QUESTION and name not in known for step, name in (*dialog.back_stack, dialog.at))


def _how(session: Session, question: Question) -> str:
    """Return how to type an answer, or nothing where the buttons say it all."""
    t = session.t
    if question.kind == "choice":
        return t("reply-how.choice") if len(session.catalog.glossary.options[question.id]) > PAGE_SIZE else ""
    if question.kind == "number":
        unit = question.unit.get(t.language)
        how = t("reply-how.unit", unit=unit) if unit else t("reply-how.number")
        low, high = (number(t, x) for x in bounds(question))
        return how if question.high is None else f"{how} {t('reply-bounds', low=low, high=high)}"
    return "" if question.kind == "yes_no" else t(f"reply-how.{question.kind}")


def show_question(session: Session) -> Screen:
    t, question = session.t, _question(session)
    buttons, in_full = reply_buttons(session, question)
    if (given := session.answers.reply(question.id)) is not None:
        label = t("sum-keep", amount=answer_text(t, question, given))
        buttons.append(
            [session.button(label if len(label) <= LABEL_LENGTH else t("reply-keep"), "next", primary=True)]
        )
    return card(
        session,
        question.ask.get(t.language),
        *filter(None, [question.hint.get(t.language), _how(session, question)]),
        buttons=buttons,
        forward=session.button(t("reply-skip"), "skip"),
        hints=in_full,
    )


def reply_field(session: Session) -> InputField | None:
    t, question = session.t, _question(session)
    if question.kind in _FIELDS:
        label = ", ".join(filter(None, [question.label.get(t.language), question.unit.get(t.language)]))
        return InputField(
            _FIELDS[question.kind], label, t("field-reply.date") if question.kind == "date" else ""
        )
    # Only a choice among many is worth typing.
    return InputField("text", t("field-reply.choice")) if _how(session, question) else fields.PHRASE(session)


def set_reply(session: Session, answer: str) -> None:
    _record(session, _question(session).id, answer)


def type_reply(session: Session, text: str) -> None:
    t, question = session.t, _question(session)
    try:
        answer = read_reply(text, question, session.catalog.glossary, session.today)
    except Unreadable as error:
        if not gives_no_answer(text, question):
            raise Refused(_refusal(session, question, text, error)) from None
        skip(session, "")
        return
    set_reply(session, answer)
    session.acknowledge(t("sum-taken", amount=answer_text(t, question, answer).removesuffix(".")))


def _refusal(session: Session, question: Question, text: str, error: Unreadable) -> str:
    """Return why the text is no answer, and put what it may mean on the card's buttons."""
    t, reason = (
        session.t,
        unreadable(session.t, error, "amount" if question.kind == "money" else question.kind),
    )
    if question.kind == "choice":
        session.suggested_options = tuple(
            x.id for x in matching_options(text, question, session.catalog.glossary)
        )
        return t("reply-which") if session.suggested_options else f"{reason} {t('reply-no-option')}"
    period = read_period(text) if question.kind == "date" else None
    if period and (page := date_page(session, question, *period)):
        session.dialog.page = page
        return t("reply-pick.day" if period[1] else "reply-pick.month")
    low, high = bounds(question)
    session.suggested_sums = tuple(x for x in error.options if question.kind == "money" and low <= x <= high)
    return f"{reason} {t('sum-which')}" if session.suggested_sums else reason


def skip(session: Session, _: str) -> None:
    name, purpose = _question(session).id, session.purpose
    if purpose and purpose.name == name:
        session.notices.append(session.t("purpose-needs-answer"))
    _record(session, name, None)


def _record(session: Session, name: str, answer: str | None) -> None:
    """Keep the answer, or for None the fact that the client has none."""
    dialog, old, purpose = session.dialog, session.answers, session.purpose
    new = with_pledge(old.with_reply(name, answer), session.catalog, old)
    if answer is not None and old.reply(name) not in (None, answer):
        # What was asked only because of the old answer, such as one bank's margin, goes with it.
        others = {other for other, _ in old.replies} - {name, *(purpose.signs if purpose else ())}
        for other in sorted(others):
            if asking.matters(session, old, other) and not asking.matters(session, new, other):
                new = new.with_reply(other, None)
    session.answers = new
    dialog.skipped = dialog.skipped | {name} if answer is None else dialog.skipped - {name}
    dialog.asked = list(dict.fromkeys([*dialog.asked, name]))


def changeable(session: Session) -> list[str]:
    """Return the questions that have an answer, then those that could use one."""
    answers, known = session.answers, session.catalog.glossary
    openings = [x for x in purposes(session.catalog) if x in session.dialog.skipped and x in known.questions]
    return [*dict.fromkeys([*dict(answers.replies), *openings, *asking.unanswered(session, answers)])]


def open_replies(session: Session, _: str) -> Position:
    names = changeable(session)
    return Position(Step.QUESTION, names[0]) if len(names) == 1 else Position(Step.REPLIES)


def show_replies(session: Session) -> Screen:
    t, known = session.t, session.catalog.glossary.questions
    shown, paging = page_of(session, changeable(session))
    buttons = []
    for name in shown:
        title, given = known[name].label.get(t.language), session.answers.reply(name)
        answer = t("reply-none") if given is None else answer_text(t, known[name], given)
        label, control = f"{title}: {answer}", Control(label=title, amount=answer)
        buttons.append(
            [session.button(label if len(label) <= LABEL_LENGTH else title, "open", name, control=control)]
        )
    return card(session, t("ask-replies"), buttons=[*buttons, paging])


def open_question(session: Session, name: str) -> Position:
    return Position(Step.QUESTION, name)
