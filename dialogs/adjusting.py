"""Who may keep a factor that was set by hand: staff, inside its corridor and the limit on discounts."""

from decimal import Decimal

from dialogs import draft
from dialogs.answers import Answers
from dialogs.talk import Talk
from dialogs.wording.numbers import money


def discount(talk: Talk, answers: Answers, tariff: str) -> Decimal:
    """In per cent of that tariff's price with nothing set by hand. A surcharge is negative."""
    totals = []
    for variant in (answers.but(adjustments=()), answers):
        found = draft.estimate(variant, talk.catalog)
        totals += [offer.total for offer in (found.offers if found else ()) if offer.tariff == tariff]
    if len(totals) < 2 or not totals[0]:
        return Decimal(0)
    plain, adjusted = totals
    # Each line's rounding may take a kopeck more than the factor does.
    slack = (
        Decimal("0.01") * sum(len(offer.lines) for offer in found.offers if offer.tariff == tariff)
        if found
        else 0
    )
    return (plain - adjusted - slack) * 100 / plain


def is_within_limit(talk: Talk, answers: Answers, tariff: str) -> bool:
    return discount(talk, answers, tariff) <= talk.context.discount_limit


def drop_unlawful(talk: Talk) -> bool:
    """True, with a notice, if any had to go: rights, tariffs, the limit or the answers have changed."""
    answers, is_staff = talk.answers, talk.context.role.is_staff
    # A stored quote holds as it is, for anyone, until it expires or an answer changes.
    if not answers.adjustments or talk.dialog.saved:
        return False
    kept = draft.lawful(answers, talk.catalog).adjustments if is_staff else ()
    kept = tuple(x for x in kept if is_within_limit(talk, answers, x.tariff))
    if kept == answers.adjustments:
        return False
    talk.answers = answers.but(adjustments=kept)
    t, total = talk.t, talk.total()
    price = [t("factors-dropped.price", price=money(t, total))] if total is not None else []
    talk.notices.append(" ".join([t("factors-dropped" if is_staff else "factors-dropped.client"), *price]))
    return True
