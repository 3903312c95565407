"""Checks the body of a message that a bot sends against MAX's limits."""

from html.parser import HTMLParser
from typing import NamedTuple

from tests.support.max.errors import require

MAX_TEXT = 4000
TAGS = {"b", "strong", "i", "em", "u", "ins", "s", "del", "code", "pre", "a", "mark", "blockquote"}
TAGS |= {f"h{level}" for level in range(1, 7)}
# The field that each type of button needs beside its text, and that field's greatest length.
BUTTON_FIELDS = {"callback": {"payload": 1024}, "clipboard": {"payload": 1024}, "link": {"url": 2048}}
WIDE_BUTTONS = {"link", "request_contact", "request_geo_location", "open_app"}
MEDIA = {"image", "video", "audio", "file"}


class Body(NamedTuple):
    """`buttons` and `media` are None where the request has no list of attachments."""

    text: str | None
    html: str | None
    buttons: list | None
    # Pairs of a type and a token.
    media: list | None
    reply_to: str | None
    notify: bool


def length(text):
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


class _Html(HTMLParser):
    """Drops the tags that MAX does not know, and refuses known ones that do not nest."""

    def __init__(self, markup):
        super().__init__()
        self.text, self._open = "", []
        self.feed(markup)
        self.close()
        require(not self._open, f"unclosed tags: {self._open}")

    def handle_starttag(self, tag, attrs):
        require(tag != "a" or dict(attrs).get("href"), "a link has no address")
        self._open += [tag] if tag in TAGS else []

    def handle_endtag(self, tag):
        require(tag not in TAGS or (self._open and self._open.pop() == tag), f"stray </{tag}>")

    def handle_data(self, data):
        self.text += data


def read_body(body):
    require(isinstance(body, dict), "the message is not an object")
    require(not (other := body.keys() - {"text", "format", "notify", "attachments", "link"}), f"{other}?")
    markup, link = body.get("text"), body.get("link")
    require(markup is None or (isinstance(markup, str) and length(markup) <= MAX_TEXT), "text: bad size")
    require(body.get("format") in (None, "html", "markdown"), "unknown format")
    require(isinstance(body.get("notify", True), bool), "notify is not a boolean")
    require(link is None or (link.get("type") == "reply" and isinstance(link.get("mid"), str)), "bad link")
    text = _Html(markup).text if markup and body.get("format") == "html" else markup
    attachments = body.get("attachments")
    buttons, media = (None, None) if attachments is None else _read_attachments(attachments)
    return Body(text, markup, buttons, media, link and link["mid"], body.get("notify", True))


def _read_attachments(attachments):
    require(isinstance(attachments, list), "attachments is not a list")
    buttons, media = [], []
    for attachment in attachments:
        kind, payload = attachment.get("type"), attachment.get("payload")
        require(isinstance(payload, dict), "an attachment has no payload")
        if kind == "inline_keyboard":
            require(not buttons, "two keyboards")
            buttons = _read_keyboard(payload.get("buttons"))
        else:
            require(kind in MEDIA and isinstance(payload.get("token"), str), f"bad attachment: {kind}")
            media.append((kind, payload["token"]))
    is_alone = len(media) == 1 or all(kind in ("image", "video") for kind, _ in media)
    require(is_alone, "a file must be the only attachment")
    return buttons, media


def _read_keyboard(rows):
    require(isinstance(rows, list) and 1 <= len(rows) <= 30, "a keyboard has from 1 to 30 rows")
    for row in rows:
        require(isinstance(row, list) and 1 <= len(row) <= 7, "a row has from 1 to 7 buttons")
        require(len(row) <= 3 or not any(x.get("type") in WIDE_BUTTONS for x in row), "3 such buttons a row")
        for button in row:
            require(button.get("type") in {*BUTTON_FIELDS, *WIDE_BUTTONS, "message"}, "unknown button")
            fields = {"text": 128, **BUTTON_FIELDS.get(button["type"], {})}
            require(button.keys() == {"type", *fields}, f"a {button['type']} button has {[*fields]}")
            for name, most in fields.items():
                require(isinstance(button[name], str) and 1 <= length(button[name]) <= most, f"bad {name}")
            require(button.get("url", "http://").startswith(("http://", "https://")), "bad url")
    return rows
