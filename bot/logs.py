"""Logs that hold no token and nothing that a user wrote."""

import logging
import re
import traceback
from typing import Any

_TOKEN = re.compile(r"\d{5,}(?::|%3A)[\w-]{20,}", re.IGNORECASE)


def describe(error: BaseException) -> str:
    """An exception's type and frames. Its message is left out, since it may quote a user."""
    return f"{type(error).__name__}\n{''.join(traceback.format_tb(error.__traceback__))}".rstrip()


class SafeFormatter(logging.Formatter):
    """Guards against what libraries log."""

    def format(self, record: logging.LogRecord) -> str:
        return _TOKEN.sub("<token>", super().format(record))

    def formatException(self, ei: Any) -> str:
        return describe(ei[1]) if ei[1] else ""


def start_logging() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(SafeFormatter("%(asctime)s %(levelname)s %(message)s"))
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    logging.getLogger("bot").setLevel(logging.INFO)
