"""Events for the CRM, committed in the same transaction as the change that they tell of."""

import json
import uuid
from datetime import datetime
from typing import Any

from bot.agency.records import lead_to_json
from bot.storage import Store
from bot.storage.database import timestamp


def queue_lead(store: Store, lead_id: int, now: datetime, bot_username: str) -> None:
    """Queue the whole lead as it is now. Call it after the lead is created or changed."""
    _add(store, "lead.saved", lead_to_json(store.records.get(lead_id)), now, bot_username)


def queue_erasure(store: Store, lead_id: int, now: datetime, bot_username: str) -> None:
    """Ask the CRM to erase its copy. The event holds no personal data."""
    _add(store, "lead.erased", {"id": lead_id}, now, bot_username)


def _add(store: Store, kind: str, lead: dict[str, Any], now: datetime, bot_username: str) -> None:
    # Random, since a restored backup would hand out a counted key a second time.
    key = str(uuid.uuid4())
    event = {"id": key, "type": kind, "occurred_at": timestamp(now), "bot": bot_username, "lead": lead}
    store.crm.add(lead["id"], key, json.dumps(event, ensure_ascii=False), now.timestamp())
