"""Looks into packed values, so that a search for erased data cannot miss what is compressed."""

import re
from contextlib import suppress

from zstandard import FRAME_HEADER, ZstdCompressionDict, ZstdDecompressor, ZstdError

from bot.storage.packing import DICTIONARIES

_READERS = [ZstdDecompressor(ZstdCompressionDict(x.read_bytes())) for x in DICTIONARIES.glob("*.zdict")]


def with_unpacked(data):
    """The bytes, then the content of each packed value that lies in one piece in them, live or deleted."""
    found = [data]
    for start in re.finditer(re.escape(FRAME_HEADER), data):
        for reader in _READERS:
            with suppress(ZstdError):
                found.append(reader.decompressobj().decompress(data[start.start() : start.start() + 2**16]))
    return b"\n".join(found)


def readable_dump(db):
    """The database as SQL, with packed values as their text."""

    def unpacked(blob):
        return with_unpacked(bytes.fromhex(blob[1])).partition(bytes.fromhex(blob[1]))[2].decode()

    return re.sub(f"X'({FRAME_HEADER.hex().upper()}[0-9A-F]*)'", unpacked, "\n".join(db.iterdump()))
