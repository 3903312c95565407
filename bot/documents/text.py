"""A text that is too long for a message, as a file."""

from typing import Any, BinaryIO

from bot.storage import Store


def make(args: dict[str, Any], store: Store, out: BinaryIO) -> str:
    """Write `args["text"]` to `out`, and return the file's name."""
    # Without the byte-order mark, some phones show Cyrillic in another encoding.
    out.write(args["text"].encode("utf-8-sig"))
    return str(args["name"])
