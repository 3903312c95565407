"""A screen in Telegram's form."""

from aiogram import enums, types

from bot.channels.telegram.methods import Template
from bot.desk.outgoing import Suggestion
from bot.runtime.markup import screen_html
from dialogs.screen import Button, Screen

_BUTTON = Template(types.InlineKeyboardButton(text=""))
_INLINE_KEYBOARD = Template(types.InlineKeyboardMarkup(inline_keyboard=[]))

Keyboard = types.InlineKeyboardMarkup | types.ReplyKeyboardMarkup | types.ReplyKeyboardRemove


def to_html(screen: Screen) -> str:
    return screen_html(screen, fold="<blockquote expandable>{}</blockquote>")


def keyboard(screen: Screen) -> Keyboard | None:
    if keys := screen.contact_keys:
        share = types.KeyboardButton(text=keys.share, request_contact=True, style="primary")
        return types.ReplyKeyboardMarkup(
            keyboard=[[share], [types.KeyboardButton(text=keys.back)]],
            resize_keyboard=True,
            input_field_placeholder=keys.placeholder,
        )
    if screen.removes_keys:
        return types.ReplyKeyboardRemove(remove_keyboard=True)
    return inline_keyboard(screen)


def inline_keyboard(screen: Screen) -> types.InlineKeyboardMarkup | None:
    if not screen.buttons:
        return None
    return _INLINE_KEYBOARD(inline_keyboard=[[_button(x) for x in row] for row in screen.buttons])


def article(result_id: str, suggestion: Suggestion) -> types.InlineQueryResultArticle:
    """Return an inline result that sends the screen. Its title and description are plain text."""
    content = types.InputTextMessageContent(message_text=to_html(suggestion.screen), parse_mode="HTML")
    return types.InlineQueryResultArticle(
        type=enums.InlineQueryResultType.ARTICLE,
        id=result_id,
        title=suggestion.title,
        description=suggestion.description,
        input_message_content=content,
        reply_markup=inline_keyboard(suggestion.screen),
    )


def _button(button: Button) -> types.InlineKeyboardButton:
    label, style = button.label, "primary" if button.primary else None
    if button.copy:
        return types.InlineKeyboardButton(
            text=label, style=style, copy_text=types.CopyTextButton(text=button.copy)
        )
    if button.url:
        return types.InlineKeyboardButton(text=label, style=style, url=button.url)
    return _BUTTON(text=label, style=style, callback_data=button.data)
