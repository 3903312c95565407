"""Buttons that say what they do to the price, in labels that fit a phone."""

from collections.abc import Callable, Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import TypeVar

from dialogs import route
from dialogs.answers import Answers
from dialogs.buttons import Pages
from dialogs.paging import cut_to
from dialogs.screen import Button, Control, ControlKind
from dialogs.session import Session
from dialogs.texts import Texts
from dialogs.wording.names import capital
from dialogs.wording.numbers import MINUS, NBSP, money, short, signed

# What a full-width button holds at 360 px.
LABEL_LENGTH = 35
PAGE_SIZE = 8

_PLAIN = Control()

Choice = TypeVar("Choice")


def cut(label: str, room: int = LABEL_LENGTH) -> str:
    """Return the label, ended with an ellipsis if it is longer than `room`."""
    return cut_to(label, room)


def back_button(session: Session) -> Button:
    return session.button(session.t("back"), "back")


def forward_button(session: Session) -> Button:
    is_last = route.following(session) == route.RESULT
    return session.button(session.t("show-price" if is_last else "next"), "next", primary=True)


def page_buttons(session: Session, pages: Pages, number: Callable[[int], int] = int) -> list[Button]:
    """Return the buttons to the neighbouring pages. `number` gives the dialog's page for each of them."""

    def make(label: str, page: int) -> Button:
        kind: ControlKind = "previous" if page < pages.page else "next"
        return session.button(label, "page", number(page), control=Control(kind, key=kind))

    return pages.buttons(session.t("page-previous"), session.t("page-next"), make)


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


def priced_button(
    session: Session,
    label: str,
    amount: Decimal | None,
    action: str,
    value: object = "",
    *,
    primary: bool = False,
    control: Control = _PLAIN,
) -> Button:
    """Return a button with the amount, if there is one."""
    if amount is None:
        return session.button(label, action, value, primary=primary, control=control)
    if session.has_controls:
        control = control._replace(label=control.label or label, amount=money(session.t, amount))
    return session.button(
        with_amount(session.t, label, amount), action, value, primary=primary, control=control
    )


def price_step(session: Session, before: Answers, after: Answers) -> Decimal | None:
    """Return the difference in price between two sets of answers, or None if either has no price."""
    old, new = session.total(before), session.total(after)
    return None if old is None or new is None else new - old


def with_step(t: Texts, label: str, step: Decimal | None) -> str:
    """Return the label with a signed difference in price, in whole roubles, if there is one."""
    return with_amount(t, label, abs(step), MINUS if step < 0 else "+") if step else label


def hint_of(session: Session, key: str) -> str:
    """Return the explanation of the text `key` for its control, if it has one and controls are drawn."""
    t = session.t
    if session.has_controls and t.has(f"{key}.hint"):
        return capital(t(f"{key}.hint", place=session.answers.place))
    return ""


def toggle(
    session: Session,
    name: str,
    value: str,
    is_on: bool,
    flipped: Answers | None = None,
    *,
    key: str,
    remark: str = "",
) -> Button:
    """Return a checkbox that shows what the option does to the price, or else the `remark` if that fits.

    `flipped` is the answers after a tap, and `key` the id of the text that explains the option.
    """
    t, label, step, control = session.t, f"{'✅' if is_on else '⬜'} {name}", None, None
    if remark and len(remarked := f"{label} · {remark}") <= LABEL_LENGTH:
        label = remarked
    if flipped:
        without, having = (flipped, session.answers) if is_on else (session.answers, flipped)
        step = price_step(session, without, having)
    if session.has_controls:
        amount = signed(t, step) if step else remark
        control = Control("toggle", name, is_on, amount, hint_of(session, key), f"toggle:{value}")
    return session.button(with_step(t, label, step), "off" if is_on else "on", value, control=control)


def ticked(
    session: Session, label: str, action: str, value: object, *, is_on: bool, hint: str = ""
) -> Button:
    """Return one of several alternatives. The present one is ticked."""
    control = Control("choice", label, is_on, hint=hint)
    return session.button(f"✓ {label}" if is_on else label, action, value, control=control)


def choice(session: Session, label: str, value: object, chosen: Answers, hint: str = "") -> Button:
    """Return one of several alternatives, with the price that it gives. The present one is ticked."""
    is_on = chosen.request() == session.answers.request()
    control = Control("choice", label, is_on, hint=hint)
    return priced_button(
        session, f"✓ {label}" if is_on else label, session.total(chosen), "set", value, control=control
    )
