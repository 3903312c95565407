"""Puts the desk's screens in chats, and keeps every copy of a lead's card true."""

from collections.abc import Sequence
from dataclasses import replace

from bot.channels.telegram.render import message_body
from bot.desk.card import blank_card, lead_card
from bot.desk.people import may_see
from bot.intake.post import Post
from bot.intake.turn import Turn
from bot.storage.lead_cards import View
from bot.storage.leads import Lead
from bot.storage.outbox import Kind
from dialogs.screen import Screen, paragraph


def show(turn: Turn, screen: Screen, lead_ids: Sequence[int] = (), view: View = View.DETAIL) -> None:
    """In the user's private chat: in place of the message that they tapped there, or else as a new one."""
    store, chat_id = turn.store, turn.origin.user_id
    message_id = turn.origin.tapped_id if turn.origin.is_private else None
    if message_id is not None:
        for copy_id in store.lead_cards.forget(chat_id, message_id):
            store.outbox.withdraw(chat_id, Kind.COPY, copy_id)
    _draw(turn, chat_id, screen, lead_ids, view, message_id)


def show_lead(turn: Turn, lead: Lead, news: str = "") -> None:
    chat_id = turn.origin.user_id
    if may_see(turn, chat_id, lead):
        show(turn, lead_card(turn, turn.t, chat_id, lead, news), [lead.id], View.CARD)
    else:
        show(turn, blank_card(turn, turn.t, lead))


def send_lead(post: Post, chat_id: int, lead: Lead, news: str, view: View = View.CARD) -> None:
    """A new message. `news` is the id of the text that goes above the card."""
    t = post.texts_for(chat_id)
    _draw(post, chat_id, lead_card(post, t, chat_id, lead, t(news)), [lead.id], view, None)


def tell(post: Post, chat_id: int, key: str, **args: str | int) -> None:
    """One paragraph, in the reader's language. It must name no client."""
    post.send_to(chat_id, Screen([paragraph(post.texts_for(chat_id).private(key, **args))]))


def refresh(post: Post, lead: Lead) -> None:
    """Redraws the lead's cards, and blanks it where it may no longer be seen.

    For an erased lead it overwrites every message that showed it, lists too.
    """
    for copy in post.store.lead_cards.of(lead.id):
        t, is_visible = post.texts_for(copy.chat_id), may_see(post, copy.chat_id, lead)
        if not lead.erased_at and (copy.view == View.LIST or (copy.view == View.DETAIL and is_visible)):
            continue
        if is_visible:
            screen = lead_card(post, t, copy.chat_id, lead)
        else:
            screen = blank_card(post, t, lead)
            post.store.lead_cards.set_view(copy.id, View.BLANK)
        body = _body(copy.chat_id, screen)
        post.store.outbox.add(copy.chat_id, Kind.COPY, "editMessageText", body, post.now, copy.id, lead.id)


def _draw(
    post: Post, chat_id: int, screen: Screen, lead_ids: Sequence[int], view: View, message_id: int | None
) -> None:
    only = lead_ids[0] if len(lead_ids) == 1 else None
    body = _body(chat_id, screen)
    entry_id = post.store.outbox.add(chat_id, Kind.DESK, "sendMessage", body, post.now, message_id, only)
    for lead_id in lead_ids:
        post.store.lead_cards.add(lead_id, chat_id, view, entry_id, message_id)


def _body(chat_id: int, screen: Screen) -> str:
    return message_body(chat_id, replace(screen, buttons=[row for row in screen.buttons if row]))
