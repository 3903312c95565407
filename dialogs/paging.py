"""Fitting text into messages: what is too long goes on to the next page, or is replaced by a count."""

from collections.abc import Callable, Iterable, Sequence

from dialogs.screen import Block, Row, row_text

# Leaves room under a message's 4000 characters for a heading and notices.
PAGE_LENGTH = 3000
# Telegram drops the formatting of a message past its hundredth styled span.
PAGE_ROWS = 80


def units(text: str) -> int:
    """Return the text's length as Telegram counts it, in UTF-16 units: an emoji is two or more."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def cut_to(text: str, room: int, *, trim: bool = False) -> str:
    """Return the text in at most `room` characters, ended with an ellipsis if it was longer.

    With `trim`, no space is left before the ellipsis.
    """
    if len(text) <= room:
        return text
    start = text[: room - 1]
    return f"{start.rstrip() if trim else start}…"


def start_of(text: str, limit: int) -> str:
    """Return as much as fits, up to a space if one is near the end."""
    start = text.encode("utf-16-le")[: 2 * limit].decode("utf-16-le", "ignore")
    space = max(start.rfind(" "), start.rfind("\n"))
    return start[:space] if start != text and space > len(start) // 2 else start


def length(rows: Iterable[Row]) -> int:
    """Return the rows' length in UTF-16 units, line breaks included."""
    return units("\n".join([*map(row_text, rows), ""]))


def paginate(blocks: Iterable[Block]) -> list[list[Block]]:
    """Split the blocks into pages. A block itself is split only if it is longer than a page."""
    pages: list[list[Block]] = [[]]
    used = count = 0
    for block in (piece for whole in blocks for piece in _pieces(whole)):
        size = length(block.rows) + 1
        if pages[-1] and (used + size > PAGE_LENGTH or count + len(block.rows) > PAGE_ROWS):
            pages.append([])
            used = count = 0
        pages[-1].append(block)
        used, count = used + size, count + len(block.rows)
    return pages


def _pieces(block: Block) -> Iterable[Block]:
    rows = list(block.rows)
    while rows:
        count = max(_fitting(rows[:PAGE_ROWS], PAGE_LENGTH), 1)
        yield Block(rows[:count], block.folded)
        rows = rows[count:]


def _fitting(rows: Sequence[Row], room: int) -> int:
    for count, row in enumerate(rows):
        room -= units(row_text(row)) + 1
        if room < 0:
            return count
    return len(rows)


def first_of(rows: Sequence[Row], room: int, rest: Callable[[int], str]) -> list[Row]:
    """Return the rows that fit in `room`, then `rest(count)` for those that do not."""
    if not rows or length(rows) <= room:
        return list(rows)
    count = _fitting(rows, room)
    return [*rows[:count], rest(len(rows) - count)]
