"""A view is the state of a desk's message: the address of a page, such as `desk:history:17:0`.

An address is also a button's data, in the format of `dialogs.buttons`. It names either a page or a handler.
"""

from typing import NamedTuple

from dialogs.buttons import ButtonData
from dialogs.screen import Button


class View(NamedTuple):
    address: str
    # The id of a text to put above the page.
    news: str = ""


def address(name: str, *values: object) -> str:
    """`name` is a section and a name, such as `desk:card`."""
    section, _, name = name.partition(":")
    return str(ButtonData(section, name, tuple(map(str, values))))


def view(name: str, *values: object, news: str = "") -> View:
    return View(address(name, *values), news)


def button(label: str, name: str, *values: object, primary: bool = False) -> Button:
    return Button(label, address(name, *values), primary=primary)


def card_of(lead_id: int, news: str = "") -> View:
    return view("desk:card", lead_id, news=news)
