"""A typed «да» or «нет», and the buttons that they stand for."""

import re
from collections.abc import Callable

from dialogs.session import Session
from dialogs.texts import Texts


def yes_or_no(t: Texts, text: str) -> str:
    """Return `yes` or `no` if the text says just that, and else an empty string."""
    if "?" in text:
        return ""
    said = " ".join(re.findall(r"\w+", text.casefold().replace("ё", "е")))
    for answer in ("yes", "no"):
        listed = "|".join(re.split(r",\s+", t(f"short-{answer}")))
        # «Да, всё верно» is two of them.
        if re.fullmatch(f"(?:{listed})(?: (?:{listed})){{0,2}}", said):
            return answer
    return ""


def actions_for(**actions: str) -> Callable[[Session, str], str | None]:
    """Return a step's `action_for` that takes a typed `yes` or `no` for a button, if the card has it."""

    def action_for(session: Session, text: str) -> str | None:
        offer = f"{actions.get(yes_or_no(session.t, text))}:"
        return offer if offer in session.dialog.offered else None

    return action_for


def none_of_these(session: Session, text: str) -> str | None:
    """Take «нет» for the way on from a list of facts, unless one is ticked: that would be a contradiction."""
    is_ticked = any(offer.startswith("off:") for offer in session.dialog.offered)
    return None if is_ticked else actions_for(no="next")(session, text)
