"""A screen in Telegram's form. Every piece of text is escaped here, and only here."""

from html import escape
from typing import Any

from aiogram import enums, types

from bot.desk.outgoing import Suggestion
from dialogs.screen import Block, Button, Row, Screen, Span

_TAGS = {"bold": "b", "italic": "i", "code": "code"}

# A keyboard or a button as the Bot API takes it in JSON.
Markup = dict[str, Any]


def to_html(screen: Screen) -> str:
    return "\n\n".join(map(_block, screen.blocks))


def _block(block: Block) -> str:
    rows = "\n".join(map(_row, block.rows))
    return f"<blockquote expandable>{rows}</blockquote>" if block.folded else rows


def _row(row: Row) -> str:
    return "".join(map(_span, row)) if isinstance(row, tuple) else _span(row)


def _span(span: str | Span) -> str:
    if isinstance(span, str):
        return escape(span, quote=False)
    html = escape(span.text, quote=False)
    if tag := _TAGS.get(span.style):
        html = f"<{tag}>{html}</{tag}>"
    return f'<a href="{escape(span.url)}">{html}</a>' if span.url else html


def keyboard(screen: Screen) -> Markup | None:
    if keys := screen.contact_keys:
        share = {"text": keys.share, "request_contact": True, "style": "primary"}
        return {
            "keyboard": [[share], [{"text": keys.back}]],
            "resize_keyboard": True,
            "input_field_placeholder": keys.placeholder,
        }
    if screen.removes_keys:
        return {"remove_keyboard": True}
    return inline_keyboard(screen)


def inline_keyboard(screen: Screen) -> Markup | None:
    if not screen.buttons:
        return None
    return {"inline_keyboard": [list(map(_button, row)) for row in screen.buttons]}


def article(result_id: str, suggestion: Suggestion) -> types.InlineQueryResultArticle:
    """Return an inline result that sends the screen. Its title and description are plain text."""
    content = types.InputTextMessageContent(message_text=to_html(suggestion.screen), parse_mode="HTML")
    markup = inline_keyboard(suggestion.screen)
    return types.InlineQueryResultArticle(
        type=enums.InlineQueryResultType.ARTICLE,
        id=result_id,
        title=suggestion.title,
        description=suggestion.description,
        input_message_content=content,
        reply_markup=types.InlineKeyboardMarkup(**markup) if markup else None,
    )


def _button(button: Button) -> Markup:
    markup: Markup = {"text": button.label}
    if button.copy:
        markup["copy_text"] = {"text": button.copy}
    elif button.url:
        markup["url"] = button.url
    else:
        markup["callback_data"] = button.data
    if button.primary:
        markup["style"] = "primary"
    return markup
