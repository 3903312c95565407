"""Who is on the staff, and which leads each may see."""

from bot.intake.post import Post
from bot.storage.leads import Lead
from bot.storage.options import TEAM_GROUP
from bot.storage.staff import Member
from dialogs.context import Role
from dialogs.texts import Texts

NAME_ROOM = 32


def team_group(post: Post) -> int | None:
    stored = post.store.options.get(TEAM_GROUP)
    return int(stored) if stored else None


def members(post: Post) -> list[Member]:
    """The present staff, less admins who have never written to the bot."""
    return [member for member in post.store.staff.everyone() if post.role_of(member.id).is_staff]


def staff_ids(post: Post) -> list[int]:
    return sorted(post.settings.admins.union(member.id for member in members(post)))


def may_see(post: Post, chat_id: int, lead: Lead) -> bool:
    """An admin sees all, an agent the pool and their own, the team's group the pool."""
    role = post.role_of(chat_id)
    if lead.agent_id is None:
        return role.is_staff or chat_id == team_group(post)
    return role is Role.ADMIN or (role.is_staff and lead.agent_id == chat_id)


def clipped(text: str, room: int) -> str:
    """On one line."""
    text = " ".join(text.split())
    return text if len(text) <= room else f"{text[: room - 1].rstrip()}…"


def staff_name(post: Post, t: Texts, user_id: int | None) -> str:
    member = post.store.staff.get(user_id)
    return clipped(member.name, NAME_ROOM) if member else t("desk-someone")
