"""What the outbox holds in place of a file, and who can make one."""

import json
from typing import Any, NamedTuple, Self


class Maker(NamedTuple):
    """`function` is `module:name`, imported by the worker alone: `(args, store, out) -> file name`."""

    function: str
    method: str = "sendDocument"


MAKERS = {
    "qr": Maker("bot.documents.qr:make", "sendPhoto"),
    "offer": Maker("bot.documents.offer:make"),
    "leads": Maker("bot.documents.leads:make"),
    "stats": Maker("bot.documents.stats:make", "sendPhoto"),
    "tariffs": Maker("bot.documents.tariffs:make"),
    "tariff_review": Maker("bot.documents.tariffs:review"),
    "text": Maker("bot.documents.text:make"),
}


class Recipe(NamedTuple):
    maker: str
    args: dict[str, Any]
    # Plain text.
    caption: str
    # For the apology, should the file not come.
    language: str

    def to_json(self) -> str:
        """Equal recipes give equal text."""
        return json.dumps(self._asdict(), ensure_ascii=False, sort_keys=True)

    @classmethod
    def from_json(cls, text: str) -> Self:
        return cls(**json.loads(text))
