"""Writing to a terminal or a pipe, whatever its encoding."""

import codecs
import json
from collections.abc import Mapping
from typing import TextIO

from dialogs.texts import Texts

_LOOKALIKES = {
    "→": "->",
    "•": "-",
    "⚠️": "!",
    "×": "x",
    "−": "-",
    "–": "-",
    "—": "-",
    "«": '"',
    "»": '"',
    "…": "...",
    "\u202f": " ",
}


class Output:
    """Prints text or JSON, replacing the signs that the stream's encoding lacks.

    Every answer is flushed: a program may wait for it before it sends the next line.
    """

    def __init__(self, stream: TextIO, t: Texts) -> None:
        self._buffer = stream.buffer
        encoding = codecs.lookup(stream.encoding).name
        self._is_utf8 = encoding == "utf-8"
        # In a code page without the language's letters, nothing but question marks would be left.
        self._encoding = (
            encoding if _can_encode(t("cli-rouble"), encoding) and "utf" not in encoding else "utf-8"
        )
        lookalikes = {**_LOOKALIKES, "₽": t("cli-rouble")}
        self._replacements = {
            sign: x for sign, x in lookalikes.items() if not _can_encode(sign, self._encoding)
        }

    def text(self, text: str) -> None:
        for sign, lookalike in self._replacements.items():
            text = text.replace(sign, lookalike)
        self._buffer.write(f"{text}\n".encode(self._encoding, "replace"))
        self._buffer.flush()

    def json(self, value: Mapping[str, object]) -> None:
        self.text(json.dumps(value, ensure_ascii=not self._is_utf8))


def _can_encode(text: str, encoding: str) -> bool:
    return text.encode(encoding, "replace").decode(encoding) == text
