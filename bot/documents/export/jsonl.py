"""Leads as JSON, one to a line."""

import json
from collections.abc import Iterable
from datetime import datetime, tzinfo
from decimal import Decimal
from typing import IO, Any

from bot.agency.outcomes import LeadOutcome
from bot.agency.records import LeadRecord, lead_to_json
from dialogs.hours.week import OpeningHours

# JSON allows these inside a string, but many readers of lines would break a name at them.
_LINE_BREAKS = {mark: f"\\u{ord(mark):04x}" for mark in "\x85\u2028\u2029"}


def write_jsonl(
    leads: Iterable[LeadRecord], out: IO[bytes], zone: tzinfo, hours: OpeningHours | None
) -> None:
    for lead in leads:
        line = json.dumps(lead_to_json(lead) | _outcome(lead.outcome, zone, hours), ensure_ascii=False)
        for mark, escaped in _LINE_BREAKS.items():
            line = line.replace(mark, escaped)
        out.write(f"{line}\n".encode())


def _outcome(x: LeadOutcome, zone: tzinfo, hours: OpeningHours | None) -> dict[str, Any]:
    policy = x.policy
    return {
        "origin": x.origin,
        "first_response_at": _time(x.first_response_at),
        "first_response_minutes": x.minutes_to_response(hours, zone),
        "sold_at": _time(x.sold_at),
        "premium_sold": _money(x.premium_sold),
        "commission": _money(x.commission),
        "policy": policy
        and {
            "number": policy.number,
            "product": policy.product,
            "start": policy.start.isoformat(),
            "end": policy.end.isoformat(),
            "premium": _money(policy.premium),
            "commission": _money(policy.commission),
        },
        "renewal_status": x.renewal_status,
        "renews": x.renews,
    }


def _time(moment: datetime | None) -> str | None:
    return None if moment is None else moment.isoformat()


def _money(amount: Decimal | None) -> str | None:
    return None if amount is None else f"{amount:.2f}"
