"""Tariffs that make no offer: why not, the nearest thing that they sell, and the questions they wait for."""

from dataclasses import replace

from dialogs import asking
from dialogs.answers import Answers
from dialogs.errors import Refused
from dialogs.screen import Button, Control, Row
from dialogs.session import Session
from dialogs.steps.buttons import priced_button
from dialogs.wording import brief, names
from dialogs.wording import offer as words
from dialogs.wording.declines import worth_telling
from dialogs.wording.numbers import money
from pricing.nearest import Nearest, nearest
from pricing.result import Decline

_CHANGES_ROOM = 300


def of_interest(session: Session) -> list[Decline]:
    """Return the declines that this user should see, those with a reason of the tariff's own first."""
    told = worth_telling(session.estimate.declined, for_staff=session.is_staff)
    return sorted(told, key=lambda x: x.reason != "not_eligible")


def of_purpose(session: Session) -> list[Decline]:
    """Return the declines of tariffs made for what the client came for, unless one of those has an offer."""
    if any(offer.fits_purpose for offer in session.estimate.offers):
        return []
    return [x for x in of_interest(session) if session.catalog.known[x.tariff].tariff.only_with]


def reason(session: Session, decline: Decline) -> str:
    return words.declined(session.t, decline, session.answers, for_staff=session.is_staff)


def _changed(answers: Answers, found: Nearest) -> Answers:
    pairs = zip(answers.entries, found.request.items, strict=True)
    entries = tuple(replace(entry, sum_insured=item.sum_insured) for entry, item in pairs)
    return answers.but(entries=entries, term=found.request.term)


def _changes(session: Session, changed: Answers) -> str:
    t, answers = session.t, session.answers
    rows: list[Row] = [
        f"{names.lower(title)} — {money(t, new.sum_insured)}"
        for title, old, new in zip(
            names.item_titles(t, answers), answers.entries, changed.entries, strict=True
        )
        if new != old and new.sum_insured
    ]
    rows += [names.term_name(t, changed.term)] if changed.term != answers.term else []
    return ", ".join(map(str, brief.fitted(t, rows, _CHANGES_ROOM)))


def nearest_offer(session: Session, decline: Decline) -> tuple[str, Button] | None:
    """For a broken limit, return a row that says what can be sold instead, and the button that takes it."""
    t = session.t
    if not (decline.limit and (found := nearest(session.estimate.request, session.catalog, decline.tariff))):
        return None
    changes, title = _changes(session, _changed(session.answers, found)), decline.title.get(t.language)
    row = t("nearest", tariff=words.tariff_name(t, decline), changes=changes)
    if found.offer:
        row = f"{row} {t('nearest.price', price=words.price_text(t, found.offer))}"
    total, control = found.offer.total if found.offer else None, Control(label=title)
    return row, priced_button(session, f"✏️ {title}", total, "nearest", decline.tariff, control=control)


def take_nearest(session: Session, tariff: str) -> None:
    if not (found := nearest(session.estimate.request, session.catalog, tariff)):
        raise Refused(session.t("price-changed.offers"))
    changed = _changed(session.answers, found)
    session.acknowledge(session.t("nearest.taken", changes=_changes(session, changed)))
    session.answers = changed
    session.dialog.offer, session.dialog.awaited = tariff, [tariff]


def invitation(session: Session) -> tuple[str, Button] | None:
    """Return the row and the button that offer the optional questions, if there are any."""
    if not (outcomes := asking.optional(session)):
        return None
    t, count = session.t, len(asking.open_questions(session, outcomes))
    offers = sum(isinstance(x, Decline) for x in outcomes)
    questions = t("more-questions", count=count)
    if not offers:
        row = t("more-exact", questions=questions)
    else:
        row = t("more-offers" if session.offer else "more-offers.first", count=offers, questions=questions)
    return row, session.button(t("more-answer", questions=questions), "more")


def answer_more(session: Session, _: str) -> None:
    session.dialog.awaited = [x.tariff for x in asking.optional(session)]


def report_awaited(session: Session) -> None:
    """Say what came of the tariffs that the client answered questions for: the card may show another."""
    if not (awaited := session.dialog.awaited):
        return
    t, estimate, shown = session.t, session.estimate, session.offer
    session.dialog.awaited = []
    rows = [
        t("more-found", tariff=words.tariff_name(t, x), price=words.price_text(t, x))
        for x in estimate.offers
        if x.tariff in awaited and x != shown
    ]
    refused = (x for x in estimate.declined if x.tariff in awaited and x.reason != "needs_answer")
    rows += [reason(session, x) for x in refused if shown]
    session.notices += map(str, brief.fitted(t, rows))
