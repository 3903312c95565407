"""A quote, or a change to one, typed in a line."""

from contextlib import suppress

from dialogs import route
from dialogs.answers import Answers
from dialogs.errors import Refused
from dialogs.phrases import Reading, read_phrase
from dialogs.phrases.wording import doubt_text
from dialogs.reading.errors import Unreadable
from dialogs.reading.phones import read_phone
from dialogs.screen import Screen, bold, italic, paragraph
from dialogs.state import Proposal, Step, Stop
from dialogs.steps.buttons import back_button
from dialogs.talk import Talk
from dialogs.wording import brief

_DOUBTS_ROOM = 900
_FINISHED = (
    *(Step.RESULT, Step.DETAILS, Step.COMPARE, Step.CHEAPER, Step.CONSENT, Step.DONE),
    *(Step.RESUME, Step.MY, Step.SAVED, Step.FACTORS, Step.FACTOR, Step.AMEND),
)


def hear(talk: Talk, text: str) -> None:
    """At a step that takes no typed answer of its own."""
    t = talk.t
    # It would pass for a sum of billions.
    if _is_phone(text):
        raise Refused(t("contact-too-early"))
    reading = _read(talk, text)
    if not reading.understood:
        reasons = [doubt_text(t, doubt) for doubt in reading.doubts[:1]] or [t("phrase-unknown")]
        raise Refused(" ".join([*reasons, t("example-phrase")]))
    _take(talk, reading)


def _read(talk: Talk, text: str) -> Reading:
    """The same place named again amends a quote, unless that one is finished and the phrase is whole."""
    reading = read_phrase(text, talk.today, talk.answers)
    is_retyped = talk.dialog.step == Step.PHRASE and bool(
        talk.dialog.proposal and talk.dialog.proposal.is_new
    )
    is_next_quote = (talk.dialog.step in _FINISHED or is_retyped) and reading.answers.request() is not None
    is_begun = len(talk.answers.entries) > 1 or talk.answers.request() is not None
    if reading.is_new and is_begun and not is_next_quote:
        return read_phrase(text, talk.today, talk.answers, keep=True)
    return reading


def _is_phone(text: str) -> bool:
    with suppress(Unreadable):
        return (
            not any(map(str.isalpha, text)) and not text.rstrip().endswith("000") and bool(read_phone(text))
        )
    return False


def takes_over(talk: Talk, text: str) -> bool:
    """Where a step could not read the text. A bare number must never pass for an answer to something else."""
    reading, step = _read(talk, text), talk.dialog.step
    has_subject = read_phrase(text, talk.today).answers != Answers()
    is_clear = reading.answers != talk.answers and has_subject and not reading.doubts
    if _is_phone(text) or not (is_clear or (step == Step.DONE and reading.understood)):
        return False
    talk.suggested_sums = ()
    _take(talk, reading)
    return True


def _take(talk: Talk, reading: Reading) -> None:
    t, proposal = talk.t, Proposal(reading.answers, reading.is_new)
    route.leave_asides(talk)
    doubts = list(dict.fromkeys(doubt_text(t, doubt) for doubt in reading.doubts))
    talk.notices += map(str, brief.fitted(t, doubts, _DOUBTS_ROOM))
    unsummed = {entry.key for entry in reading.answers.entries if not entry.sum_insured}
    # A doubt about a sum is settled by the question that follows anyway.
    if any(doubt.entry not in unsummed for doubt in reading.doubts):
        talk.dialog.proposal = proposal
        route.go(talk, Stop(Step.PHRASE))
        return
    _adopt(talk, proposal)
    if talk.dialog.step == Step.SUM:
        talk.suggested_sums = next((x.options for x in reading.doubts if x.entry == talk.dialog.at.item), ())


def _adopt(talk: Talk, proposal: Proposal) -> None:
    if proposal.is_new:
        talk.notices += [talk.t("phrase-new")] if talk.dialog.last_quote else []
        route.begin_with(talk, proposal.answers)
    else:
        talk.answers = proposal.answers
    route.go(talk, route.catch_up(talk))
    if talk.dialog.step == Step.RESULT:
        talk.notices.append(talk.t("phrase-read" if proposal.is_new else "phrase-amended"))


def show_phrase(talk: Talk) -> Screen:
    """The words in doubt are not stored: they may be anything, a name or a phone too."""
    t, proposal = talk.t, talk.dialog.proposal
    assert proposal
    blocks = [
        paragraph(t("phrase-read"), *brief.answers_rows(t, proposal.answers)),
        paragraph(*map(italic, talk.notices or [t("phrase-doubt")])),
        paragraph(bold(t("ask-phrase")), t("phrase-how")),
    ]
    return Screen(blocks, [[back_button(talk), talk.button(t("phrase-accept"), "accept")]])


def accept(talk: Talk, _: str) -> None:
    proposal, talk.dialog.proposal = talk.dialog.proposal, None
    assert proposal
    route.leave_asides(talk)
    _adopt(talk, proposal)
