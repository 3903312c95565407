"""Finds the entries in a file's lines: each line is one, unless JSON is indented or is an array."""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from bot.cli.batch.lines import MAX_LINE

# The number of an entry's first line, and its text. None stands for one that is too long.
NumberedText = tuple[int, str | None]

_ARRAY = re.compile(r'\[\s*(?:[{"\]]|$)')
_PIECE = re.compile(r'"(?:[^"\\]|\\.)*"?|[\[\]{},]|[^"\[\]{},]+')


def read_entries(lines: Iterable[NumberedText]) -> Iterator[NumberedText]:
    """Yield each entry as soon as it ends. JSON that breaks off is yielded as it is, to be refused."""
    splitter = _JsonSplitter()
    for number, line in lines:
        if splitter.is_open and (line is None or not splitter.is_continued_by(line)):
            yield splitter.unfinished()
            splitter = _JsonSplitter()
        text = line and line.strip()
        if text and (splitter.is_open or _needs_splitting(text)):
            yield from splitter.feed(number, text)
        else:
            yield number, text
    if splitter.is_open:
        yield splitter.unfinished()


def _needs_splitting(text: str) -> bool:
    # Any other broken line is refused at once, since a program may be waiting for its answer.
    return bool(_ARRAY.match(text)) or (text.startswith("{") and text.endswith(("{", "[", ",")))


class _JsonSplitter:
    """Follows the brackets of JSON, to cut it into objects. It leaves the checking to their reader."""

    def __init__(self) -> None:
        self._in_array = False
        # The entry being read: its first line, its text so far, and its open brackets.
        self._number = 0
        self._text = ""
        self._brackets: list[str] = []

    @property
    def is_open(self) -> bool:
        return self._in_array or bool(self._brackets)

    def is_continued_by(self, line: str) -> bool:
        text, is_indented = line.strip(), line[0].isspace()
        if not text.startswith("{"):
            return is_indented or text[0] in '"[]},:'
        if self._brackets[-1:] == ["{"]:
            return is_indented and self._text.endswith(":")
        return self._in_array or is_indented or text == "{"

    def feed(self, number: int, text: str) -> Iterator[NumberedText]:
        # The break between two lines still parts their words.
        for piece in _PIECE.findall(f" {text}"):
            if self._brackets:
                yield from self._extend(piece)
                continue
            self._number = number
            if piece == ("]" if self._in_array else "["):
                self._in_array = not self._in_array
            elif piece in ("{", "["):
                self._text, self._brackets = piece, [piece]
            elif piece.strip(", \t"):
                yield number, _unquoted(piece.strip())

    def unfinished(self) -> NumberedText:
        return self._entry() if self._brackets else (self._number, "[")

    def _extend(self, piece: str) -> Iterator[NumberedText]:
        if len(self._text) <= MAX_LINE:
            self._text += piece
        if piece in ("{", "["):
            self._brackets.append(piece)
        elif piece in ("}", "]"):
            self._brackets.pop()
        if not self._brackets:
            yield self._entry()

    def _entry(self) -> NumberedText:
        return self._number, self._text if len(self._text) <= MAX_LINE else None


def _unquoted(piece: str) -> str:
    """A string in an array is a phrase."""
    with suppress(ValueError):
        if piece.startswith('"'):
            return str(json.loads(piece))
    return piece
