"""Handles a typed message: the step or the phrase reader takes its answer, and `talk` its questions."""

from collections.abc import Callable

from dialogs.errors import Refused, RefusedForGood
from dialogs.reading.unknown_sums import without_unknown
from dialogs.session import Session
from dialogs.state import Step
from dialogs.steps import phrase
from dialogs.steps.short_answers import yes_or_no
from dialogs.talk import replies
from dialogs.talk.sorting import Setting, SortedMessage, is_plain_question, sort_message, whole
from dialogs.transitions import CONTACT, TABLE, TYPED, StepRow

# Runs an action of the present step with a value.
Act = Callable[[Session, str, str], None]

# With fewer, a text is no attempt at a phone number: «отмените заявку 12».
_FEWEST_PHONE_DIGITS = 5


def handle(session: Session, text: str, act: Act) -> None:
    """Take the answer that a message gives, and then reply to its questions and remarks."""
    row, before = TABLE[session.dialog.step], session.answers
    has_agency_answer = replies.tell_agency_answer(session, text, only_close=True)
    # «Сколько обычно ставят?» answers the step as «не знаю» does.
    if TYPED in row.transitions and row.number and without_unknown(text) == "":
        _answer(session, row, text, act)
        return
    message = sort_message(text, _setting(session))
    has_talk = bool(message.questions or message.remarks or message.is_cut)
    if message.rest != text and _may_be_answer(row, message, text):
        try:
            act(session, TYPED, text)
            return
        except Refused:
            session.suggested_sums = session.suggested_options = ()
    if has_agency_answer:
        _follow_agency_answer(session, row, message, act)
    elif message.rest or not (has_talk or message.courtesy):
        try:
            _answer(session, row, message.rest, act)
        except Refused as refusal:
            if not _is_talk(session, row, message, refusal, has_talk=has_talk):
                _reply(session, message, row, is_changed=True)
                raise
    elif not has_talk:
        replies.answer_remark(session, message.courtesy)
    _reply(session, message, row, is_changed=session.answers != before)


def _setting(session: Session) -> Setting:
    return Setting(session.answers.place, session.catalog.glossary, session.today)


def _follow_agency_answer(session: Session, row: StepRow, message: SortedMessage, act: Act) -> None:
    """Handle the rest of a message that has got one of the agency's own answers. Nothing in it is refused.

    Put as a question and with no figure, it may answer the step, but is not read as a phrase.
    """
    rest = whole(message.rest, _setting(session))
    try:
        if rest.words and (rest.has_figure or not (rest.is_marked or "opener" in rest.keys)):
            _answer(session, row, message.rest, act)
        elif rest.words and TYPED in row.transitions:
            act(session, TYPED, message.rest)
    except Refused:
        session.suggested_sums = session.suggested_options = ()
    # The offer's own answer on cover still follows, and none of them counts as unanswered.
    for question in message.questions[: replies.MOST_QUESTIONS]:
        replies.answer(session, question)
    message.questions.clear()


def _is_talk(
    session: Session, row: StepRow, message: SortedMessage, refusal: Refused, *, has_talk: bool
) -> bool:
    """Return whether the rest of a message, which was refused, is talk. If so, see that it gets a reply."""
    if isinstance(refusal, RefusedForGood):
        return False
    digits = sum(map(str.isdigit, message.rest))
    # Words without a figure are small talk beside a question, and may be a question themselves.
    if not digits and (has_talk or _is_talk_after_all(session, message, row)):
        return True
    if digits >= _FEWEST_PHONE_DIGITS:
        return False
    if not session.suggested_sums and is_plain_question(rest := whole(message.rest, _setting(session))):
        message.questions.append(rest)
        return True
    if session.dialog.step == Step.DONE:
        message.remarks.append("withdrawal")
        return True
    return False


def _may_be_answer(row: StepRow, message: SortedMessage, text: str) -> bool:
    """Return whether the step should see the whole text first.

    A phone is never lost to the words around it, a name may look like any word, «ок» may be a yes, and
    «сколько обычно ставят?» asks for an estimate.
    """
    if TYPED not in row.transitions:
        return False
    if row.awaits_phone or CONTACT in row.transitions:
        return True
    if row.takes_personal_data:
        return "?" not in text
    return {*message.remarks} <= {"confusion"} and all("advice" in x.keys for x in message.questions)


def _answer(session: Session, row: StepRow, text: str, act: Act) -> None:
    """Give the text to the step, and read it as a phrase if the step takes no text or refuses it."""
    if TYPED not in row.transitions:
        phrase.handle_text(session, text)
        return
    try:
        act(session, TYPED, text)
    except Refused as refusal:
        is_final = row.takes_personal_data or isinstance(refusal, RefusedForGood)
        if is_final or not phrase.try_instead_of_answer(session, text):
            raise


def _is_talk_after_all(session: Session, message: SortedMessage, row: StepRow) -> bool:
    """Reply to a text that was no answer if it is «способы оплаты», «не знаю» or «спасибо, выручили»."""
    if replies.tell_agency_answer(session, message.rest):
        return True
    if message.courtesy in ("thanks", "farewell", "pause"):
        replies.answer_remark(session, message.courtesy)
    elif without_unknown(message.rest) == "" and not row.awaits_phone:
        replies.answer_unsure(session)
    elif TYPED not in row.transitions and (said := yes_or_no(session.t, message.rest)):
        replies.answer_yes_or_no(session, said)
    return bool(session.said)


def _reply(session: Session, message: SortedMessage, row: StepRow, *, is_changed: bool) -> None:
    """Reply to the questions and remarks of a message that came at the step `row`."""
    takes_contact = row.takes_personal_data or row.keeps_contact or CONTACT in row.transitions
    replies.answer_questions(session, message.questions, may_count=not (takes_contact or session.is_staff))
    if message.is_cut or len(message.questions) > replies.MOST_QUESTIONS:
        session.say(session.t("talk-too-many"))
    if message.has_phone and not takes_contact:
        session.say(
            session.t("contact-by-form" if session.context.operator.form_url else "contact-too-early")
        )
    for remark in dict.fromkeys(message.remarks):
        # After «дорого, давай 3 млн» the new price is the reply.
        if not (is_changed and remark == "expensive"):
            replies.answer_remark(session, remark)
