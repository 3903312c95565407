"""What to show, in terms that no messenger owns. All text is plain: escaping is the shell's job."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple


@dataclass(frozen=True, slots=True)
class Span:
    text: str
    style: Literal["plain", "bold", "italic", "code"] = "plain"
    url: str = ""


# One line of a message.
Row = str | Span | tuple[str | Span, ...]


@dataclass(frozen=True, slots=True)
class Block:
    """A paragraph. A folded one opens on a tap."""

    rows: Sequence[Row]
    folded: bool = False


class Button(NamedTuple):
    """Sends `data` back, opens `url`, or puts `copy` on the clipboard."""

    label: str
    data: str = ""
    url: str = ""
    primary: bool = False
    copy: str = ""


@dataclass(frozen=True, slots=True)
class ContactKeys:
    """Keys in place of the phone's keyboard: one shares the user's number, the other sends its label."""

    share: str
    back: str
    placeholder: str


@dataclass(frozen=True, slots=True)
class Screen:
    """Has buttons, or contact keys, or takes the contact keys away; never two of these."""

    blocks: Sequence[Block]
    buttons: Sequence[Sequence[Button]] = ()
    contact_keys: ContactKeys | None = None
    removes_keys: bool = False

    @property
    def text(self) -> str:
        return "\n\n".join("\n".join(map(row_text, block.rows)) for block in self.blocks)


def spans(row: Row) -> tuple[str | Span, ...]:
    return row if isinstance(row, tuple) else (row,)


def row_text(row: Row) -> str:
    return row if isinstance(row, str) else "".join(p if isinstance(p, str) else p.text for p in spans(row))


def bold(text: str) -> Span:
    return Span(text, "bold")


def italic(text: str) -> Span:
    return Span(text, "italic")


def paragraph(*rows: Row) -> Block:
    return Block(rows)


def in_rows(buttons: Sequence[Button], width: int) -> list[list[Button]]:
    return [list(buttons[start : start + width]) for start in range(0, len(buttons), width)]
