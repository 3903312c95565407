"""Events for each destination, committed in the same transaction as the change that they tell of."""

import json
import uuid
from collections.abc import Callable, Iterable
from datetime import datetime
from typing import Any

from bot.agency.records import lead_to_json
from bot.agency.talks import TalkMessage
from bot.crm.destination import WEBHOOK
from bot.storage import Store
from bot.storage.database import timestamp


def queue_lead(
    store: Store, destinations: Iterable[str], lead_id: int, now: datetime, bot_username: str
) -> None:
    """Call it after the lead is created or changed."""

    def whole_lead() -> dict[str, Any]:
        return {"lead": lead_to_json(store.records.get(lead_id))}

    _add(store, destinations, "lead.saved", lead_id, whole_lead, now, bot_username)


def queue_message(
    store: Store,
    destinations: Iterable[str],
    lead_id: int,
    message: TalkMessage,
    now: datetime,
    bot_username: str,
) -> None:
    """Pass on a client's message that staff can read nowhere else."""

    def lead_and_message() -> dict[str, Any]:
        written = {"id": message.id, "at": timestamp(message.at), "text": message.text}
        return {"lead": lead_to_json(store.records.get(lead_id)), "message": written}

    _add(store, destinations, "lead.message", lead_id, lead_and_message, now, bot_username, message.id)


def queue_erasure(
    store: Store, destinations: Iterable[str], lead_id: int, now: datetime, bot_username: str
) -> None:
    """Ask each destination to erase its copy. The event holds no personal data."""
    _add(store, destinations, "lead.erased", lead_id, dict, now, bot_username)


def _add(
    store: Store,
    destinations: Iterable[str],
    kind: str,
    lead_id: int,
    for_webhook: Callable[[], dict[str, Any]],
    now: datetime,
    bot_username: str,
    message_id: int | None = None,
) -> None:
    """The webhook gets the lead as it is now. Other destinations read it when they deliver."""
    for destination in destinations:
        # Random, since a restored backup would hand out a counted key a second time.
        key = str(uuid.uuid4())
        event: dict[str, Any] = {"id": key, "type": kind, "occurred_at": timestamp(now), "bot": bot_username}
        event["lead"] = {"id": lead_id}
        if message_id:
            event["message"] = {"id": message_id}
        if destination == WEBHOOK:
            event |= for_webhook()
        store.crm.add(destination, lead_id, key, json.dumps(event, ensure_ascii=False), now.timestamp())
