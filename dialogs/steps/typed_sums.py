"""A typed sum or value, and what is typed in its place to ask for an estimate: «не знаю», «двушка»."""

from dialogs import estimating
from dialogs.answers import Answers
from dialogs.errors import Refused, RefusedForGood
from dialogs.phrases import read_phrase
from dialogs.screen import row_text
from dialogs.session import Session
from dialogs.state import Step
from dialogs.steps import items, sums
from dialogs.steps.size import set_size
from dialogs.steps.size_reading import Size, amount_in, size_in_place_of_sum, with_size
from dialogs.steps.typed import typed_amount
from dialogs.wording import estimates as words
from pricing.typical_sums import AREA


def estimate_entry(session: Session, _: str) -> None:
    _estimate(session, {})


def _refusal(session: Session, text: str, reason: str) -> Refused:
    """«24 м²» at a bathhouse is not the house's area, so only a text that names its object is read again."""
    base, glossary = Answers(place=session.answers.place), session.catalog.glossary
    names_object = read_phrase(text, session.today, base, keep=True, glossary=glossary).answers.entries
    return Refused(reason) if names_object else RefusedForGood(reason)


def _estimate(session: Session, size: Size, text: str = "") -> None:
    """Have the present entry estimated, or refuse with advice if there is no figure for it."""
    t, catalog, entry = session.t, session.catalog, session.entry
    answers = with_size(session.answers, size).with_entries(entry.awaiting())
    answers = session.with_estimates(estimating.where_sized(answers, catalog))
    entry = answers.entry(entry.key)
    if not (entry.is_estimated or entry.awaits_estimate):
        advice = f"{t('sum-no-figure')} {sums.how_to_count(session)} {t('sum-no-figure.then')}"
        raise _refusal(session, text, advice)
    if entry.awaits_estimate:
        answers = estimating.asking_for(answers, catalog)
    elif not entry.is_property:
        session.notices.append(row_text(words.row(t, answers, catalog, entry)))
    session.answers = answers
    if entry.is_property:
        session.dialog.passed.discard(Step.ESTIMATES)


def type_sum(session: Session, text: str) -> None:
    if (size := size_in_place_of_sum(session, text)) is None:
        typed_amount(sums.set_sum)(session, amount_in(text))
    elif size and session.entry.sum_insured and not session.entry.is_property:
        # No area says anything of this sum, so the client's own stays.
        set_size(session, size)
    else:
        _estimate(session, size, text)


def area_of_house(session: Session, text: str) -> str | None:
    """Return the action for an area that is typed in place of the house's value."""
    area = (size_in_place_of_sum(session, text) or {}).get(AREA)
    return f"area:{area}" if area else None


def type_house_value(session: Session, text: str) -> None:
    if size_in_place_of_sum(session, text) is not None:
        raise _refusal(session, text, session.t("house-value-unknown"))
    typed_amount(sums.set_house_value)(session, amount_in(text))


def type_value(session: Session, text: str) -> None:
    if size_in_place_of_sum(session, text) is not None:
        raise _refusal(session, text, session.t("value-unknown"))
    typed_amount(items.set_value)(session, amount_in(text))
