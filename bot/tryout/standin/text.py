"""Message text with its entities, measured as Telegram measures it."""

import re
from dataclasses import dataclass
from typing import Any

from bot.tryout.standin.wire import BadRequest, Json

MAX_TEXT = 4096
MAX_CAPTION = 1024
MAX_ENTITIES = 100

_BLANKS = " \t\r\n"
_DETECTED = {
    "bot_command": re.compile(r"(?<![\w/<>])/[A-Za-z0-9_]{1,64}(?:@[A-Za-z0-9_]{3,32})?(?![\w/<>])"),
    "url": re.compile(r"\bhttps?://[^\s<>«»]*[^\s<>«».,;:!?)]"),
}
_OPAQUE = frozenset({"code", "pre", "text_link", "text_mention", *_DETECTED})


@dataclass(frozen=True)
class FormattedText:
    plain: str
    entities: list[Json]


def utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


def with_entities(plain: str, entities: Any) -> FormattedText:
    """Validate entities that were given as a list instead of markup, and attach them to the text."""
    if not isinstance(entities, list) or not all(map(_is_entity, entities)):
        raise BadRequest("can't parse entities: MessageEntity must have type, offset and length")
    if any(entity["offset"] + entity["length"] > utf16_length(plain) for entity in entities):
        raise BadRequest("can't parse entities: Entity ends after the end of the text")
    return FormattedText(plain, entities)


def _is_entity(entity: Any) -> bool:
    match entity:
        case {"type": str(), "offset": int(offset), "length": int(length)}:
            return offset >= 0 and length >= 0
    return False


def as_delivered(text: FormattedText) -> FormattedText:
    """Trim the text, drop empty and surplus entities, and mark commands and links."""
    plain = text.plain.strip(_BLANKS)
    shift = len(text.plain) - len(text.plain.lstrip(_BLANKS))
    size = utf16_length(plain)
    entities = []
    for entity in text.entities:
        start = max(entity["offset"] - shift, 0)
        end = min(entity["offset"] + entity["length"] - shift, size)
        if start < end:
            entities.append({**entity, "offset": start, "length": end - start})
    entities = sorted(entities, key=_outer_first)[:MAX_ENTITIES]
    for kind, pattern in _DETECTED.items():
        for found in pattern.finditer(plain):
            start, length = utf16_length(plain[: found.start()]), utf16_length(found[0])
            if not any(_hides(entity, start, start + length) for entity in entities):
                entities.append({"type": kind, "offset": start, "length": length})
    return FormattedText(plain, sorted(entities, key=_outer_first))


def _outer_first(entity: Json) -> tuple[int, int]:
    return entity["offset"], -entity["length"]


def _hides(entity: Json, start: int, end: int) -> bool:
    return bool(
        entity["type"] in _OPAQUE and entity["offset"] < end and start < entity["offset"] + entity["length"]
    )
