"""Which of the tariffs' questions are worth asking: only those whose answer can change an offer."""

from collections.abc import Iterable

from dialogs import draft
from dialogs.answers import Answers
from dialogs.session import Session
from pricing.result import Decline, Offer


def _wanted_by(outcome: Offer | Decline) -> list[str]:
    first = outcome.asks if isinstance(outcome, Decline) else None
    return list(dict.fromkeys(filter(None, (first, *outcome.questions))))


def _questions_of(session: Session, outcomes: Iterable[Offer | Decline]) -> list[str]:
    """Return the questions that these outcomes need. The walls and the house's value have their own steps."""
    known = session.catalog.glossary.questions
    return list(dict.fromkeys(name for x in outcomes for name in _wanted_by(x) if name in known))


def _outcomes(session: Session, answers: Answers) -> tuple[Offer | Decline, ...]:
    found = draft.estimate(answers, session.catalog) if draft.may_ask(session.catalog) else None
    return (*found.offers, *found.declined) if found else ()


def is_settled(session: Session, question: str) -> bool:
    """Return whether the client has answered the question, or said that they cannot."""
    return question in session.dialog.skipped or session.answers.reply(question) is not None


def open_questions(session: Session, outcomes: Iterable[Offer | Decline]) -> list[str]:
    return [name for name in _questions_of(session, outcomes) if not is_settled(session, name)]


def waiting(session: Session) -> list[Decline]:
    """Return the declines that answers may turn into offers, but for those that need a skipped one."""
    return [
        x
        for x in _outcomes(session, session.answers)
        if isinstance(x, Decline)
        and open_questions(session, [x])
        and not (x.reason == "needs_answer" and any(is_settled(session, name) for name in _wanted_by(x)))
    ]


def required(session: Session) -> str | None:
    """Return the question to ask before a result: there is no price yet, or none for the quote's purpose."""
    if not draft.may_ask(session.catalog):
        return None
    offer, purpose = draft.outline(session.answers, session.catalog, None), session.purpose
    if offer and (offer.fits_purpose or not purpose):
        return None
    declines = waiting(session)
    fitting = [x for x in declines if session.catalog.known[x.tariff].tariff.only_with]
    return next(iter(open_questions(session, fitting if offer or fitting else declines)), None)


def optional(session: Session) -> list[Offer | Decline]:
    """Return what further answers can change on the result: waiting declines, and the card's own offer."""
    offer = session.offer
    halves = (offer.halves or (offer,)) if offer and offer.questions else ()
    return [*waiting(session), *(x for x in halves if open_questions(session, [x]))]


def requested(session: Session) -> str | None:
    """Return the next question of the tariffs for whose offers the client has agreed to answer more."""
    if not (awaited := session.dialog.awaited):
        return None
    return next(iter(open_questions(session, (x for x in optional(session) if x.tariff in awaited))), None)


def unanswered(session: Session, answers: Answers) -> list[str]:
    """Return every question that some tariff would look at under these answers, skipped or not."""
    return _questions_of(session, _outcomes(session, answers))


def matters(session: Session, answers: Answers, question: str) -> bool:
    """Return whether some tariff would miss the answer to this question."""
    return question in unanswered(session, answers.with_reply(question, None))
