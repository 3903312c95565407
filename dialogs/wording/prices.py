"""An offer's name and price."""

from decimal import Decimal

from dialogs.answers import Answers
from dialogs.screen import MarkedRow, bold
from dialogs.texts import Texts
from dialogs.wording import names
from dialogs.wording.numbers import money
from pricing.result import Decline, Offer


def tariff_name(t: Texts, offer: Offer | Decline) -> str:
    if isinstance(offer, Offer) and offer.halves:
        first, second = (half.title.get(t.language) for half in offer.halves)
        return t("tariff-pair", first=first, second=second)
    return t("tariff", title=offer.title.get(t.language))


def price_range(t: Texts, low: Decimal, high: Decimal) -> str:
    """Format a range of prices, or one price if its ends are equal."""
    return money(t, high) if low == high else t("price-range", low=money(t, low), high=money(t, high))


def price_text(t: Texts, offer: Offer) -> str:
    return price_range(t, offer.total_min, offer.total)


def headline(t: Texts, answers: Answers, offer: Offer) -> MarkedRow:
    price, term = names.capital(price_text(t, offer)), names.for_term(t, answers.term)
    tariff = tariff_name(t, offer)
    return MarkedRow((bold(f"{price} {term}"), f" — {tariff}"), "price", names.capital(tariff), price, term)


def halves(t: Texts, offer: Offer) -> list[str]:
    """Return a row with the price of each policy of a pair."""
    return [
        t(f"half-{part}", price=price_text(t, half), tariff=tariff_name(t, half))
        for part, half in zip(("property", "liability"), offer.halves, strict=False)
    ]


def commission(t: Texts, offer: Offer) -> list[str]:
    """Return a row with the commission, if there is one. Show it to staff alone."""
    if offer.commission is None:
        return []
    key = "commission" if offer.total_min == offer.total else "commission.highest"
    return [t(key, amount=money(t, offer.commission))]
