"""Leads as JSON, one to a line."""

import json
from collections.abc import Iterable
from typing import IO

from bot.agency.records import LeadRecord, lead_to_json

# JSON allows these inside a string, but many readers of lines would break a name at them.
_LINE_BREAKS = {mark: f"\\u{ord(mark):04x}" for mark in "\x85\u2028\u2029"}


def write_jsonl(leads: Iterable[LeadRecord], out: IO[bytes]) -> None:
    for lead in leads:
        line = json.dumps(lead_to_json(lead), ensure_ascii=False)
        for mark, escaped in _LINE_BREAKS.items():
            line = line.replace(mark, escaped)
        out.write(f"{line}\n".encode())
