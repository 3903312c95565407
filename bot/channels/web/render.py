"""A screen as JSON for the site's page, all in plain text. See docs/developers/web-screens.md."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import segno

from dialogs.buttons import ButtonData
from dialogs.screen import (
    Block,
    Button,
    Control,
    MarkedRow,
    Row,
    Screen,
    ScreenTable,
    Span,
    role_of,
    row_text,
    spans,
)
from dialogs.texts import Texts, texts

Json = dict[str, Any]

_LINK_SCHEMES = ("https://", "tel:", "mailto:")
# A messenger makes these live by itself: an address less any closing punctuation, and a command.
_LIVE = re.compile(r"""(https://[^\s<>]*[^\s<>.,;:!?»”"')]|(?<![^\s«“])/[a-z]+\b(?![/@-]))""")
_TITLES = ("title", "warning_title", "answers_title")
_AMOUNTS = ("amount", "subtotal", "total")
_NOTICES = ("notice", "warning", "error")
# These have a place of their own on the page, or none.
_NOT_IN_BLOCKS = ("progress", "running_price", "author")


def render(screen: Screen) -> Json:
    rows = [row for block in screen.blocks for row in block.rows if isinstance(row, MarkedRow)]
    first = {row.role: row for row in reversed(rows)}
    heading, progress, author = first.get("heading"), first.get("progress"), first.get("author")
    price = first.get("price") or first.get("running_price")
    info, field = screen.info, screen.field
    # What a person wrote stays as they wrote it.
    t = texts(info.language) if info and not author else None
    return {
        "language": info and info.language,
        "step": (info and info.step) or None,
        "stage": (info and info.stage) or None,
        "author": author and _label(author),
        "heading": heading and _label(heading),
        "progress": progress and {"step": int(progress.label), "steps": int(progress.amount)},
        "price": price and {**_parts(price), "final": price.role == "price"},
        "blocks": [part for block in screen.blocks for part in _block(block, (heading, price), t)],
        "buttons": [shown for row in screen.buttons if (shown := [_button(x) for x in row if _is_usable(x)])],
        "field": field
        and {
            "kind": field.kind,
            "label": field.label,
            "placeholder": field.placeholder,
            "optional": field.is_optional,
        },
    }


def _label(row: MarkedRow) -> str:
    return row.label or row_text(row)


def _parts(row: MarkedRow) -> Json:
    return {"label": row.label, "amount": row.amount, "note": row.note}


def _block(block: Block, placed: Sequence[Row | None], t: Texts | None) -> Iterator[Json]:
    if block.table:
        yield _table(block.table)
        return
    rows = [x for x in block.rows if role_of(x) not in _NOT_IN_BLOCKS and not any(x is y for y in placed)]
    for title, section in _sections(rows):
        parts = _grouped(section, t)
        if parts and (title or block.folded):
            yield {
                "type": "fold" if block.folded else "section",
                "title": _label(title) if title else "",
                "warning": bool(title and title.role == "warning_title"),
                "answers": bool(title and title.role == "answers_title"),
                "blocks": parts,
            }
        else:
            yield from parts


def _sections(rows: Iterable[Row]) -> list[tuple[MarkedRow | None, list[Row]]]:
    """Split the rows at their titles. Those before the first title have none."""
    sections: list[tuple[MarkedRow | None, list[Row]]] = [(None, [])]
    for row in rows:
        if isinstance(row, MarkedRow) and row.role in _TITLES:
            sections.append((row, []))
        elif row:
            sections[-1][1].append(row)
    return sections


def _grouped(rows: Iterable[Row], t: Texts | None) -> list[Json]:
    """Return a block for each run of rows of one kind."""
    blocks: list[Json] = []
    for head, item in (_row(row, t) for row in rows):
        if blocks and head.items() <= blocks[-1].items():
            blocks[-1]["rows"].append(item)
        else:
            blocks.append({**head, "rows": [item]})
    return blocks


def _row(row: Row, t: Texts | None) -> tuple[Json, Json | list[Json]]:
    """Return the keys of the block that the row belongs in, and the row itself."""
    if isinstance(row, MarkedRow):
        if row.role in _AMOUNTS:
            return {"type": "amounts"}, {"kind": row.role, **_parts(row)}
        if row.role in _NOTICES:
            return {"type": "notice", "level": row.role}, _spans(_label(row), t)
        if row.role == "small_print":
            return {"type": "small_print"}, _spans(_label(row), t)
    return {"type": "text"}, _spans(row, t)


def _spans(row: Row, t: Texts | None) -> list[Json]:
    found: list[Json] = []
    for span in spans(row):
        # The text of a Span is shown word for word.
        found += _with_links(span, t) if isinstance(span, str) else [_span(span)]
    return found


def _with_links(text: str, t: Texts | None) -> Iterator[Json]:
    """Split the text at its addresses and, given the texts that label them, at its commands."""
    for position, piece in enumerate(_LIVE.split(text)):
        if position % 2 and not piece.startswith("/"):
            yield {"text": piece, "url": piece}
        elif position % 2 and t and t.has(key := f"command-label.{piece[1:]}"):
            yield {"text": t(key), "command": piece}
        elif piece:
            yield {"text": piece}


def _span(span: Span) -> Json:
    style = {} if span.style == "plain" else {"style": span.style}
    return {"text": span.text, **style, **({"url": span.url} if span.url.startswith(_LINK_SCHEMES) else {})}


def _table(table: ScreenTable) -> Json:
    return {
        "type": "table",
        "title": table.title,
        "columns": [column._asdict() for column in table.columns],
        "rows": [{"label": label, "cells": [x._asdict() for x in cells]} for label, cells in table.rows],
        "footer": list(table.footer),
    }


def _is_usable(button: Button) -> bool:
    return not button.url or button.url.startswith(_LINK_SCHEMES)


def _qr_code(url: str) -> str:
    """A pixel for each module, which the page enlarges. A fixed mask saves trying all eight."""
    return segno.make_qr(url, error="m", mask=2).png_data_uri()


def _button(button: Button) -> Json:
    control = button.control or Control()
    target = "url" if button.url else "copy" if button.copy else "data"
    qr = control.kind == "messenger" and _qr_code(button.url)
    extras = {"amount": control.amount, "hint": control.hint, "column": control.column, "qr": qr}
    return {
        "kind": control.kind or "action",
        "key": control.key or ButtonData.values_in(button.data) or getattr(button, target),
        "label": control.label or button.label,
        target: getattr(button, target),
        "primary": button.primary,
        **({"on": control.is_on} if control.kind in ("toggle", "choice") else {}),
        **{name: value for name, value in extras.items() if value},
    }
