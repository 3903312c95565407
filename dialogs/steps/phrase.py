"""A quote, or a change to one, typed in a line."""

from collections.abc import Collection, Hashable
from contextlib import suppress
from dataclasses import replace
from weakref import WeakValueDictionary

from dialogs import estimating, route
from dialogs.answers import Answers
from dialogs.errors import Postponed, Refused
from dialogs.phrases import PhraseReader, Reading
from dialogs.phrases.result import Doubt
from dialogs.phrases.wording import doubt_text, reading_notes
from dialogs.purposes import purposes, with_pledge, without_purpose
from dialogs.reading.errors import Unreadable
from dialogs.reading.phones import read_phone
from dialogs.screen import MarkedRow, Screen, heading, italic, paragraph
from dialogs.session import Session
from dialogs.state import PhraseProposal, Position, Step
from dialogs.steps import needs
from dialogs.steps.buttons import back_button
from dialogs.steps.card import notice_rows
from dialogs.wording import brief
from pricing.request import LOAN_BALANCE

_DOUBTS_ROOM = 900
# A longer text is scanned in steps before its reply, so that other tasks run in between.
_SHORT_TEXT = 400

# Weak, so that a user's text stays only while its postponed event is being handled.
_postponed_readers: WeakValueDictionary[Hashable, PhraseReader] = WeakValueDictionary()


def handle_text(session: Session, text: str) -> None:
    """Read the text as a phrase, at a step that takes no typed answer of its own."""
    t = session.t
    # A phone number would be read as a sum of billions.
    if _is_phone(text):
        raise Refused(t("contact-too-early"))
    reading = _read(session, _reader(session, text))
    if not (reading.understood or _named_purpose(session, reading)[0]):
        reasons = [doubt_text(t, doubt) for doubt in reading.doubts[:1]] or [t("phrase-unknown")]
        raise Refused(" ".join([*reasons, t("example-phrase")]))
    _take(session, reading)


def _reader(session: Session, text: str) -> PhraseReader:
    """May raise Postponed."""
    arguments = text, session.today, session.catalog.glossary
    if len(text) <= _SHORT_TEXT:
        return PhraseReader(*arguments)
    reader = _postponed_readers.setdefault(arguments, PhraseReader(*arguments))
    if session.context.may_postpone:
        raise Postponed(reader)
    return reader


def _read(session: Session, reader: PhraseReader) -> Reading:
    """Read the phrase. The same place amends the quote, unless that is finished and the phrase has a sum."""
    reading = reader.read(session.answers)
    is_retyped = session.dialog.step == Step.PHRASE and bool(
        session.dialog.proposal and session.dialog.proposal.is_new
    )
    is_next_quote = (
        session.step_properties.ends_quote or is_retyped
    ) and reading.answers.request() is not None
    is_begun = len(session.answers.entries) > 1 or session.answers.request() is not None
    if reading.is_new and is_begun and not is_next_quote:
        return reader.read(session.answers, keep=True)
    return reading


def _is_phone(text: str) -> bool:
    with suppress(Unreadable):
        return (
            not any(map(str.isalpha, text)) and not text.rstrip().endswith("000") and bool(read_phone(text))
        )
    return False


def try_instead_of_answer(session: Session, text: str) -> bool:
    """Read as a phrase a text that the step refused, and return whether it was taken.

    It must name its subject, so that a bare number never passes for an answer to another question.
    """
    if _is_phone(text):
        return False
    reader = _reader(session, text)
    reading = _read(session, reader)
    purpose, doubts = _named_purpose(session, reading)
    is_clear = not doubts and (
        (purpose and not (session.purpose and session.purpose.name == purpose))
        or (not reading.is_new and len(reading.answers.entries) < len(session.answers.entries))
        or (
            reading.answers.but(on=session.answers.on) != session.answers
            and reader.read().answers.but(on=None) != Answers()
        )
    )
    if answer := _as_answer(session, text, reading):
        reading, is_clear = answer, True
    if not (is_clear or (session.dialog.step == Step.DONE and reading.understood)):
        return False
    session.suggested_sums = session.suggested_options = ()
    _take(session, reading)
    return True


def _as_answer(session: Session, text: str, plain: Reading) -> Reading | None:
    """At a tariff's question, read the text as its answer and more: «2 млн, Сбер» for a loan's balance.

    `plain` is the reading that knows nothing of the question. It stands if it answers or adds an object.
    """
    dialog, glossary = session.dialog, session.catalog.glossary
    if dialog.step != Step.QUESTION or plain.is_new:
        return None
    name, old = str(dialog.at.item), session.answers
    if plain.answers.reply(name) != old.reply(name) or len(plain.answers.entries) != len(old.entries):
        return None
    reading = PhraseReader(f"{glossary.questions[name].ru} {text}", session.today, glossary).read(old)
    is_answer = reading.answers.reply(name) not in (None, old.reply(name))
    is_plain = not (reading.doubts or reading.is_new) and len(reading.answers.entries) == len(old.entries)
    return reading if is_answer and is_plain else None


