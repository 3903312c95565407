"""A report as headed lists: whole for a terminal or a file, abridged for a message."""

from collections.abc import Sequence
from typing import NamedTuple

from dialogs.paging import cut_to, units
from dialogs.screen import Block, Screen, bold, italic, paragraph
from dialogs.texts import Texts

# A message's 4000, in UTF-16 units, with room to spare.
MAX_MESSAGE = 3800
# Rows of each part, and characters of each row, to try in turn.
_ABRIDGEMENTS = ((12, 300), (6, 250), (3, 200), (1, 150))


class Part(NamedTuple):
    """A heading with its list. With no rows, the heading is a plain paragraph."""

    heading: str
    rows: Sequence[str] = ()


def whole(parts: Sequence[Part]) -> Screen:
    """Return the report with nothing left out."""
    return Screen([_block(part) for part in parts])


def fits(screen: Screen) -> bool:
    """Tell whether the screen's text fits in one message."""
    return units(screen.text) <= MAX_MESSAGE


def abridged(t: Texts, parts: Sequence[Part]) -> Screen:
    """Shorten the report to one message: cut each list, then drop parts from the middle.

    The last parts are kept, because they hold the impact.
    """
    for rows, width in _ABRIDGEMENTS:
        blocks = [_shortened_block(t, part, rows, width) for part in parts]
        if fits(Screen(blocks)):
            break
    while not fits(Screen(blocks)):
        del blocks[len(blocks) // 2]
    return Screen(blocks)


def _block(part: Part) -> Block:
    if not part.rows:
        return paragraph(part.heading)
    return paragraph(bold(part.heading), *(f"• {row}" for row in part.rows))


def _shortened_block(t: Texts, part: Part, count: int, width: int) -> Block:
    rows = [cut_to(row, width) for row in part.rows[:count]]
    more = [italic(t("tariffs-more", count=len(part.rows) - count))] if len(part.rows) > count else []
    return paragraph(*_block(Part(part.heading, rows)).rows, *more)
