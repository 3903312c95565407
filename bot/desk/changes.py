"""Every change of a lead passes here, so that its history, its cards and the CRM all learn of it."""

from bot.crm.queue import enqueue
from bot.desk.showing import refresh
from bot.intake.post import Post
from bot.storage.history import Event, Happening
from bot.storage.leads import Lead, Status


def stored(post: Post, lead_id: int) -> Lead:
    """One that is known to exist."""
    lead = post.store.leads.get(lead_id)
    assert lead
    return lead


def record(
    post: Post, lead_id: int, kind: Happening, *, agent_id: int | None = None, text: str | None = None
) -> None:
    actor_id = post.context.user_id if post.context.role.is_staff else None
    post.store.history.add(lead_id, Event(post.context.now, kind, actor_id, agent_id, text))


def publish(post: Post, lead_id: int) -> Lead:
    lead = stored(post, lead_id)
    refresh(post, lead)
    enqueue(post, lead_id)
    return lead


def move(
    post: Post, lead_id: int, kind: Happening, status: Status, agent_id: int | None, reason: str | None = None
) -> Lead:
    """The lead as it then is. One that becomes new has still to be announced."""
    post.store.leads.move(lead_id, status, agent_id, reason, post.context.now)
    record(post, lead_id, kind, agent_id=agent_id, text=reason)
    if status is Status.NEW:
        post.store.untaken.add(lead_id, post.now)
    else:
        post.store.untaken.remove(lead_id)
    return publish(post, lead_id)
