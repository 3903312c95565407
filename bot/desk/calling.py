"""Makes sure that somebody hears of every new lead: its agent, or else the group, or else all the staff."""

from collections.abc import Sequence

from bot.desk.changes import move, record, stored
from bot.desk.people import may_see, staff_ids, team_group
from bot.desk.showing import send_lead, tell
from bot.intake.post import Post
from bot.storage.history import Happening
from bot.storage.lead_cards import View
from bot.storage.leads import Lead, Status
from bot.storage.untaken import Audience

# More leads than this at once are counted instead of shown.
CARDS_AT_ONCE = 5
_LEADS_A_CHORE = 20


def announce(post: Post, lead: Lead, news: str, *, but: int | None = None, use_group: bool = True) -> None:
    """`but` is somebody who knows already."""
    audience, chats = _audience(post, lead.agent_id, use_group)
    if chats == [but]:
        return
    post.store.untaken.called(lead.id, audience if chats else Audience.NOBODY)
    for chat_id in chats:
        if chat_id != but:
            send_lead(post, chat_id, lead, news, View.CALL)


def announce_pooled(post: Post, leads: Sequence[Lead], news: str) -> None:
    for lead in leads[:CARDS_AT_ONCE]:
        announce(post, lead, news)
    if rest := leads[CARDS_AT_ONCE:]:
        for chat_id in _audience(post, None, use_group=True)[1]:
            tell(post, chat_id, "desk-more-waiting", count=len(rest))


def tell_of_unheard(post: Post, chat_id: int) -> None:
    """To the first of the staff who appears after leads came with nobody to tell."""
    lead_ids = post.store.untaken.pop_unheard()
    for lead in (stored(post, lead_id) for lead_id in lead_ids[:CARDS_AT_ONCE]):
        if may_see(post, chat_id, lead):
            send_lead(post, chat_id, lead, "desk-news.waiting", View.CALL)
    if rest := lead_ids[CARDS_AT_ONCE:]:
        tell(post, chat_id, "desk-more-waiting", count=len(rest))


def call_others(post: Post) -> None:
    """A chore: where no announcement was delivered, tries the next audience."""
    for lead_id, audience in post.store.untaken.unreached(_LEADS_A_CHORE):
        if audience is Audience.AGENT:
            announce(post, move(post, lead_id, Happening.UNREACHED, Status.NEW, None), "desk-news.unreached")
        elif audience is Audience.GROUP:
            announce(post, stored(post, lead_id), "desk-news.no-group", use_group=False)
        else:
            post.store.untaken.called(lead_id, Audience.NOBODY)


def remind(post: Post) -> None:
    """A chore."""
    since = post.now - post.settings.remind_minutes * 60
    for lead_id in post.store.untaken.pop_overdue(since, _LEADS_A_CHORE):
        lead = stored(post, lead_id)
        record(post, lead_id, Happening.REMINDED)
        announce(post, lead, "desk-news.reminder")
        if lead.agent_id is not None:
            for admin_id in post.settings.admins - {lead.agent_id}:
                send_lead(post, admin_id, lead, "desk-news.neglected")


def _audience(post: Post, agent_id: int | None, use_group: bool) -> tuple[Audience, list[int]]:
    if agent_id is not None:
        # One who has just left hears nothing, and the lead then goes to the pool.
        return Audience.AGENT, [agent_id] if post.role_of(agent_id).is_staff else []
    if use_group and (group := team_group(post)):
        return Audience.GROUP, [group]
    return Audience.STAFF, staff_ids(post)
