"""Completes a card for a channel that draws controls: its buttons' kinds, its heading and its field."""

from dataclasses import replace

from dialogs import funnel
from dialogs.buttons import ButtonData
from dialogs.screen import (
    Button,
    Control,
    ControlKind,
    InputField,
    Screen,
    ScreenInfo,
    heading,
    paragraph,
    role_of,
)
from dialogs.session import Session

# By action, for a button whose step names no kind.
_KINDS: dict[str, ControlKind] = {
    **dict.fromkeys(("set", "rooms", "area", "level", "day", "purpose", "alone"), "choice"),
    "back": "back",
    "next": "forward",
    "skip": "forward",
    "agent": "secondary",
    "delete": "danger",
    "remove": "danger",
}


def with_controls(session: Session, card: Screen, field: InputField | None) -> Screen:
    t, dialog, blocks = session.t, session.dialog, card.blocks
    if not any(role_of(row) == "heading" for block in blocks for row in block.rows):
        key = f"screen-heading.{dialog.step}"
        blocks = [paragraph(heading(t(key if t.has(key) else "screen-heading"))), *blocks]
    return replace(
        card,
        blocks=blocks,
        buttons=[[_with_control(button) for button in row] for row in card.buttons],
        field=field,
        info=ScreenInfo(t.language, dialog.step, funnel.STAGES[max(dialog.stages - 1, 0)]),
    )


def _with_control(button: Button) -> Button:
    control, action = button.control or Control(), ButtonData.values_in(button.data).partition(":")[0]
    kind = control.kind or _KINDS.get(action, "action")
    return button._replace(control=control._replace(kind=kind, label=control.label or button.label))
