"""What the outbox holds in place of a file, and the function that makes each kind of file."""

import json
from typing import Any, NamedTuple, Self


class Maker(NamedTuple):
    """`function` is `module:name`, imported by the worker alone: `(args, store, out) -> file name`.

    It may return the name and a caption, which then replaces the recipe's.
    The maker of a received file also finds it in `args["content"]`, in base64.
    """

    function: str
    is_picture: bool = False


MAKERS = {
    "qr": Maker("bot.documents.qr:make", is_picture=True),
    "offer": Maker("bot.documents.offer:make"),
    "sample_offer": Maker("bot.documents.offer:make_sample"),
    "logo": Maker("bot.documents.logo:make"),
    "leads": Maker("bot.documents.leads:make"),
    "stats": Maker("bot.documents.stats.making:make", is_picture=True),
    "table": Maker("bot.documents.table:make", is_picture=True),
    "text": Maker("bot.documents.text:make"),
    "tariffs": Maker("bot.tariffs.files:make"),
    "tariff_review": Maker("bot.tariffs.files:review"),
    # Either of tariffs or of policies.
    "spreadsheet": Maker("bot.policy_lists.files:review"),
    "policy_report": Maker("bot.policy_lists.files:make_report"),
    "policy_template": Maker("bot.policy_lists.files:make_template"),
}
# In place of a maker, for a voice note. The result is JSON, with its `text` or a `fault`.
SPEECH = "speech"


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
