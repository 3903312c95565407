"""Events for the CRM, committed in the same transaction as the change that they tell of."""

import json
import uuid
from typing import Any

from bot.documents.export.jsonl import lead_to_json
from bot.intake.post import Post
from bot.storage.database import timestamp


def enqueue(post: Post, lead_id: int) -> None:
    """Call it after the lead is created or changed: the event holds the whole lead as it is now."""
    if post.settings.crm_url:
        _add(post, "lead.saved", lead_to_json(post.store.records.get(lead_id)))


def enqueue_erasure(post: Post, lead_id: int) -> None:
    """Asks the CRM to erase its copy. The event holds no personal data."""
    if post.settings.crm_url:
        _add(post, "lead.erased", {"id": lead_id})


def _add(post: Post, kind: str, lead: dict[str, Any]) -> None:
    # Random, since a restored backup would hand out a counted key a second time.
    key = str(uuid.uuid4())
    event = {
        "id": key,
        "type": kind,
        "occurred_at": timestamp(post.context.now),
        "bot": post.context.operator.bot_username,
        "lead": lead,
    }
    post.store.crm.add(lead["id"], key, json.dumps(event, ensure_ascii=False), post.now)
