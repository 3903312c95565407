"""Buttons that say what they do to the price, in labels that fit a phone."""

from collections.abc import Callable, Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import TypeVar

from dialogs import route
from dialogs.answers import Answers
from dialogs.buttons import Pages
from dialogs.screen import Button
from dialogs.session import Session
from dialogs.texts import Texts
from dialogs.wording.numbers import MINUS, NBSP, money, short

# What a full-width button holds at 360 px.
LABEL_LENGTH = 35
PAGE_SIZE = 8

Choice = TypeVar("Choice")


def cut(label: str, room: int = LABEL_LENGTH) -> str:
    """Return the label, ended with an ellipsis if it is longer than `room`."""
    return label if len(label) <= room else label[: room - 1] + "…"


def back_button(session: Session) -> Button:
    return session.button(session.t("back"), "back")


def forward_button(session: Session) -> Button:
    is_last = route.following(session) == route.RESULT
    return session.button(session.t("show-price" if is_last else "next"), "next", primary=True)


def page_buttons(session: Session, pages: Pages, number: Callable[[int], int] = int) -> list[Button]:
    """Return the buttons to the neighbouring pages. `number` gives the dialog's page for each of them."""
    t = session.t
    return pages.buttons(
        t("page-previous"), t("page-next"), lambda label, to: session.button(label, "page", number(to))
    )


def page_of(session: Session, choices: Sequence[Choice]) -> tuple[Sequence[Choice], list[Button]]:
    """Return the choices on the present page, and the buttons to the other pages."""
    pages = Pages(session.dialog.page, len(choices), PAGE_SIZE)
    return choices[pages.start : pages.stop], page_buttons(session, pages)


def turn_page(session: Session, page: str) -> None:
    session.dialog.page = int(page)


def _spellings(t: Texts, amount: Decimal, sign: str) -> Iterator[str]:
    if not sign or amount < 1:
        yield sign + money(t, amount)
    # A rounded price is marked as such; a rounded difference would be hard to read with two signs.
    yield (sign or "≈") + money(t, amount.quantize(Decimal(1), ROUND_HALF_UP))
    yield f"{sign or '≈'}{short(t, amount)}{NBSP}₽"


def with_amount(t: Texts, label: str, amount: Decimal, sign: str = "") -> str:
    """Return the label with the amount, rounded only as far as it must be to fit a button."""
    joint = " " if sign else " · "
    for spelling in _spellings(t, amount, sign):
        if len(text := label + joint + spelling) <= LABEL_LENGTH:
            return text
    return label


def with_price(session: Session, label: str, answers: Answers) -> str:
    """Return the label with the price that these answers would give."""
    total = session.total(answers)
    return label if total is None else with_amount(session.t, label, total)


def price_step(session: Session, before: Answers, after: Answers) -> Decimal | None:
    """Return the difference in price between two sets of answers, or None if either has no price."""
    old, new = session.total(before), session.total(after)
    return None if old is None or new is None else new - old


def with_step(t: Texts, label: str, step: Decimal | None) -> str:
    """Return the label with a signed difference in price, in whole roubles, if there is one."""
    return with_amount(t, label, abs(step), MINUS if step < 0 else "+") if step else label


def toggle(session: Session, label: str, value: str, is_on: bool, flipped: Answers | None = None) -> Button:
    """Return a checkbox that shows what the option does to the price.

    `flipped` is the answers after a tap.
    """
    label = f"{'✅' if is_on else '⬜'} {label}"
    if flipped:
        without, having = (flipped, session.answers) if is_on else (session.answers, flipped)
        label = with_step(session.t, label, price_step(session, without, having))
    return session.button(label, "off" if is_on else "on", value)


def choice(session: Session, label: str, value: object, chosen: Answers) -> Button:
    """Return one of several alternatives, with the price that it gives. The present one is ticked."""
    label = f"✓ {label}" if chosen.request() == session.answers.request() else label
    return session.button(with_price(session, label, chosen), "set", value)
