"""A quote, or a change to one, typed in a line."""

from contextlib import suppress

from dialogs import route
from dialogs.answers import Answers
from dialogs.errors import Refused
from dialogs.phrases import PhraseReader, Reading
from dialogs.phrases.wording import doubt_text
from dialogs.purposes import with_pledge
from dialogs.reading.errors import Unreadable
from dialogs.reading.phones import read_phone
from dialogs.screen import Screen, bold, italic, paragraph
from dialogs.session import Session
from dialogs.state import PhraseProposal, Position, Step
from dialogs.steps.buttons import back_button
from dialogs.wording import brief

_DOUBTS_ROOM = 900


def handle_text(session: Session, text: str) -> None:
    """Read the text as a phrase, at a step that takes no typed answer of its own."""
    t = session.t
    # A phone number would be read as a sum of billions.
    if _is_phone(text):
        raise Refused(t("contact-too-early"))
    reading = _read(session, PhraseReader(text, session.today, glossary=session.catalog.glossary))
    if not reading.understood:
        reasons = [doubt_text(t, doubt) for doubt in reading.doubts[:1]] or [t("phrase-unknown")]
        raise Refused(" ".join([*reasons, t("example-phrase")]))
    _take(session, reading)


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
    reader = PhraseReader(text, session.today, glossary=session.catalog.glossary)
    reading = _read(session, reader)
    is_clear = (
        reading.answers.but(on=session.answers.on) != session.answers
        and not reading.doubts
        and reader.read().answers.but(on=None) != Answers()
    )
    if not (is_clear or (session.dialog.step == Step.DONE and reading.understood)):
        return False
    session.suggested_sums = session.suggested_options = ()
    _take(session, reading)
    return True


def _take(session: Session, reading: Reading) -> None:
    """Apply the reading, or first ask the user to confirm it if it has doubts."""
    t, proposal = session.t, PhraseProposal(reading.answers, reading.is_new)
    route.close_side_screens(session)
    doubts = list(dict.fromkeys(doubt_text(t, doubt) for doubt in reading.doubts))
    session.notices += map(str, brief.fitted(t, doubts, _DOUBTS_ROOM))
    unsummed = {entry.key for entry in reading.answers.entries if not entry.sum_insured}
    # A doubt about a sum is settled by the question that follows anyway.
    if any(doubt.entry not in unsummed for doubt in reading.doubts):
        session.dialog.proposal = proposal
        route.go(session, Position(Step.PHRASE))
        return
    _adopt(session, proposal)
    if session.dialog.step == Step.SUM:
        session.suggested_sums = next(
            (x.options for x in reading.doubts if x.entry == session.dialog.at.item), ()
        )


def _adopt(session: Session, proposal: PhraseProposal) -> None:
    answers = with_pledge(
        proposal.answers, session.catalog, Answers() if proposal.is_new else session.answers
    )
    if proposal.is_new:
        session.notices += [session.t("phrase-new")] if session.dialog.last_quote else []
        route.begin_with(session, session.dated(answers))
    else:
        session.answers = answers
    route.go(session, route.reposition(session))
    if session.dialog.step == Step.RESULT:
        session.notices.append(session.t("phrase-read" if proposal.is_new else "phrase-amended"))


def show_phrase(session: Session) -> Screen:
    """Ask to confirm a reading. The doubtful words are not stored, as they may be a name or a phone."""
    t, proposal = session.t, session.dialog.proposal
    assert proposal
    blocks = [
        paragraph(t("phrase-read"), *brief.answers_rows(t, proposal.answers)),
        paragraph(*map(italic, session.notices or [t("phrase-doubt")])),
        paragraph(bold(t("ask-phrase")), t("phrase-how")),
    ]
    return Screen(blocks, [[back_button(session), session.button(t("phrase-accept"), "accept")]])


def accept(session: Session, _: str) -> None:
    proposal, session.dialog.proposal = session.dialog.proposal, None
    assert proposal
    route.close_side_screens(session)
    _adopt(session, proposal)
