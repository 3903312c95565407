"""Reads a text file line by line in constant memory, in UTF-8, UTF-16, UTF-32 or Windows-1251."""

import codecs
import re
from collections.abc import Iterator
from io import BufferedIOBase, IncrementalNewlineDecoder

MAX_LINE = 100_000
UNDECODED = "\ufffd"

_CHUNK = 1 << 16
# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
# Zip (xlsx, docx), the old Office formats, gzip, PDF.
_CONTAINERS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b", b"%PDF")
# No-break spaces come with pasting, byte-order marks with joining files, Ctrl+Z with `copy`.
_SPACES = ("\u00a0", "\u2007", "\u2009", "\u202f")
_INVISIBLE = ("\ufeff", "\u200b", "\x1a")
# How `surrogateescape` keeps a byte that is not UTF-8.
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
# Other code pages and damaged UTF-8 give other signs than these when they are read as Windows-1251.
_RUSSIAN = re.compile("[\x00-\x7fА-яЁё\u00a0«»„“”‘’–—…№•·]*")


class NotText(Exception):
    """The input is a workbook, an archive or a PDF."""

    pass


def read_lines(stream: BufferedIOBase) -> Iterator[tuple[int, str | None]]:
    """Yield each non-empty line with its number, as soon as it ends; None for one that is too long.

    A line keeps its indent.
    """
    number, pending = 0, ""
    for text in _decoded(stream):
        *ended, pending = (pending + text).split("\n")
        pending = pending[: MAX_LINE + 1]
        for line in ended:
            number += 1
            if len(line) > MAX_LINE:
                yield number, None
            elif tidy := _tidy(_recoded(line)):
                yield number, tidy


def _decoded(stream: BufferedIOBase) -> Iterator[str]:
    data = b""
    while len(data) < 4 and b"\n" not in data and (more := stream.read1(_CHUNK)):
        data += more
    if data.startswith(_CONTAINERS):
        raise NotText
    encoding = _encoding(data)
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    decoder = IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(errors), True)
    while data:
        yield decoder.decode(data)
        data = stream.read1(_CHUNK)
    yield decoder.decode(b"", final=True) + "\n"


def _encoding(head: bytes) -> str:
    for name, marks in _MARKS.items():
        if head.startswith(marks):
            return name
    # With no mark, UTF-16 shows in the high byte of a first letter that is Latin (0) or Cyrillic (4).
    for name, high in (("utf-16-le", head[1:2]), ("utf-16-be", head[:1])):
        if high in (b"\x00", b"\x04"):
            return name
    return "utf-8"


def _recoded(line: str) -> str:
    """Read a line that is not UTF-8 as Windows-1251. Each is judged alone, since files get joined."""
    if not _STRAY_BYTE.search(line):
        return line
    text = line.removeprefix("\ufeff").encode("utf-8", "surrogateescape").decode("cp1251", "replace")
    return text if _RUSSIAN.fullmatch(text) else _STRAY_BYTE.sub(UNDECODED, line)


def _tidy(line: str) -> str:
    for space in _SPACES:
        line = line.replace(space, " ")
    for mark in _INVISIBLE:
        line = line.replace(mark, "")
    return line.rstrip()
