"""A lead as JSON, for the export and the CRM alike."""

import json
from collections.abc import Iterable
from typing import IO, Any

from bot.storage.records import Record

# JSON allows these inside a string, but many readers of lines would break a name at them.
_LINE_BREAKS = {mark: f"\\u{ord(mark):04x}" for mark in "\x85\u2028\u2029"}


def lead_to_json(lead: Record) -> dict[str, Any]:
    return {
        "id": lead.id,
        "created_at": lead.created_at.isoformat(),
        "updated_at": lead.updated_at.isoformat(),
        "erased_at": lead.erased_at and lead.erased_at.isoformat(),
        "status": lead.status,
        "lost_reason": lead.lost_reason,
        "user_id": lead.user_id,
        "name": lead.name,
        "username": lead.username,
        "phone": lead.phone,
        "phone_verified": lead.phone_verified,
        "agent": _person(lead.agent_id, lead.agent_name),
        "entered_by": _person(lead.entered_by, lead.entered_by_name),
        "source": lead.source,
        "quote_id": lead.quote_id,
        "tariff": lead.tariff,
        "tariff_title": " + ".join(title.ru for title in lead.titles) or None,
        "tariff_version": lead.tariff_version,
        "total": None if lead.total is None else f"{lead.total:.2f}",
        "request": {"facts": [], **json.loads(lead.request)},
        "adjustments": [
            {
                "tariff": x.tariff,
                "factor": x.factor,
                "value": x.value,
                "set_by": _person(x.set_by, x.set_by_name),
                "set_at": x.set_at,
            }
            for x in lead.adjustments
        ],
        "consent": lead.consent
        and {
            "version": lead.consent.version,
            "given_at": lead.consent.given_at.isoformat(),
            "text": lead.consent.text,
        },
    }


def _person(user_id: int | None, name: str | None) -> dict[str, Any] | None:
    return None if user_id is None else {"id": user_id, "name": name}


def write_jsonl(leads: Iterable[Record], out: IO[bytes]) -> None:
    for lead in leads:
        line = json.dumps(lead_to_json(lead), ensure_ascii=False)
        for mark, escaped in _LINE_BREAKS.items():
            line = line.replace(mark, escaped)
        out.write(f"{line}\n".encode())
