"""Where a visitor of the site came from. A browser reports it, so none of it is trusted."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from urllib.parse import urlsplit

from bot.agency.people import one_line

MAX_TAG_LENGTH = 100
MAX_ADDRESS_LENGTH = 200
# The source of a lead from the site that came with no tag.
SITE_SOURCE = "site"
_ADDRESSES = ("page", "referrer")


@dataclass(frozen=True, slots=True, repr=False)
class Origin:
    """What is not known is empty."""

    # Without a query or a fragment, which may hold anything.
    page: str = ""
    referrer: str = ""
    utm_source: str = ""
    utm_medium: str = ""
    utm_campaign: str = ""
    utm_content: str = ""
    utm_term: str = ""
    # Yandex Direct's id of the click.
    yclid: str = ""

    def known(self) -> dict[str, str]:
        return {key: value for key in ORIGIN_KEYS if (value := getattr(self, key))}

    @property
    def tags(self) -> dict[str, str]:
        return {key: value for key, value in self.known().items() if key not in _ADDRESSES}

    def to_json(self) -> str:
        return json.dumps(self.known(), ensure_ascii=False)

    @staticmethod
    def from_json(text: str) -> "Origin":
        return Origin(**json.loads(text))


ORIGIN_KEYS = tuple(x.name for x in fields(Origin))


def read_origin(given: object) -> Origin | None:
    """Keep the known keys of any JSON value, each on one line and cut to its limit. None if none is left."""
    if not isinstance(given, Mapping):
        return None
    texts = {key: one_line(x) for key in ORIGIN_KEYS if isinstance(x := given.get(key), str)}
    kept = {key: _address(x) if key in _ADDRESSES else x[:MAX_TAG_LENGTH] for key, x in texts.items()}
    return Origin(**kept) if any(kept.values()) else None


def merged(earlier: Origin, later: Origin) -> Origin:
    """A new advert replaces the earlier one whole. A visit with no tags changes only the page."""
    if later.tags or not earlier.known():
        return later
    return replace(earlier, page=later.page or earlier.page)


def source_of(origin: Origin) -> str:
    """A source outlives erasure and heads a row of the statistics, so only a plain word will do."""
    return origin.utm_source.lower() if re.fullmatch(r"[\w.-]{1,64}", origin.utm_source) else SITE_SOURCE


def _address(text: str) -> str:
    try:
        parts = urlsplit(text)
    except ValueError:
        return ""
    host = parts.netloc.rpartition("@")[2]
    if parts.scheme not in ("http", "https") or not host:
        return ""
    return f"{parts.scheme}://{host}{parts.path}"[:MAX_ADDRESS_LENGTH]
