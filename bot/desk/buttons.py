"""The desk's buttons. Their data names an action and the values to set, and comes back untrusted."""

import re
from collections.abc import Callable

from dialogs.screen import Button, Row, italic
from dialogs.texts import Texts

PREFIX = "desk:"
MAX_DATA_BYTES = 64

# Short enough for SQLite's integers.
_NUMBER = re.compile(r"[0-9]{1,18}")


class Denied(Exception):
    """Its text is for the user: a toast after a tap, else a message. Raise it before changing anything."""


def data(action: str, *values: object) -> str:
    return PREFIX + ":".join((action, *map(str, values)))


def button(label: str, action: str, *values: object, primary: bool = False) -> Button:
    return Button(label, data(action, *values), primary=primary)


def number_in(text: str) -> int | None:
    return int(text) if _NUMBER.fullmatch(text) else None


class Pages:
    """A page past the end is the last one: the list may have shrunk since its button was drawn."""

    def __init__(self, page: int, total: int, size: int = 1) -> None:
        self.count = max(-(-total // size), 1)
        self.page = min(page, self.count - 1)
        self.start = self.page * size
        self.stop = self.start + size

    def caption(self, t: Texts) -> list[Row]:
        return [italic(t("page", page=self.page + 1, pages=self.count))] if self.count > 1 else []

    def buttons(self, t: Texts, to_page: Callable[[int], str]) -> list[Button]:
        turns = (("desk-previous", self.page - 1), ("desk-next", self.page + 1))
        return [Button(t(key), to_page(page)) for key, page in turns if 0 <= page < self.count]
