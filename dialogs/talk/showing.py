"""Puts replies where a phone shows them: just above a short card, or at the foot of a long one."""

from dataclasses import replace

from dialogs.paging import length
from dialogs.screen import Block, Screen, bold, paragraph
from dialogs.session import Session
from dialogs.wording import brief

# With more than this in view, a card pushes the message above it off a phone's screen.
_SHORT_CARD = 400
_MESSAGE_ROOM = 3900


def with_replies(session: Session, card: Screen) -> Screen:
    """Return the card with the replies' buttons, and with their text unless that goes in messages."""
    if not session.said:
        return card
    # A spoken sum waits on a side screen, and no button may take it unconfirmed.
    step = session.step_properties
    is_at_phone = step.awaits_phone if session.has_controls else card.contact_keys
    if session.talk_buttons and not (is_at_phone or step.is_side_screen):
        added = [[session.button(*x)] for x in dict.fromkeys(session.talk_buttons)]
        card = replace(card, buttons=[*added, *card.buttons])
    is_long = sum(length(block.rows) for block in card.blocks if not block.folded) > _SHORT_CARD
    if (
        is_long
        and not (card.table or session.has_controls)
        and brief.size([*card.blocks, *session.said]) <= _MESSAGE_ROOM
    ):
        # Under a long text, the reply needs a bold start to be noticed.
        (first, *rows), others = session.said[0].rows, session.said[1:]
        start = paragraph(bold(first) if isinstance(first, str) else first, *rows)
        return replace(card, blocks=[*card.blocks, start, *others])
    blocks: list[Block] = []
    for block in session.said:
        if blocks and brief.size([*blocks, block]) > _MESSAGE_ROOM:
            session.messages.append(Screen(blocks))
            blocks = []
        blocks.append(block)
    session.messages.append(Screen(blocks))
    return card
