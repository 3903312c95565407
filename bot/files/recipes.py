"""What the outbox holds in place of a file, and who can make one."""

import json
from typing import Any, NamedTuple, Self


class Maker(NamedTuple):
    """`function` is `module:name`, imported by the worker alone: `(args, store, out) -> file name`."""

    function: str
    method: str = "sendDocument"


MAKERS = {
    "qr": Maker("bot.files.qr:make", "sendPhoto"),
    "offer": Maker("bot.files.offer:make"),
    "leads": Maker("bot.files.leads:make"),
    "stats": Maker("bot.files.stats:make", "sendPhoto"),
    "tariffs": Maker("bot.files.tariffs:make"),
    "tariff_review": Maker("bot.files.tariffs:review"),
    "text": Maker("bot.files.text:make"),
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
