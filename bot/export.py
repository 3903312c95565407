"""Leads in the forms that other tools read."""

import json
import os
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from bot.storage.leads import Lead


def lead_to_json(lead: Lead) -> dict[str, Any]:
    return {
        "id": lead.id,
        "created_at": lead.created_at.isoformat(),
        "updated_at": lead.updated_at.isoformat(),
        "status": lead.status,
        "user_id": lead.user_id,
        "name": lead.name,
        "username": lead.username,
        "phone": lead.phone,
        "phone_verified": lead.phone_verified,
        "quote_id": lead.quote_id,
        "tariff": lead.tariff,
        "tariff_version": lead.tariff_version,
        "total": None if lead.total is None else f"{lead.total:.2f}",
        "request": lead.estimate.request.to_json(),
        "consent": lead.consent
        and {
            "version": lead.consent.version,
            "given_at": lead.consent.given_at.isoformat(),
            "text": lead.consent.text,
        },
    }


# JSON allows these inside a string, but many readers of lines would break a name at them.
_LINE_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


def write_jsonl(leads: Iterable[Lead], out: IO[bytes]) -> None:
    for lead in leads:
        out.write(json.dumps(lead_to_json(lead), ensure_ascii=False).translate(_LINE_BREAKS).encode() + b"\n")


WRITERS: dict[str, Callable[[Iterable[Lead], IO[bytes]], None]] = {"jsonl": write_jsonl}


@contextmanager
def private_file(path: Path) -> Iterator[IO[bytes]]:
    """A file for its owner's eyes only, which appears whole or not at all."""
    descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    draft = Path(name)
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            os.fsync(descriptor)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
