"""Joining and leaving the staff, and the command menu that goes with a role."""

from bot.channels.telegram.api import encode
from bot.channels.telegram.commands import menu, staff_commands
from bot.desk.buttons import Denied
from bot.desk.calling import announce_pooled, tell_of_unheard
from bot.desk.changes import move
from bot.desk.showing import tell
from bot.intake.post import Post
from bot.intake.turn import Turn
from bot.storage.history import Happening
from bot.storage.lead_lists import Selection
from bot.storage.leads import OPEN, Status
from bot.storage.outbox import Kind
from dialogs.context import Role
from dialogs.screen import Screen, bold, paragraph


def join(turn: Turn, code: str) -> None:
    t, store, origin = turn.t, turn.store, turn.origin
    # An admin who tries the link out does not use it up.
    if turn.context.role.is_staff:
        raise Denied(t("desk-joined.already"))
    inviter = store.staff.redeem(code, turn.now)
    if inviter is None or turn.role_of(inviter) is not Role.ADMIN:
        raise Denied(t("desk-bad-invite"))
    store.staff.note(origin.user_id, origin.name)
    store.staff.set_agent(origin.user_id, True)
    blocks = [
        paragraph(bold(t("desk-joined")), t("desk-joined.how")),
        paragraph(*staff_commands(t, Role.AGENT)),
    ]
    if waiting := store.lead_lists.count(Selection([None])):
        blocks.append(paragraph(t("desk-joined.pool", count=waiting)))
    turn.send(Screen(blocks))
    tell(turn, inviter, "desk-joined.admin", name=origin.name, id=str(origin.user_id))


def dismiss(post: Post, user_id: int) -> None:
    """Closed leads keep their agent's name."""
    post.store.staff.set_agent(user_id, False)
    _set_menu(post, user_id, Role.CLIENT)
    tell(post, user_id, "desk-dismissed")
    post.store.prompts.drop(user_id)
    lead_ids = reversed(post.store.lead_lists.ids(Selection([user_id], OPEN)))
    leads = [move(post, lead_id, Happening.ORPHANED, Status.NEW, None) for lead_id in lead_ids]
    announce_pooled(post, leads, "desk-news.orphaned")


def greet(turn: Turn) -> None:
    """After every update in a private chat, which may have changed the user's role or language."""
    store, user_id = turn.store, turn.origin.user_id
    if not (role := turn.role_of(user_id)).is_staff:
        return
    if store.chats.language(user_id) != turn.context.language:
        store.chats.save_dialog(user_id, store.chats.dialog(user_id), turn.context.language, turn.now)
    _set_menu(turn, user_id, role)
    tell_of_unheard(turn, user_id)


def review_staff(post: Post) -> None:
    """A chore: admins come and go with the settings, which no update tells of."""
    for member in post.store.staff.everyone():
        if (role := post.role_of(member.id)).is_staff:
            if member.menu:
                _set_menu(post, member.id, role)
        elif member.menu or post.store.lead_lists.count(Selection([member.id], OPEN)):
            dismiss(post, member.id)


def _set_menu(post: Post, user_id: int, role: Role) -> None:
    t, member = post.texts_for(user_id), post.store.staff.get(user_id)
    wanted = f"{role}:{t.language}" if role.is_staff else None
    if member is None or member.menu == wanted:
        return
    post.store.staff.set_menu(user_id, wanted)
    scope = {"scope": {"type": "chat", "chat_id": user_id}}
    if role.is_staff:
        method, body = "setMyCommands", encode({"commands": menu(t, role), **scope})
    else:
        method, body = "deleteMyCommands", encode(scope)
    post.store.outbox.add(user_id, Kind.CLEANUP, method, body, post.now)
