"""Logs that hold no secret and nothing that a user wrote, and that an outage cannot flood."""

import json
import logging
import re
import sys
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any

from bot.common.errors import describe

REPEAT_SECONDS = 300
MAX_REMEMBERED = 500

_TOKEN = re.compile(r"\d{5,}(?::|%3A)[\w-]{20,}", re.IGNORECASE)
_CREDENTIALS = re.compile(r"(?<=://)[^\s/]+@")
_NUMBER = re.compile(r"\d[\d.]*")


class SafeFormatter(logging.Formatter):
    """Masks tokens, secrets and credentials, which libraries may put in their messages."""

    def __init__(self, form: str | None = None, secrets: Iterable[str] = ()) -> None:
        super().__init__(form)
        self._secrets = sorted(secrets, key=len, reverse=True)

    def format(self, record: logging.LogRecord) -> str:
        text = _TOKEN.sub("<token>", super().format(record))
        for secret in self._secrets:
            text = text.replace(secret, "<secret>")
        return _CREDENTIALS.sub("<secret>@", text)

    def formatMessage(self, record: logging.LogRecord) -> str:
        repeats = getattr(record, "repeats", 0)
        return super().formatMessage(record) + (f" ({repeats} more like it left out)" if repeats else "")

    def formatException(self, ei: Any) -> str:
        return describe(ei[1]) if ei[1] else ""


class JsonFormatter(SafeFormatter):
    def format(self, record: logging.LogRecord) -> str:
        message, _, trace = super().format(record).partition("\n")
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": message,
        }
        return json.dumps(line | {"trace": trace} if trace else line, ensure_ascii=False)


class RepeatFilter(logging.Filter):
    """Lets a line through once in a while, whatever numbers it holds. The bot's own errors all pass."""

    def __init__(self) -> None:
        super().__init__()
        # When each was last shown, and how often it has come since.
        self._seen: dict[str, tuple[float, int]] = {}

    def filter(self, record: logging.LogRecord) -> bool:
        if record.levelno != logging.WARNING and record.name.partition(".")[0] == "bot":
            return True
        key = _NUMBER.sub("", record.getMessage())
        shown_at, repeats = self._seen.pop(key, (0.0, 0))
        is_due = abs(record.created - shown_at) >= REPEAT_SECONDS
        self._seen[key] = (record.created, 0) if is_due else (shown_at, repeats + 1)
        if len(self._seen) > MAX_REMEMBERED:
            del self._seen[next(iter(self._seen))]
        record.repeats = repeats
        return is_due


def log_handler(form: str | None, secrets: Iterable[str]) -> logging.Handler:
    """Writes to standard error: with no `form`, text to a terminal and JSON lines to anything else."""
    handler = logging.StreamHandler()
    if form == "text" or (form is None and sys.stderr.isatty()):
        handler.setFormatter(SafeFormatter("%(asctime)s %(levelname)s %(message)s", secrets))
    else:
        handler.setFormatter(JsonFormatter(secrets=secrets))
    handler.addFilter(RepeatFilter())
    return handler


def start_logging(form: str | None, secrets: Iterable[str]) -> None:
    logging.basicConfig(level=logging.WARNING, handlers=[log_handler(form, secrets)])
    logging.captureWarnings(True)
    logging.getLogger("bot").setLevel(logging.INFO)
