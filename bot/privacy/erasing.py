"""Erasure: at a person's request, at an admin's on their behalf, or with age."""

import logging
from collections.abc import Sequence
from datetime import timedelta

from bot.crm.queue import enqueue, enqueue_erasure
from bot.desk.changes import stored
from bot.desk.membership import dismiss
from bot.desk.showing import refresh, tell
from bot.intake.post import Post
from bot.storage.backups import drop_old_copies
from bot.storage.leads import OPEN, Lead
from dialogs.context import Role

# For each run of the chore, which holds up the event loop.
_LEADS_AT_ONCE = 20
_ROWS_AT_ONCE = 300

log = logging.getLogger(__name__)


def forget_user(post: Post, user_id: int) -> None:
    """An agent leaves the team by it. An admin stays one, since the settings say so."""
    store, role = post.store, post.role_of(user_id)
    lead_ids = store.erasure.leads_of(user_id)
    _erase_on_request(post, lead_ids)
    store.erasure.drop_messages_to(user_id)
    if role is Role.AGENT:
        dismiss(post, user_id)
    if card := store.chats.card(user_id):
        store.outbox.delete_message(user_id, card.message_id, post.now)
    as_staff = role is not Role.ADMIN and store.staff.get(user_id) is not None
    quotes = store.erasure.erase_user(user_id, as_staff=as_staff)
    # Events that wait for the CRM may name the agent, so each lead's are made again.
    for lead_id in store.erasure.waiting_for_crm() if as_staff else ():
        if not stored(post, lead_id).erased_at and store.erasure.drop_crm_events(lead_id):
            enqueue(post, lead_id)
    _log(post, "request", len(lead_ids), quotes)


def forget_client_of(post: Post, lead: Lead) -> None:
    if lead.user_id and not post.role_of(lead.user_id).is_staff:
        forget_user(post, lead.user_id)
        return
    lead_ids = sorted({lead.id, *post.store.erasure.entered_under(lead.phone)})
    _erase_on_request(post, lead_ids)
    _log(post, "request", len(lead_ids), 0)


def _erase_on_request(post: Post, lead_ids: Sequence[int]) -> None:
    for lead in (stored(post, lead_id) for lead_id in lead_ids):
        _erase(post, lead.id)
        enqueue_erasure(post, lead.id)
        if lead.status in OPEN and lead.agent_id and lead.agent_id != post.context.user_id:
            tell(post, lead.agent_id, "privacy-agent-told", id=str(lead.id))


def _erase(post: Post, lead_id: int) -> None:
    post.store.erasure.drop_crm_events(lead_id)
    post.store.erasure.erase_lead(lead_id, post.context.now)
    refresh(post, stored(post, lead_id))


def expire_old_data(post: Post) -> None:
    """A chore. The CRM is not asked to erase: it keeps its own time."""
    erasure, now, settings = post.store.erasure, post.context.now, post.settings
    drop_old_copies(settings.data_dir, now)
    oldest = now - timedelta(days=settings.keep_days)
    lead_ids = erasure.leads_unchanged_since(oldest, _LEADS_AT_ONCE)
    for lead_id in lead_ids:
        _erase(post, lead_id)
    quotes = erasure.expire_quotes(min(oldest, now - timedelta(days=settings.quote_days + 1)), _ROWS_AT_ONCE)
    if erasure.expire_chats(oldest, _ROWS_AT_ONCE) or lead_ids or quotes:
        _log(post, "age", len(lead_ids), quotes)


def _log(post: Post, reason: str, leads: int, quotes: int) -> None:
    post.store.erasure.log(post.context.now, reason, leads, quotes)
    log.info("Erased personal data (%s): %d leads, %d quotes", reason, leads, quotes)
