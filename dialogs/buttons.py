"""The one format of buttons' data, and paging. Every screen of the bot uses both."""

import hashlib
from collections.abc import Callable
from typing import NamedTuple, Self

from dialogs.screen import Button

# Telegram's limit, which is the lowest among messengers.
MAX_DATA_BYTES = 64


class ButtonData(NamedTuple):
    """What a button sends back, written as `section:name:value:value…`. It comes back untrusted.

    In the quoting dialog, the section is the dialog's id, the name is the step, and the values are an
    action and its argument. Buttons stay in chats for years, so a name or a value never changes meaning.
    """

    section: str
    name: str
    values: tuple[str, ...] = ()

    @classmethod
    def parse(cls, data: str) -> Self:
        section, _, rest = data.partition(":")
        name, *values = rest.split(":")
        return cls(section, name, tuple(values))

    @staticmethod
    def values_in(data: str) -> str:
        """Return the values of a button's data, still joined."""
        return data.partition(":")[2].partition(":")[2]

    def __str__(self) -> str:
        return ":".join((self.section, self.name, *self.values))


def shortened(name: str, room: int) -> str:
    """Return the name or, if it takes more than `room` bytes, a digest that stands for it in a button."""
    return name if len(name.encode()) <= room else "~" + hashlib.sha256(name.encode()).hexdigest()[:10]


class Pages:
    """One page of a list. A page past the end means the last one, since the list may have shrunk."""

    def __init__(self, page: int, total: int, size: int = 1) -> None:
        self.count = max(-(-total // size), 1)
        self.page = min(page, self.count - 1)
        self.start = self.page * size
        self.stop = self.start + size

    def buttons(self, previous: str, following: str, make: Callable[[str, int], Button]) -> list[Button]:
        """Return the buttons to the neighbouring pages. `make` takes a label and a page's number."""
        turns = ((previous, self.page - 1), (following, self.page + 1))
        return [make(label, page) for label, page in turns if 0 <= page < self.count]
