"""The tariffs' workbook for the chat, and the findings on one that came back."""

import json
from base64 import b64decode
from datetime import datetime
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO
from zoneinfo import ZoneInfo

from bot.storage import Store
from bot.tariffs import review as reviewing
from bot.tariffs.library import Library
from bot.tariffs.workbook import read_workbook, write_workbook
from dialogs.texts import texts


def make(args: dict[str, Any], store: Store, out: BinaryIO) -> str:
    now = _now(args)
    library = Library(Path(args["folder"]))
    write_workbook(library.for_export(now), out, templates=True, advice=library.state(now).advice)
    return f"{texts(args['language'])('tariffs-file')} {now.date()}.xlsx"


def review(args: dict[str, Any], store: Store, out: BinaryIO) -> str:
    """Write the findings on a workbook as JSON, which the bot reads and does not send."""
    t = texts(args["language"])
    book = read_workbook(BytesIO(b64decode(args["content"])), t)
    found = reviewing.review(t, book, Library(Path(args["folder"])).state(_now(args)), store, lambda *_: None)
    proposal = found.proposal.model_dump_json() if found.proposal else None
    out.write(json.dumps({"parts": found.parts, "proposal": proposal}).encode())
    return "review.json"


def _now(args: dict[str, Any]) -> datetime:
    return datetime.fromtimestamp(args["now"], ZoneInfo(args["zone"]))
