"""The content of outbox entries, as JSON. Entries outlive an upgrade, so a new field goes last."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple

from pydantic import TypeAdapter
from pydantic_core import from_json, to_json

from bot.agency.attachments import Attachment, Media, dump_attachments, load_attachments
from dialogs.screen import (
    Block,
    Button,
    ContactKeys,
    Control,
    InputField,
    MarkedRow,
    Row,
    RowText,
    Screen,
    ScreenInfo,
    ScreenTable,
    Span,
    spans,
)


class Suggestion(NamedTuple):
    """A line in the list of inline results, and the screen that picking it sends."""

    title: str
    description: str
    screen: Screen


class Suggestions(NamedTuple):
    """The answer to an inline query. `hint` labels a button above it, which opens the link `payload`."""

    items: Sequence[Suggestion]
    hint: str
    payload: str


class MenuItem(NamedTuple):
    command: str
    description: str


class RelayContent(NamedTuple):
    """What is still to be sent of a relayed message."""

    # None once it has gone.
    header: Screen | None
    text: str
    attachments: tuple[Attachment, ...]
    # The channel's id of the message to show it as a reply to.
    reply_to: str | None = None


def dump(content: object) -> str:
    return to_json(content).decode()


def load_text(content: str) -> str:
    return str(from_json(content))


def load_menu(content: str) -> list[MenuItem]:
    return [MenuItem(*item) for item in from_json(content)]


def dump_screen(screen: Screen, *, with_meaning: bool = False) -> str:
    """Only `with_meaning` does it keep the rows' roles, the buttons' controls, the field and the info."""
    return dump(_pack(screen, with_meaning))


def load_screen(content: str) -> Screen:
    return _unpack(from_json(content, cache_strings=False))


def load_table(content: str) -> ScreenTable | None:
    """Return a screen's table. A screen with none is not parsed: quotes in its texts are escaped."""
    return load_screen(content).table if '{"table":' in content else None


def dump_suggestions(answer: Suggestions) -> str:
    return dump([[[x.title, x.description, _pack(x.screen)] for x in answer.items], *answer[1:]])


def load_suggestions(content: str) -> Suggestions:
    items, hint, payload = from_json(content, cache_strings=False)
    return Suggestions(
        [Suggestion(title, about, _unpack(screen)) for title, about, screen in items], hint, payload
    )


def dump_relay(relay: RelayContent) -> str:
    header, text, attachments, reply_to = relay
    return dump([header and _pack(header, with_meaning=True), text, dump_attachments(attachments), reply_to])


def load_relay(content: str) -> RelayContent:
    header, text, attachments, reply_to = from_json(content, cache_strings=False)
    return RelayContent(header and _unpack(header), text, load_attachments(attachments), reply_to)


def load_withdrawal(content: str) -> tuple[str, Media | None]:
    """Return the notice to leave in a message's place, and the kind of file that the message holds."""
    notice, media = from_json(content)
    return notice, media and Media(media)


def _pack(screen: Screen, with_meaning: bool = False) -> list[Any]:
    keys, pack_row = screen.contact_keys, _pack_marked_row if with_meaning else _pack_row
    packed = [
        [_pack_block(block, pack_row) for block in screen.blocks],
        # A button's control is its last field.
        [row if with_meaning else [button[:-1] for button in row] for row in screen.buttons if row],
        keys and [keys.share, keys.back, keys.placeholder],
        screen.removes_keys,
    ]
    return [*packed, screen.field, screen.info] if with_meaning else packed


def _unpack(packed: list[Any]) -> Screen:
    blocks, buttons, keys, removes_keys, *meaning = packed
    field, info = meaning or (None, None)
    return Screen(
        [_unpack_block(*block) for block in blocks],
        [[Button(*x) for x in row] if not meaning else [*map(_unpack_button, row)] for row in buttons],
        keys and ContactKeys(*keys),
        removes_keys,
        field and InputField(*field),
        info and ScreenInfo(*info),
    )


def _unpack_button(packed: list[Any]) -> Button:
    return Button._make([*packed[:-1], packed[-1] and Control(*packed[-1])])


def _pack_block(block: Block, pack_row: Callable[[Row], object]) -> list[Any]:
    packed = [[pack_row(row) for row in block.rows], block.folded]
    return [*packed, {"table": block.table}] if block.table else packed


def _unpack_block(rows: list[Any], folded: bool, extra: dict[str, Any] | None = None) -> Block:
    table = _table_adapter().validate_python(extra["table"]) if extra else None
    return Block([_unpack_row(row) for row in rows], folded, table)


@cache
def _table_adapter() -> TypeAdapter[ScreenTable]:
    return TypeAdapter(ScreenTable)


def _pack_row(row: Row) -> str | list[Any]:
    text = row.text if isinstance(row, MarkedRow) else row
    if isinstance(text, str):
        return text
    return [x if isinstance(x, str) else [x.text, x.style, x.url] for x in spans(text)]


def _pack_marked_row(row: Row) -> object:
    if isinstance(row, MarkedRow):
        return {"marked": [_pack_row(row), row.role, row.label, row.amount, row.note]}
    return _pack_row(row)


def _unpack_row(row: str | list[Any] | dict[str, Any]) -> Row:
    if isinstance(row, dict):
        text, *meaning = row["marked"]
        return MarkedRow(_unpack_text(text), *meaning)
    return _unpack_text(row)


def _unpack_text(text: str | list[Any]) -> RowText:
    return text if isinstance(text, str) else tuple(x if isinstance(x, str) else Span(*x) for x in text)
