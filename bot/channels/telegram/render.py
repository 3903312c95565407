"""A screen as the body of a Bot API call. Every piece of text is escaped here, and only here."""

from html import escape

from bot.channels.telegram.api import Json, encode
from dialogs.screen import Block, Button, Row, Screen, Span, spans

_TAGS = {"bold": "b", "italic": "i", "code": "code"}


def message_body(chat_id: int, screen: Screen) -> str:
    body = {
        "chat_id": chat_id,
        "text": to_html(screen),
        "parse_mode": "HTML",
        "link_preview_options": {"is_disabled": True},
    }
    if markup := _markup(screen):
        body["reply_markup"] = markup
    return encode(body)


def article(result_id: str, title: str, description: str, screen: Screen) -> Json:
    """An inline result that sends the screen. The title and the description are plain text."""
    content = {"message_text": to_html(screen), "parse_mode": "HTML"}
    listed = {"type": "article", "id": result_id, "title": title, "description": description}
    return listed | {"input_message_content": content, "reply_markup": _markup(screen)}


def as_edit(body: str, message_id: int) -> str:
    """Turns a body from `message_body` into that of an edit, without parsing it again."""
    return f'{{"message_id":{message_id},{body[1:]}'


def to_html(screen: Screen) -> str:
    return "\n\n".join(map(_block, screen.blocks))


def _block(block: Block) -> str:
    rows = "\n".join(map(_row, block.rows))
    return f"<blockquote expandable>{rows}</blockquote>" if block.folded else rows


def _row(row: Row) -> str:
    return "".join(map(_span, spans(row)))


def _span(span: str | Span) -> str:
    if isinstance(span, str):
        return escape(span, quote=False)
    html = escape(span.text, quote=False)
    if tag := _TAGS.get(span.style):
        html = f"<{tag}>{html}</{tag}>"
    return f'<a href="{escape(span.url)}">{html}</a>' if span.url else html


def _markup(screen: Screen) -> Json | None:
    if keys := screen.contact_keys:
        return {
            "keyboard": [
                [{"text": keys.share, "request_contact": True, "style": "primary"}],
                [{"text": keys.back}],
            ],
            "resize_keyboard": True,
            "input_field_placeholder": keys.placeholder,
        }
    if screen.removes_keys:
        return {"remove_keyboard": True}
    if screen.buttons:
        return {"inline_keyboard": [[_button(button) for button in row] for row in screen.buttons]}
    return None


def _button(button: Button) -> Json:
    action: Json = {"url": button.url} if button.url else {"callback_data": button.data}
    if button.copy:
        action = {"copy_text": {"text": button.copy}}
    style = {"style": "primary"} if button.primary else {}
    return {"text": button.label, **action, **style}
