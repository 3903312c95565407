"""Events for each destination, committed in the same transaction as the change that they tell of."""

import json
import uuid
from collections.abc import Callable, Iterable
from datetime import datetime
from typing import Any

from bot.agency.records import lead_to_json
from bot.crm.destination import WEBHOOK
from bot.storage import Store
from bot.storage.database import timestamp


def queue_lead(
    store: Store, destinations: Iterable[str], lead_id: int, now: datetime, bot_username: str
) -> None:
    """Call it after the lead is created or changed."""

    def whole_lead() -> dict[str, Any]:
        return lead_to_json(store.records.get(lead_id))

    _add(store, destinations, "lead.saved", lead_id, whole_lead, now, bot_username)


def queue_erasure(
    store: Store, destinations: Iterable[str], lead_id: int, now: datetime, bot_username: str
) -> None:
    """Ask each destination to erase its copy. The event holds no personal data."""
    _add(store, destinations, "lead.erased", lead_id, lambda: {"id": lead_id}, now, bot_username)


def _add(
    store: Store,
    destinations: Iterable[str],
    kind: str,
    lead_id: int,
    for_webhook: Callable[[], dict[str, Any]],
    now: datetime,
    bot_username: str,
) -> None:
    """The webhook gets the lead as it is now. Other destinations read it when they deliver."""
    for destination in destinations:
        # Random, since a restored backup would hand out a counted key a second time.
        key = str(uuid.uuid4())
        lead = for_webhook() if destination == WEBHOOK else {"id": lead_id}
        event = {"id": key, "type": kind, "occurred_at": timestamp(now), "bot": bot_username, "lead": lead}
        store.crm.add(destination, lead_id, key, json.dumps(event, ensure_ascii=False), now.timestamp())