def _named_purpose(session: Session, reading: Reading) -> tuple[str, list[Doubt]]:
    """Return the purpose that the phrase names but gives no answer for, and the doubts that remain.

    «ипотека» with no balance is no doubt where a tariff is made for it: the dialog can ask.
    """
    purpose = purposes(session.catalog).get(LOAN_BALANCE)
    others = [doubt for doubt in reading.doubts if doubt.kind != "mortgage"]
    is_named = any(x.kind == "mortgage" for x in (*reading.doubts, *reading.remarks))
    if purpose and is_named and reading.answers.place in ("", *purpose.places):
        return purpose.name, others
    return "", list(reading.doubts)


def _take(session: Session, reading: Reading) -> None:
    """Apply the reading, or first ask the user to confirm it if it has doubts."""
    purpose, doubts = _named_purpose(session, reading)
    t, proposal = session.t, PhraseProposal(reading.answers, reading.is_new, purpose)
    reasons = list(dict.fromkeys(doubt_text(t, doubt) for doubt in doubts))
    session.notices += map(str, brief.fitted(t, reasons, _DOUBTS_ROOM))
    remarks = tuple(x for x in reading.remarks if not (purpose and x.kind == "mortgage"))
    session.notices += reading_notes(t, replace(reading, remarks=remarks))
    unsummed = {entry.key for entry in reading.answers.entries if not entry.sum_insured}
    # A doubt about a sum is settled by the question that follows anyway.
    needs_confirming = any(doubt.entry not in unsummed for doubt in doubts)
    if needs_confirming and _changes_nothing(session, proposal):
        session.notices += [] if session.answers.place else [t("example-phrase")]
        return
    route.close_side_screens(session)
    if needs_confirming or _may_be_aside(session, proposal):
        session.dialog.proposal = proposal
        route.go(session, Position(Step.PHRASE))
        return
    _adopt(session, proposal, {doubt.entry for doubt in doubts})
    if session.dialog.step == Step.SUM:
        session.suggested_sums = next(
            (x.options for x in reading.doubts if x.entry == session.dialog.at.item), ()
        )


def _changes_nothing(session: Session, proposal: PhraseProposal) -> bool:
    """Return whether the phrase is all doubts, so that there is no reading to confirm."""
    read = proposal.answers.but(on=None)
    is_same = not proposal.is_new and read == session.answers.but(on=None)
    return not proposal.purpose and (is_same or read == Answers())


def _may_be_aside(session: Session, proposal: PhraseProposal) -> bool:
    """Return whether a phrase would replace a quote though it has no sum or size: «у нас в доме газ»."""
    read = proposal.answers
    is_request = read.can_be_priced or estimating.is_sized(read, session.catalog) or proposal.purpose
    return proposal.is_new and session.answers.can_be_priced and not is_request


def _adopt(session: Session, proposal: PhraseProposal, doubted: Collection[int | None] = ()) -> None:
    answers = with_pledge(
        proposal.answers, session.catalog, Answers() if proposal.is_new else session.answers
    )
    if proposal.is_new:
        session.notices += [session.t("phrase-new")] if session.dialog.last_quote else []
        route.begin_with(session, session.dated(answers))
    else:
        session.answers = _less_denied_purpose(session, answers)
    if proposal.purpose:
        session.dialog.purpose, session.dialog.offer = proposal.purpose, None
        session.dialog.skipped.discard(proposal.purpose)
    needs.follow_phrase(session, is_new=proposal.is_new, doubted=doubted)
    route.go(session, route.reposition(session))
    session.has_read_phrase = True
    if session.dialog.step == Step.RESULT:
        session.acknowledge(session.t("phrase-priced" if proposal.is_new else "phrase-amended"))


def _less_denied_purpose(session: Session, answers: Answers) -> Answers:
    """«без ипотеки» takes away the balance. The bank goes with it, or the balance would be asked again."""
    purpose = session.purpose
    if not (purpose and session.answers.reply(purpose.name) and answers.reply(purpose.name) is None):
        return answers
    session.dialog.purpose = ""
    session.notices.append(session.t("purpose-left"))
    return without_purpose(answers, purpose)


def show_phrase(session: Session) -> Screen:
    """Ask to confirm a reading. The doubtful words are not stored, as they may be a name or a phone."""
    t, proposal = session.t, session.dialog.proposal
    assert proposal
    if _may_be_aside(session, proposal):
        return _show_other_quote(session, proposal)
    blocks = [
        paragraph(heading(t("ask-phrase")), t("phrase-how")),
        paragraph(*(MarkedRow(italic(x), "warning") for x in session.notices or [t("phrase-doubt")])),
        paragraph(t("phrase-read"), *brief.answers_rows(t, proposal.answers)),
    ]
    return Screen(blocks, [[back_button(session), session.button(t("phrase-accept"), "accept")]])


def accept(session: Session, _: str) -> None:
    proposal, session.dialog.proposal = session.dialog.proposal, None
    assert proposal
    route.close_side_screens(session)
    _adopt(session, proposal)


def _show_other_quote(session: Session, proposal: PhraseProposal) -> Screen:
    t = session.t
    blocks = [
        paragraph(heading(t("ask-other-quote")), t("ask-other-quote.how")),
        paragraph(t("phrase-read"), *brief.answers_rows(t, proposal.answers), *notice_rows(session)),
    ]
    return Screen(blocks, [[back_button(session), session.button(t("ask-other-quote.accept"), "accept")]])
