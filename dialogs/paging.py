"""Fitting text into messages. Nothing is cut: it goes on to the next page, or is counted."""

from collections.abc import Callable, Iterable, Sequence

from dialogs.screen import Block, Row, row_text

# Leaves room under a message's 4096 characters for a heading and notices.
PAGE_LENGTH = 3000
# Telegram drops the formatting of a message past its hundredth styled span.
PAGE_ROWS = 80


def length(rows: Iterable[Row]) -> int:
    """In UTF-16 units, with line breaks."""
    return sum(len(row_text(row).encode("utf-16-le")) // 2 + 1 for row in rows)


def paginate(blocks: Iterable[Block]) -> list[list[Block]]:
    """A block is split only if it is longer than a page."""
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
        room -= length([row])
        if room < 0:
            return count
    return len(rows)


def first_of(rows: Sequence[Row], room: int, rest: Callable[[int], str]) -> list[Row]:
    """The rows that fit, then one that says how many more there are."""
    count = _fitting(rows, room)
    return list(rows) if count == len(rows) else [*rows[:count], rest(len(rows) - count)]
