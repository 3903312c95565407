"""Puts views in chats, and keeps the messages true when what they show changes, is hidden or is erased."""

from dataclasses import replace
from typing import NamedTuple

from bot.agency.leads import Lead
from bot.agency.people import STRANGER, Chat
from bot.agency.rights import visible
from bot.desk.pages.table import OUTDATED, PAGES, Redraw
from bot.desk.relaying import withdraw_hidden
from bot.desk.transaction import Transaction
from bot.desk.turn import Turn
from bot.desk.viewer import Viewer
from bot.desk.views import View, view
from bot.storage.messages import TrackedMessage
from bot.storage.outbox import Kind
from dialogs.errors import Refused
from dialogs.screen import Screen, paragraph
from dialogs.texts import Texts

# Drawing holds up the event loop, so a timer takes the rest.
STALE_AT_ONCE = 50


class Drawing(NamedTuple):
    screen: Screen
    # It knows whom the screen shows.
    viewer: Viewer
    # What to draw when the message has to be redrawn.
    later: View


def draw(tx: Transaction, chat: Chat, shown: View, t: Texts | None = None) -> Drawing:
    """Draw a view for a chat's reader, changing nothing. Raise Refused if they may not see it."""
    viewer, route = Viewer(tx, chat, t), PAGES.match(shown.address)
    assert route, "a view always names a page"
    screen = route.target.draw(viewer, *route.arguments(viewer))
    if shown.news:
        screen = replace(screen, blocks=[paragraph(viewer.t(shown.news)), *screen.blocks])
    return Drawing(
        screen, viewer, View(OUTDATED) if route.target.redraw is Redraw.BLANK_ON_ERASURE else shown
    )


def show(turn: Turn, shown: View) -> None:
    """Show a view in the sender's private chat: in place of the message that they tapped there, if any."""
    chat, tapped_id = turn.private_chat, turn.event.tapped_id if turn.event.is_private else None
    drawing = draw(turn, chat, shown, turn.t)
    _queue(turn, turn.store.messages.find_or_add(chat, tapped_id), Kind.SCREEN, drawing)


def send(
    tx: Transaction, chat: Chat, shown: View, t: Texts | None = None, announces: int | None = None
) -> None:
    """Send a view as a new message. Its delivery ends the announcement of the lead `announces`."""
    drawing = draw(tx, chat, shown, t)
    _queue(tx, tx.store.messages.find_or_add(chat, None), Kind.SCREEN, drawing, announces)


def refresh(tx: Transaction, lead: Lead) -> None:
    """After a change of the lead: redraw its cards, and blank its pages where it is no longer visible."""
    withdraw_hidden(tx, lead)
    for message in tx.store.messages.about_lead(lead.id):
        route = PAGES.match(message.view)
        when = route.target.redraw if route else None
        if when not in (Redraw.ON_CHANGE, Redraw.WHEN_HIDDEN):
            continue
        if not visible(tx.reader_of(message.chat), lead):
            _blank(tx, message, view("notice:gone", lead.id, lead.agent_id or 0))
        elif when is Redraw.ON_CHANGE:
            _redraw(tx, message)


def redraw_stale(tx: Transaction) -> bool:
    """Redraw messages that show somebody erased, or whose reader lost a right. True if some remain."""
    stale = tx.store.messages.stale(STALE_AT_ONCE)
    for message in stale:
        _redraw(tx, message)
    return len(stale) >= STALE_AT_ONCE


def retry_refused_edits(tx: Transaction) -> bool:
    """Try again, at growing intervals, the edits that a chat has refused. True if some remain."""
    tx.store.messages.retry_due(tx.seconds)
    return redraw_stale(tx)


def _redraw(tx: Transaction, message: TrackedMessage) -> None:
    is_awaited = tx.store.outbox.has_screen_for(message.id)
    try:
        drawing = draw(tx, message.chat, View(message.view, message.news if is_awaited else ""))
    except Refused:
        drawing = None
    if drawing is None or drawing.viewer.person is STRANGER or message.view == OUTDATED:
        _blank(tx, message, View(OUTDATED))
    else:
        _queue(tx, message.id, Kind.SCREEN if is_awaited else Kind.REDRAW, drawing, message.announces)


def _blank(tx: Transaction, message: TrackedMessage, notice: View) -> None:
    """Overwrite the message with a notice. One that has not been sent yet is never sent."""
    _queue(tx, message.id, Kind.REDRAW, draw(tx, message.chat, notice))


def _queue(
    tx: Transaction, message_id: int, kind: Kind, drawing: Drawing, announces: int | None = None
) -> None:
    screen, viewer, later = drawing
    if not (viewer.shown_leads or viewer.shown_people):
        # Nothing will call for a redraw, and the address may hold a secret.
        later = View("")
    tx.store.messages.set_content(message_id, *later, announces, viewer.shown_leads, viewer.shown_people)
    tx.store.outbox.add(
        viewer.chat, kind, tx.dump_for(viewer.chat, screen, viewer.t), tx.seconds, message_id=message_id
    )
