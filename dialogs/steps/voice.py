"""Text that was heard in a voice note. It acts as typed text does, but its figures wait for a confirmation.

The text is not stored, as it may hold a name or a phone. What waits is the dialog that it led to.
"""

import re
from collections import Counter
from collections.abc import Callable
from copy import deepcopy

from dialogs import route
from dialogs.answers import Answers
from dialogs.effects import CountQuestion, Effect, Outcome, SubmitLead
from dialogs.events import Event, Heard, Typed
from dialogs.properties import StepProperties
from dialogs.screen import Screen, heading, paragraph
from dialogs.session import Session
from dialogs.state import Dialog, Position, Step
from dialogs.steps.card import notices
from dialogs.steps.short_answers import yes_or_no
from dialogs.wording import brief
from pricing.glossary import spelling
from pricing.term import YEAR

# Applies an event to the session, as if there were no voice notes.
Apply = Callable[[Session, Event], None]


class _LeadByVoice(Exception):
    pass


def position_of(dialog: Dialog) -> str:
    """Name the question that the dialog is at, to tell later whether the user has moved on."""
    return f"{dialog.id}:{dialog.step}:{dialog.at.item}"


def takes_voice(step: StepProperties) -> bool:
    """Names, phones and consent are not taken by ear, nor are an agent's factors and mid-term changes."""
    return not (step.takes_personal_data or step.staff_only)


def handle(session: Session, event: Event, apply: Apply) -> None:
    """Apply any event, and step in if it was spoken or is text that answers a confirmation."""
    if isinstance(event, Heard) and event.position != position_of(session.dialog):
        session.notices.append(session.t("voice-moved-on"))
    elif isinstance(event, Heard | Typed) and session.dialog.step == Step.HEARD:
        _answer_confirmation(session, event, apply)
    else:
        _apply(session, event, apply)


def _apply(session: Session, event: Event, apply: Apply) -> None:
    if not isinstance(event, Heard):
        apply(session, event)
        return
    before = deepcopy(session.dialog)
    if not (takes_voice(session.step_properties) and _apply_unless_lead(session, event.text, apply)):
        session.dialog, session.notices = before, [session.t("voice-refused.step")]
    elif _has_new_figures(before, session.dialog):
        before.heard, session.dialog = session.dialog, before
        before.heard.card_catalog = session.catalog.version
        session.notices = [x for x in session.notices if x not in session.acknowledgements]
        route.go(session, Position(Step.HEARD))


def _apply_unless_lead(session: Session, text: str, apply: Apply) -> bool:
    """Apply the text as if typed. Return False if it would give contact details, or send a lead."""
    perform, contact = session.perform, session.dialog.contact

    def guarded(effect: Effect) -> Outcome:
        if isinstance(effect, SubmitLead):
            raise _LeadByVoice
        # Erasure cannot find a counted question, and a misheard name would pass the filter for names.
        return None if isinstance(effect, CountQuestion) else perform(effect)

    session.perform = guarded
    try:
        apply(session, Typed(text))
    except _LeadByVoice:
        return False
    finally:
        session.perform = perform
    return session.dialog.contact in (None, contact)


def _has_new_figures(before: Dialog, after: Dialog) -> bool:
    known = before.answers if after.id == before.id else Answers()
    return bool(_figures(after.answers) - _figures(known))


def _figures(answers: Answers) -> Counter[object]:
    """Return every number that the price rests on, with what it is the number of."""
    named = [
        *((entry.object, entry.sum_insured) for entry in answers.entries),
        *((f"value of {entry.object}", entry.value) for entry in answers.entries),
        *((question, reply) for question, reply in answers.replies if re.search(r"\d", reply)),
        ("house_value", answers.house_value),
        ("claim_free_years", answers.claim_free_years),
        ("deductible", answers.deductible),
        ("term", answers.term),
    ]
    return Counter(f"{name}={figure!r}" for name, figure in named if figure)


def _answer_confirmation(session: Session, event: Heard | Typed, apply: Apply) -> None:
    """Take a yes or a no. Other text answers the question that the note did, in the note's place."""
    t, said = session.t, yes_or_no(session.t, event.text)
    if said == "yes":
        accept(session, "")
        return
    asking = deepcopy(session.dialog)
    forget(session)
    route.go(session, route.Direction.BACK)
    if said == "no" or spelling(event.text) == spelling(t("back")):
        decline(session, "")
        return
    before = deepcopy(session.dialog)
    _apply(session, event, apply)
    after = session.dialog
    if (position_of(after), after.answers) == (position_of(before), before.answers):
        session.dialog = asking
    elif not (after.heard or after.proposal or _has_new_figures(before, after)):
        session.notices.append(t("voice-dropped"))


def show_heard(session: Session) -> Screen:
    t, heard = session.t, session.dialog.heard
    assert heard
    rows = brief.answers_rows(t, heard.answers, with_term=heard.answers.term != YEAR, with_risks=False)
    blocks = [paragraph(heading(t("ask-voice")), t("ask-voice.how")), paragraph(*rows), *notices(session)]
    buttons = [session.button(t("voice-no"), "no"), session.button(t("voice-yes"), "yes", primary=True)]
    return Screen(blocks, [buttons])


def accept(session: Session, _: str) -> None:
    assert session.dialog.heard
    session.dialog = session.dialog.heard


def decline(session: Session, _: str) -> None:
    session.notices.append(session.t("voice-dropped"))


def forget(session: Session) -> None:
    session.dialog.heard = None


def is_outdated(session: Session) -> bool:
    """What was heard may name words that have left the tariffs since."""
    return not session.dialog.heard or session.dialog.heard.card_catalog != session.catalog.version
