"""The team's group chat: setting it, following it to a new id, and losing it."""

from bot.agency.people import Chat, group_reader
from bot.agency.rights import Action, scope
from bot.desk.lookups import people_who_may
from bot.desk.relaying import withdraw_hidden_in
from bot.desk.showing import redraw_stale
from bot.desk.transaction import Transaction
from bot.desk.workflow.announcing import announce_many
from bot.storage.announcements import Audience
from bot.storage.lead_lists import Selection
from bot.storage.team_group import TeamGroup


def set_group(tx: Transaction, chat: Chat | None, language: str | None = None) -> None:
    """Make this chat the team's group, or have none. The pool moves out of the former group."""
    old = tx.store.team_group.get()
    former = old.chats if old else []
    if chat and chat in former:
        tx.store.team_group.set(TeamGroup([*(x for x in former if x != chat), chat], language))
        return
    tx.store.team_group.set(TeamGroup([chat], language) if chat else None)
    for old_chat in former:
        tx.store.messages.mark_chat_stale(old_chat)
        withdraw_hidden_in(tx, old_chat)
    redraw_stale(tx)
    if old:
        announce_many(tx, _pool(tx), "desk-news.waiting")


def follow_group(tx: Transaction, old: Chat, new_id: str) -> None:
    """Send to a group's new id. Old cards may no longer be editable, so the pool is posted again."""
    store, new = tx.store, Chat(old.channel, new_id)
    store.outbox.redirect(old, new)
    group = store.team_group.get()
    if group and group.chat == old:
        store.team_group.set(TeamGroup([*group.chats, new], group.language))
        on_their_way = set(store.announcements.of(Audience.GROUP))
        announce_many(tx, [x for x in _pool(tx) if x not in on_their_way], "desk-news.waiting")


def lose_group(tx: Transaction, chat: Chat) -> None:
    """Tell the admins if the chat that the bot was removed from is the team's."""
    group = tx.store.team_group.get()
    if group and group.chat == chat:
        for admin in people_who_may(tx.store, Action.MANAGE_TEAM):
            tx.tell(tx.store.people.chat_of(admin.id), "desk-group.lost")
        set_group(tx, None)


def _pool(tx: Transaction) -> list[int]:
    return sorted(tx.store.lead_lists.ids(Selection(scope(group_reader(None), Action.SEE))))
