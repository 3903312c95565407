"""Who may keep a factor that was set by hand: staff, inside its corridor and the limit on discounts."""

from decimal import Decimal

from dialogs import draft
from dialogs.answers import Adjustment, Answers
from dialogs.session import Session
from dialogs.wording.numbers import money
from pricing import vocabulary as v


def discount(session: Session, answers: Answers, tariff: str) -> Decimal:
    """Return the greatest discount on any policy that is offered under the tariff, in per cent.

    That is the tariff's own offer, or its half of a pair: a factor that touches only the property takes
    more off that half than off the whole. With both halves within a limit, so is the pair's total.
    """
    discounts = [_discount_on(session, answers, tariff)]
    liability = tuple(x for x in answers.entries if x.kind == v.LIABILITY)
    rest = tuple(x for x in answers.entries if x.kind != v.LIABILITY)
    if liability and rest and (estimate := draft.estimate(answers, session.catalog)) and estimate.pair:
        for half, entries in zip(estimate.pair.halves, (rest, liability), strict=True):
            if half.tariff == tariff:
                discounts.append(_discount_on(session, answers.but(entries=entries), tariff))
    return max(discounts)


def _discount_on(session: Session, answers: Answers, tariff: str) -> Decimal:
    """Return what the factors set by hand take off the price, in per cent. A surcharge is negative."""
    plain = draft.offer_under(answers.but(adjustments=()), session.catalog, tariff)
    adjusted = draft.offer_under(answers, session.catalog, tariff)
    if not (plain and adjusted and plain.total):
        return Decimal(0)
    # Each line's rounding may take a kopeck more than the factor does.
    slack = Decimal("0.01") * len(adjusted.lines)
    return (plain.total - adjusted.total - slack) * 100 / plain.total


def is_within_limit(session: Session, answers: Answers, tariff: str) -> bool:
    """Return whether the factors set by hand keep the tariff's offers within the discount limit."""
    return discount(session, answers, tariff) <= session.context.discount_limit


def _allowed(session: Session, answers: Answers) -> tuple[Adjustment, ...]:
    kept = tuple(x for x in answers.adjustments if is_within_limit(session, answers, x.tariff))
    # Without one tariff's factors, another pair may be the best, and must be checked in its turn.
    return kept if kept == answers.adjustments else _allowed(session, answers.but(adjustments=kept))


def drop_disallowed(session: Session) -> bool:
    """Remove the factors that the user's rights, the tariffs or the limit no longer allow.

    Return whether any were removed, and add a notice if so.
    """
    answers, is_staff = session.answers, session.is_staff
    # A stored quote holds as it is, for anyone, until it expires or an answer changes.
    if not answers.adjustments or session.dialog.saved:
        return False
    kept = _allowed(session, draft.without_invalid_adjustments(answers, session.catalog)) if is_staff else ()
    if kept == answers.adjustments:
        return False
    session.answers = answers.but(adjustments=kept)
    t, total = session.t, session.total()
    price = [t("factors-dropped.price", price=money(t, total))] if total is not None else []
    session.notices.append(" ".join([t("factors-dropped" if is_staff else "factors-dropped.client"), *price]))
    return True
