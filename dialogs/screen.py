"""What to show, in terms that no messenger owns. All text is plain: escaping is the shell's job.

Rows and labels are complete as text, which is all that a messenger shows. Beside that, a screen says what
its parts mean, for a channel that draws controls: see `MarkedRow`, `Control` and `InputField`.

A screen and its parts are never changed. They are not frozen only because that makes them slow to create.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple


@dataclass(slots=True, unsafe_hash=True)
class Span:
    text: str
    style: Literal["plain", "bold", "italic", "code"] = "plain"
    url: str = ""


RowText = str | Span | tuple[str | Span, ...]

Role = Literal[
    # The screen's question or subject.
    "heading",
    # Of the rows below: any rows, what is not covered or was declined, and the client's answers so far.
    "title",
    "warning_title",
    "answers_title",
    # `label` is the step's number, and `amount` the number of steps.
    "progress",
    # The price so far, and an offer's price. `note` is the term, and an offer's `label` its tariff.
    "running_price",
    "price",
    # Lines of a table of amounts. `note` is the working.
    "amount",
    "subtotal",
    "total",
    "notice",
    "warning",
    "error",
    "small_print",
    # It heads a message that a person wrote, and `label` names them.
    "author",
]


@dataclass(slots=True, unsafe_hash=True)
class MarkedRow:
    """A row with its meaning. `label`, `amount` and `note` hold its parts, with no signs between them."""

    text: RowText
    role: Role
    label: str = ""
    amount: str = ""
    note: str = ""


# One line of a message.
Row = RowText | MarkedRow


class TableCell(NamedTuple):
    """`note` goes under the text in small type. A cell with nothing in it means "does not apply"."""

    text: str = ""
    # "yes" and "no" are shown as signs. "warning" draws the eye to the note.
    mark: Literal["", "yes", "no", "warning"] = ""
    note: str = ""


class TableColumn(NamedTuple):
    """Only a recommended column has a `badge`, which says so."""

    number: int
    title: str
    note: str = ""
    badge: str = ""


class TableRow(NamedTuple):
    label: str
    cells: tuple[TableCell, ...]


class ScreenTable(NamedTuple):
    """Things to choose among, one in each column. The first row is the main one, such as the price."""

    title: str
    columns: tuple[TableColumn, ...]
    rows: tuple[TableRow, ...]
    footer: tuple[str, ...]
    # For hyphenation.
    language: str


@dataclass(slots=True, unsafe_hash=True)
class Block:
    """A paragraph. A folded one opens on a tap. With a `table`, the rows say the same as text."""

    rows: Sequence[Row]
    folded: bool = False
    table: ScreenTable | None = None


ControlKind = Literal[
    "action", "toggle", "choice", "back", "forward", "previous", "next", "secondary", "danger", "messenger"
]


class Control(NamedTuple):
    """What a button is, and the parts that its label is made of."""

    # None leaves it to the button's action.
    kind: ControlKind | None = None
    # Whole, with no sign, price or ellipsis. Empty if the button's own label is that.
    label: str = ""
    # A toggle is on, or a choice is the present one.
    is_on: bool = False
    # The price that it leads to, its difference in price, or the present value of what it opens.
    amount: str = ""
    hint: str = ""
    # The same for a toggle in both its states. Empty if the button's data will do.
    key: str = ""
    # The number of the table's column that it chooses.
    column: int = 0


class Button(NamedTuple):
    """Sends `data` back, opens `url`, or puts `copy` on the clipboard."""

    label: str
    data: str = ""
    url: str = ""
    primary: bool = False
    copy: str = ""
    control: Control | None = None


FieldKind = Literal["money", "area", "number", "phone", "name", "date", "text", "message"]


class InputField(NamedTuple):
    """What a screen expects to be typed. A "message" goes to a person."""

    kind: FieldKind
    label: str
    placeholder: str = ""
    # The screen's buttons are the usual way to answer.
    is_optional: bool = False


class ScreenInfo(NamedTuple):
    """The language and, for the dialog's card, its step and the furthest of `funnel.STAGES` reached."""

    language: str
    step: str = ""
    stage: str = ""


@dataclass(frozen=True, slots=True)
class ContactKeys:
    """Keys in place of the phone's keyboard: one shares the user's number, the other sends its label."""

    share: str
    back: str
    placeholder: str


@dataclass(slots=True, unsafe_hash=True)
class Screen:
    """Has buttons, or contact keys, or takes the contact keys away; never two of these."""

    blocks: Sequence[Block]
    buttons: Sequence[Sequence[Button]] = ()
    contact_keys: ContactKeys | None = None
    removes_keys: bool = False
    field: InputField | None = None
    info: ScreenInfo | None = None

    @property
    def text(self) -> str:
        return "\n\n".join("\n".join(map(row_text, block.rows)) for block in self.blocks)

    @property
    def table(self) -> ScreenTable | None:
        """A screen has at most one."""
        return next((block.table for block in self.blocks if block.table), None)


def spans(row: Row) -> tuple[str | Span, ...]:
    text = row.text if isinstance(row, MarkedRow) else row
    return text if isinstance(text, tuple) else (text,)


def row_text(row: Row) -> str:
    text = row.text if isinstance(row, MarkedRow) else row
    if isinstance(text, str):
        return text
    return "".join(p if isinstance(p, str) else p.text for p in spans(text))


def role_of(row: Row) -> Role | None:
    return row.role if isinstance(row, MarkedRow) else None


def bold(text: str) -> Span:
    return Span(text, "bold")


def italic(text: str) -> Span:
    return Span(text, "italic")


def heading(text: str) -> MarkedRow:
    return MarkedRow(bold(text), "heading")


def warning(text: str) -> MarkedRow:
    return MarkedRow(f"⚠️ {text}", "warning", text)


def small_print(text: str) -> MarkedRow:
    return MarkedRow(italic(text), "small_print")


def paragraph(*rows: Row) -> Block:
    return Block(rows)


def table_block(table: ScreenTable) -> Block:
    """Return the table with its text form: a paragraph for each column, then the footer."""
    columns = (_column_rows(table, n) for n in range(len(table.columns)))
    parts: list[Sequence[Row]] = [[table.title], *columns, table.footer]
    return Block([row for part in parts if part for row in ("", *part)][1:], table=table)


def _column_rows(table: ScreenTable, position: int) -> list[Row]:
    column = table.columns[position]
    remarks = "".join(f" · {text}" for text in (column.note, column.badge) if text)
    rows: list[Row] = [(bold(f"{column.number}. {column.title}"), remarks)]
    for label, cells in table.rows:
        text, mark, note = cells[position]
        sign = {"yes": "✓ ", "no": "✗ "}.get(mark, "")
        if sign or text:
            rows.append(sign + label + (f": {text}" if text else "") + (f" ({note})" if note else ""))
    return rows


def in_rows(buttons: Sequence[Button], width: int) -> list[list[Button]]:
    return [list(buttons[start : start + width]) for start in range(0, len(buttons), width)]
