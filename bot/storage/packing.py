"""Compresses the JSON of quotes and dialogs, with Zstandard and a dictionary of what such JSON often holds.

A packed value needs nothing but its dictionary, and names it by number. So a file in `dictionaries` is
never edited or removed: `python -m benchmarks.dictionary` adds the next.
"""

import sqlite3
from functools import cache
from pathlib import Path
from threading import get_ident

from zstandard import ZstdCompressionDict, ZstdCompressor, ZstdDecompressor, ZstdError, get_frame_parameters

from bot.storage.faults import UNPACKING_FAILED

DICTIONARIES = Path(__file__).with_name("dictionaries")
# The dictionary that new values are packed with.
NEWEST = 2
# Level 3 takes a third of the time, and leaves a third more bytes.
LEVEL = 6


def pack(text: str | bytes) -> bytes:
    return _compressor(get_ident()).compress(text.encode() if isinstance(text, str) else text)


def unpack(stored: str | bytes) -> str:
    """Return the text of a packed value, or a text as it is."""
    if isinstance(stored, str):
        return stored
    try:
        return unpack_bytes(stored).decode()
    except UnicodeDecodeError:
        raise sqlite3.DataError(UNPACKING_FAILED) from None


def unpack_bytes(stored: str | bytes) -> bytes:
    """The same in UTF-8, for a reader that skips most of the text."""
    if isinstance(stored, str):
        return stored.encode()
    try:
        return _decompressor(get_frame_parameters(stored).dict_id, get_ident()).decompress(stored)
    except (ZstdError, FileNotFoundError, MemoryError):
        # With no code of an outage, so that one broken row holds up nobody else.
        raise sqlite3.DataError(UNPACKING_FAILED) from None


def add_sql_function(db: sqlite3.Connection) -> None:
    """Let this connection's queries call `unpack(column)`."""
    db.create_function("unpack", 1, lambda stored: stored and unpack(stored), deterministic=True)


# Threads may not share these objects, so each has its own.
@cache
def _compressor(_thread: int) -> ZstdCompressor:
    return ZstdCompressor(LEVEL, _dictionary(NEWEST), write_checksum=True)


@cache
def _decompressor(number: int, _thread: int) -> ZstdDecompressor:
    return ZstdDecompressor(_dictionary(number))


def _dictionary(number: int) -> ZstdCompressionDict:
    return ZstdCompressionDict((DICTIONARIES / f"{number}.zdict").read_bytes())
