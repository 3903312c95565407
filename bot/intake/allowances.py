"""How much one user may store and ask for. A send rate of 0 lifts the daily limits."""

from typing import NamedTuple

from bot.intake.post import Post
from dialogs.effects import NoRoom, SaveQuote, SubmitLead


class Allowance(NamedTuple):
    client: int
    staff: int

    def of(self, post: Post) -> int:
        return self.staff if post.context.role.is_staff else self.client


SAVED_QUOTES = Allowance(500, 20_000)
LEADS_A_DAY = Allowance(20, 300)
FILES_A_DAY = Allowance(50, 500)


class PastLimit(Exception):
    """Undoes the update's job. Its text is for the user, and fits a toast."""


def no_room_for(post: Post, quote: SaveQuote, user_id: int) -> NoRoom | None:
    limit = SAVED_QUOTES.of(post)
    if quote.for_lead or post.store.quotes.count_beside(quote, user_id) < limit:
        return None
    return NoRoom(limit)


def allow_lead(post: Post, lead: SubmitLead, user_id: int) -> None:
    """A correction to an earlier lead is always allowed."""
    leads, limit = post.store.leads, LEADS_A_DAY.of(post)
    midnight = post.context.now.replace(hour=0, minute=0, second=0, microsecond=0)
    is_spent = post.settings.send_rate and leads.count_since(midnight, user_id) >= limit
    if is_spent and not leads.earlier(lead, user_id):
        raise PastLimit(post.t("limit-leads", limit=limit))


def allow_file(post: Post, user_id: int) -> None:
    limit = FILES_A_DAY.of(post)
    if post.settings.send_rate and post.store.chats.count_file(user_id, post.context.now) > limit:
        raise PastLimit(post.t("limit-files", limit=limit))
