"""Who may keep a factor that was set by hand: staff, inside its corridor and the limit on discounts."""

from decimal import Decimal

from dialogs import draft
from dialogs.answers import Answers
from dialogs.session import Session
from dialogs.wording.numbers import money


def discount(session: Session, answers: Answers, tariff: str) -> Decimal:
    """In per cent of that tariff's price with nothing set by hand. A surcharge is negative."""
    plain = draft.offer_under(answers.but(adjustments=()), session.catalog, tariff)
    adjusted = draft.offer_under(answers, session.catalog, tariff)
    if not (plain and adjusted and plain.total):
        return Decimal(0)
    # Each line's rounding may take a kopeck more than the factor does.
    slack = Decimal("0.01") * len(adjusted.lines)
    return (plain.total - adjusted.total - slack) * 100 / plain.total


def is_within_limit(session: Session, answers: Answers, tariff: str) -> bool:
    return discount(session, answers, tariff) <= session.context.discount_limit


def drop_disallowed(session: Session) -> bool:
    """True, with a notice, if any had to go: rights, tariffs, the limit or the answers have changed."""
    answers, is_staff = session.answers, session.is_staff
    # A stored quote holds as it is, for anyone, until it expires or an answer changes.
    if not answers.adjustments or session.dialog.saved:
        return False
    kept = draft.without_invalid_adjustments(answers, session.catalog).adjustments if is_staff else ()
    kept = tuple(x for x in kept if is_within_limit(session, answers, x.tariff))
    if kept == answers.adjustments:
        return False
    session.answers = answers.but(adjustments=kept)
    t, total = session.t, session.total()
    price = [t("factors-dropped.price", price=money(t, total))] if total is not None else []
    session.notices.append(" ".join([t("factors-dropped" if is_staff else "factors-dropped.client"), *price]))
    return True
