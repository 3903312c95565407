"""Parses Telegram's HTML mode, and rejects unknown or unbalanced tags as Telegram does."""

import re
from dataclasses import dataclass

from bot.tryout.standin.text import FormattedText, utf16_length
from bot.tryout.standin.wire import BadRequest, Json

_ENTITY_OF_TAG = {
    "a": "text_link",
    "b": "bold",
    "blockquote": "blockquote",
    "code": "code",
    "del": "strikethrough",
    "em": "italic",
    "i": "italic",
    "ins": "underline",
    "pre": "pre",
    "s": "strikethrough",
    "span": "spoiler",
    "strike": "strikethrough",
    "strong": "bold",
    "tg-emoji": "custom_emoji",
    "tg-spoiler": "spoiler",
    "u": "underline",
}
_NAMED_CHARACTERS = {"lt": "<", "gt": ">", "amp": "&", "quot": '"'}

_CHARACTER = re.compile(r"&(?:#([0-9]{1,7})(?![0-9])|#x([0-9a-fA-F]{1,6})|(lt|gt|amp|quot)(?![A-Za-z]));?")
_TAG_NAME = re.compile(r"<([^\s>]*)[\s>]")
_ATTRIBUTE = re.compile(r"""\s*([^\s=>/"']+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([\w.-]+)))?""")
_TAG_END = re.compile(r"\s*>")
_END_TAG = re.compile(r"</([^\s>]*)\s*>")
_LINK = re.compile(r"tg://\S+|(?:https?://)?[^\s/:.]+\.[^\s/:]+(?::\d+)?(?:/.*)?", re.IGNORECASE)


def parse_html(source: str) -> FormattedText:
    return _HtmlParser(source).parse()


@dataclass
class _OpenTag:
    name: str
    attributes: dict[str, str]
    offset: int
    index: int


class _HtmlParser:
    def __init__(self, source: str) -> None:
        self._source = source
        self._position = 0
        self._pieces: list[str] = []
        self._length = 0
        self._open: list[_OpenTag] = []
        self._entities: list[Json] = []

    def parse(self) -> FormattedText:
        while (bracket := self._source.find("<", self._position)) >= 0:
            self._take_text(bracket)
            if self._source.startswith("</", bracket):
                self._close_tag()
            else:
                self._open_tag()
        self._take_text(len(self._source))
        if self._open:
            raise _parse_error(f'Can\'t find end tag corresponding to start tag "{self._open[-1].name}"')
        return FormattedText("".join(self._pieces), self._entities)

    def _take_text(self, end: int) -> None:
        piece = _unescape(self._source[self._position : end])
        self._pieces.append(piece)
        self._length += utf16_length(piece)
        self._position = end

    def _open_tag(self) -> None:
        start = _TAG_NAME.match(self._source, self._position)
        if not start:
            raise _parse_error(f"Unclosed start tag {self._here()}")
        name = start[1].lower()
        if name not in _ENTITY_OF_TAG:
            raise _parse_error(f'Unsupported start tag "{name}" {self._here()}')
        attributes, position = {}, start.end(1)
        while found := _ATTRIBUTE.match(self._source, position):
            attributes[found[1].lower()] = _unescape(found[2] or found[3] or found[4] or "")
            position = found.end()
        end = _TAG_END.match(self._source, position)
        if not end:
            raise _parse_error(f"Unclosed start tag {self._here()}")
        if name == "span" and attributes.get("class") != "tg-spoiler":
            raise _parse_error(f'Tag "span" must have class "tg-spoiler" {self._here()}')
        if name == "tg-emoji" and not attributes.get("emoji-id", "").isdecimal():
            raise _parse_error("Invalid custom emoji identifier specified")
        self._open.append(_OpenTag(name, attributes, self._length, len(self._entities)))
        self._position = end.end()

    def _close_tag(self) -> None:
        if not self._open:
            raise _parse_error(f"Unexpected end tag {self._here()}")
        end = _END_TAG.match(self._source, self._position)
        if not end:
            raise _parse_error(f"Unclosed end tag {self._here()}")
        tag, name = self._open.pop(), end[1].lower()
        if name and name != tag.name:
            raise _parse_error(
                f'Unmatched end tag {self._here()}, expected "</{tag.name}>", found "</{name}>"'
            )
        self._position = end.end()
        if tag.name == "code" and self._open and self._open[-1].name == "pre":
            self._open[-1].attributes.update(tag.attributes)
        elif entity := _entity(tag):
            self._entities.insert(
                tag.index, {**entity, "offset": tag.offset, "length": self._length - tag.offset}
            )

    def _here(self) -> str:
        return f"at byte offset {len(self._source[: self._position].encode())}"


def _entity(tag: _OpenTag) -> Json | None:
    kind = _ENTITY_OF_TAG[tag.name]
    match kind, tag.attributes:
        case "text_link", {"href": url} if _LINK.fullmatch(url):
            return {"type": kind, "url": url if "://" in url else f"http://{url}"}
        case "text_link", _:
            return None  # Telegram keeps the words of a bad link and drops the link.
        case "blockquote", {"expandable": _}:
            return {"type": "expandable_blockquote"}
        case "custom_emoji", {"emoji-id": emoji_id}:
            return {"type": kind, "custom_emoji_id": emoji_id}
        case "pre", {"class": language} if language.startswith("language-"):
            return {"type": kind, "language": language.removeprefix("language-")}
    return {"type": kind}


def _unescape(text: str) -> str:
    return _CHARACTER.sub(_character, text)


def _character(found: re.Match[str]) -> str:
    decimal, hexadecimal, name = found.groups()
    if name:
        return _NAMED_CHARACTERS[name]
    code = int(decimal) if decimal else int(hexadecimal, 16)
    if 0xD800 <= code <= 0xDFFF:
        raise _parse_error("Text contains invalid Unicode characters after decoding HTML entities")
    return chr(code) if 0 < code < 0x10FFFF else found[0]


def _parse_error(reason: str) -> BadRequest:
    return BadRequest(f"can't parse entities: {reason}")
