"""The few parts of a saved estimate that a lead's record needs, cut out of its JSON.

Parsing all of it, some 10 kB, would cost more than any other step of an export. Cutting relies on
`Estimate.to_json`, which writes no spaces and keeps the order of the fields. No text can pass for a key,
since the quotes within a JSON string are escaped.
"""

import json
import re
import sqlite3
from functools import lru_cache

from bot.storage.packing import unpack_bytes
from pricing.pairs import JOINT
from pricing.result import Text

_REQUEST, _OFFERS, _WORDS = b'{"request":', b',"offers":[', b',"words":{'
_STRING = rb'"[^"\\]*(?:\\.[^"\\]*)*"'
# A refusal begins as an offer does, but has no version.
_TITLE = re.compile(rb'(\{"ru":%s(?:,"en":%s)?\}),"version":' % (_STRING, _STRING))


def quote_parts(
    stored: str | bytes | None, tariff: str | None
) -> tuple[str | None, str | None, tuple[Text, ...]]:
    """Return `LeadRecord`'s request, words and titles, from `quotes.estimate` and the lead's tariff."""
    if stored is None:
        return None, None, ()
    saved = unpack_bytes(stored)
    if (offers_at := saved.find(_OFFERS)) < 0:
        raise sqlite3.DataError("a saved quote cannot be read")
    # The words, if there are any, are an object and come last.
    words_at = saved.rfind(_WORDS, offers_at) if saved.endswith(b"}}") else -1
    words = saved[words_at + len(_WORDS) - 1 : -1].decode() if words_at > 0 else None
    titles = _titles(saved, tariff) if tariff else ()
    return saved[len(_REQUEST) : offers_at].decode(), words, titles


def _titles(saved: bytes, tariff: str) -> tuple[Text, ...]:
    """A pair of policies is named `one+other`, and its halves follow it."""
    found = _find_offer(saved, tariff, 0)
    if found and JOINT in tariff:
        halves = [_find_offer(saved, half, found.end()) for half in tariff.split(JOINT)]
        return tuple([_text(half[1]) for half in halves if half])
    return (_text(found[1]),) if found else ()


def _find_offer(saved: bytes, tariff: str, start: int) -> re.Match[bytes] | None:
    opening = f'{{"tariff":"{tariff}","title":'.encode()
    at = saved.find(opening, start)
    return _TITLE.match(saved, at + len(opening)) if at >= 0 else None


@lru_cache(maxsize=256)
def _text(saved: bytes) -> Text:
    return Text(**json.loads(saved))
