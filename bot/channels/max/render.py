"""A screen as the body of a MAX message, within MAX's limits."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from math import ceil

from bot.channels.max.api import Json
from bot.runtime.markup import screen_html
from dialogs.paging import units
from dialogs.screen import Row, Screen, Span, spans

# With the markup counted.
MAX_TEXT = 4000
MAX_LABEL = 128
MAX_ROWS = 30
# The letters that fit on a button at 360 px, by the number of buttons in its row. MAX cuts the rest off.
LABEL_ROOM = {2: 17, 3: 10, 4: 7, 5: 5, 6: 4, 7: 3}
# Begins the payload of a button that stands for typing the rest. No button's data begins so.
TYPED = "="

_IN_ROW = 7
_IN_ROW_WITH_LINK = 3


def message_body(screen: Screen, *files: Json) -> Json:
    """The list of attachments is always there: an edit without it would keep the old keyboard."""
    rows = _keyboard(screen)
    keyboard = [{"type": "inline_keyboard", "payload": {"buttons": rows}}] if rows else []
    return _text(screen) | {"attachments": [*files, *keyboard]}


def _text(screen: Screen) -> Json:
    """Where the markup does not fit, the markup goes, and never a word."""
    if not screen.blocks:
        return {}
    if units(html := screen_html(screen)) <= MAX_TEXT:
        return {"text": html, "format": "html"}
    blocks = [replace(block, rows=[_links_only(row) for row in block.rows]) for block in screen.blocks]
    if units(html := screen_html(replace(screen, blocks=blocks))) <= MAX_TEXT:
        return {"text": html, "format": "html"}
    return {"text": screen.text}


def _links_only(row: Row) -> Row:
    return tuple(x if isinstance(x, str) else Span(x.text, url=x.url) for x in spans(row))


def _keyboard(screen: Screen) -> list[list[Json]]:
    if keys := screen.contact_keys:
        return [
            [_button("request_contact", keys.share)],
            [_button("callback", keys.back, payload=TYPED + keys.back)],
        ]
    rows = [[_action(x.label, x.data, x.url, x.copy) for x in row] for row in screen.buttons if row]
    readable = [part for row in rows for part in _split(row, by_labels=True)]
    if len(readable) <= MAX_ROWS:
        return readable
    # A cut label is better than a refused message.
    allowed = [part for row in rows for part in _split(row, by_labels=False)]
    if len(allowed) <= MAX_ROWS:
        return allowed
    buttons = [x for row in rows for x in row]
    return list(_chunks(buttons, min(ceil(len(buttons) / MAX_ROWS), _most_in_row(buttons))))


def _action(label: str, data: str, url: str, copy: str) -> Json:
    if copy:
        return _button("clipboard", label, payload=copy)
    return _button("link", label, url=url) if url else _button("callback", label, payload=data)


def _button(kind: str, label: str, **fields: str) -> Json:
    if units(label) > MAX_LABEL:
        label = label.encode("utf-16-le")[: 2 * (MAX_LABEL - 1)].decode("utf-16-le", "ignore") + "…"
    return {"type": kind, "text": label, **fields}


def _split(row: list[Json], *, by_labels: bool) -> list[list[Json]]:
    """Return the row as the fewest rows of even length that MAX takes and, if asked, shows uncut."""

    def fits(part: list[Json]) -> bool:
        if not 1 < len(part) <= _most_in_row(part):
            return len(part) == 1
        return not by_labels or all(units(x["text"]) <= LABEL_ROOM[len(part)] for x in part)

    layouts = (list(_chunks(row, ceil(len(row) / rows))) for rows in count(1))
    return next(layout for layout in layouts if all(map(fits, layout)))


def _most_in_row(buttons: Sequence[Json]) -> int:
    return _IN_ROW_WITH_LINK if any(x["type"] == "link" for x in buttons) else _IN_ROW


def _chunks(buttons: list[Json], size: int) -> Iterator[list[Json]]:
    return (buttons[start : start + size] for start in range(0, len(buttons), size))
