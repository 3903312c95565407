"""A screen as JSON for the site's page, as docs/web-screens.md describes it. All its text is plain."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from dialogs.buttons import ButtonData
from dialogs.screen import Block, Button, Control, MarkedRow, Row, Screen, ScreenTable, Span, row_text, spans

Json = dict[str, Any]

_LINK_SCHEMES = ("https://", "tel:", "mailto:")
_AMOUNTS = ("amount", "subtotal", "total")
_NOTICES = ("notice", "warning", "error")
# These have a place of their own on the page, or none.
_NOT_IN_BLOCKS = ("progress", "running_price", "author", "text_only")


def render(screen: Screen) -> Json:
    rows = [row for block in screen.blocks for row in block.rows if isinstance(row, MarkedRow)]
    first = {row.role: row for row in reversed(rows)}
    heading, progress, author = first.get("heading"), first.get("progress"), first.get("author")
    price = first.get("price") or first.get("running_price")
    info, field = screen.info, screen.field
    return {
        "language": info and info.language,
        "step": info and info.step,
        "stage": info and info.stage,
        "author": author and _label(author),
        "heading": heading and _label(heading),
        "progress": progress and {"step": int(progress.label), "steps": int(progress.amount)},
        "price": price and {**_parts(price), "final": price.role == "price"},
        "blocks": [part for block in screen.blocks for part in _block(block, (heading, price))],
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


def _role(row: Row) -> str:
    return row.role if isinstance(row, MarkedRow) else ""


def _block(block: Block, placed: Sequence[Row | None]) -> Iterator[Json]:
    if block.table:
        yield _table(block.table)
        return
    rows = [x for x in block.rows if _role(x) not in _NOT_IN_BLOCKS and not any(x is y for y in placed)]
    for title, section in _sections(rows):
        parts = _grouped(section)
        if block.folded and parts:
            yield {"type": "fold", "title": title, "blocks": parts}
        elif title:
            yield {"type": "section", "title": title, "blocks": parts}
        else:
            yield from parts


def _sections(rows: Iterable[Row]) -> list[tuple[str, list[Row]]]:
    """Split the rows at their titles. Those before the first title have an empty one."""
    sections: list[tuple[str, list[Row]]] = [("", [])]
    for row in rows:
        if isinstance(row, MarkedRow) and row.role == "title":
            sections.append((_label(row), []))
        elif row:
            sections[-1][1].append(row)
    return sections


def _grouped(rows: Iterable[Row]) -> list[Json]:
    """Return a block for each run of rows of one kind."""
    blocks: list[Json] = []
    for row in rows:
        role = _role(row)
        item: object
        if isinstance(row, MarkedRow) and role in (*_AMOUNTS, "price"):
            head, item = {"type": "amounts"}, {**_parts(row), "kind": "total" if role == "price" else role}
        elif isinstance(row, MarkedRow) and role in _NOTICES:
            head, item = {"type": "notice", "level": role}, _spans(_label(row))
        elif isinstance(row, MarkedRow) and role == "small_print":
            head, item = {"type": "small_print"}, _spans(_label(row))
        else:
            head, item = {"type": "text"}, _spans(row)
        if blocks and head.items() <= blocks[-1].items():
            blocks[-1]["rows"].append(item)
        else:
            blocks.append({**head, "rows": [item]})
    return blocks


def _spans(row: Row) -> list[Json]:
    return [{"text": span} if isinstance(span, str) else _span(span) for span in spans(row)]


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


def _button(button: Button) -> Json:
    control = button.control or Control()
    target = "url" if button.url else "copy" if button.copy else "data"
    extras = {"amount": control.amount, "hint": control.hint, "column": control.column}
    return {
        "kind": control.kind,
        "key": control.key or ButtonData.values_in(button.data) or getattr(button, target),
        "label": control.label or button.label,
        target: getattr(button, target),
        "primary": button.primary,
        **({"on": control.is_on} if control.kind in ("toggle", "choice") else {}),
        **{name: value for name, value in extras.items() if value},
    }
