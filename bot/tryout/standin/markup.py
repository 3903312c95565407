"""Checks a message's reply markup."""

import re
from typing import Any

from bot.tryout.standin.wire import BadRequest, Json

MAX_IN_ROW = 8
MAX_BUTTONS = 100
MAX_CALLBACK_BYTES = 64
MAX_COPY_TEXT = 256

Rows = list[list[Json]]

_STYLES = (None, "danger", "primary", "success")
_ACTIONS = (
    "callback_data",
    "callback_game",
    "copy_text",
    "disabled",
    "login_url",
    "pay",
    "switch_inline_query",
    "switch_inline_query_chosen_chat",
    "switch_inline_query_current_chat",
    "url",
    "web_app",
)
_URL = re.compile(r"tg://\S+|https?://[^\s/.]+\.\S+")


def checked_markup(markup: Any, *, private: bool) -> Json:
    """Validate a reply markup and return it without empty rows and fields, or {} if there is none."""
    match markup:
        case None | "":
            return {}
        case {"inline_keyboard": rows}:
            inline = [[_inline_button(button) for button in row] for row in _rows(rows, "inline_keyboard")]
            if any(len(row) > MAX_IN_ROW for row in inline) or sum(map(len, inline)) > MAX_BUTTONS:
                raise BadRequest("reply markup is too long")
            return {"inline_keyboard": inline} if inline else {}
        case {"keyboard": rows}:
            reply = [[_reply_button(button, private) for button in row] for row in _rows(rows, "keyboard")]
            return {**markup, "keyboard": reply} if reply else {}
        case {"remove_keyboard": True} | {"force_reply": True}:
            return dict(markup)
        case dict():
            return {}
    raise BadRequest("can't parse reply keyboard markup JSON object")


def _rows(rows: Any, field: str) -> list[list[Any]]:
    if not isinstance(rows, list) or not all(isinstance(row, list) for row in rows):
        raise BadRequest(f'field "{field}" must be an Array of Arrays')
    return [row for row in rows if row]


def _labelled(button: Any, kind: str) -> Json:
    if not isinstance(button, dict) or not isinstance(button.get("text"), str):
        raise BadRequest(f'can\'t parse {kind}: Field "text" must be of type String')
    if not button["text"].strip():
        raise BadRequest(f"can't parse {kind}: Button text must be non-empty")
    if button.get("style") not in _STYLES:
        raise BadRequest(f"can't parse {kind}: Invalid button style specified")
    return {name: value for name, value in button.items() if value is not None and value is not False}


def _inline_button(raw: Any) -> Json:
    button = _labelled(raw, "inline keyboard button")
    actions = [action for action in _ACTIONS if action in button]
    if not actions or button.get("callback_data") == "":
        raise BadRequest(
            "can't parse inline keyboard button: Text buttons are unallowed in the inline keyboard"
        )
    if len(actions) > 1:
        raise BadRequest("BUTTON_TYPE_INVALID")
    match actions[0], button[actions[0]]:
        case "callback_data", str(data) if len(data.encode(errors="replace")) <= MAX_CALLBACK_BYTES:
            pass
        case "url", str(url) if _URL.fullmatch(url):
            pass
        case "copy_text", {"text": str(text)} if 0 < len(text) <= MAX_COPY_TEXT:
            pass
        case "callback_data", _:
            raise BadRequest("BUTTON_DATA_INVALID")
        case "url", url:
            raise BadRequest(f"inline keyboard button URL '{url}' is invalid: Wrong HTTP URL")
        case "copy_text", _:
            raise BadRequest("BUTTON_COPY_TEXT_INVALID")
    return button


def _reply_button(raw: Any, private: bool) -> Json:
    button = _labelled({"text": raw} if isinstance(raw, str) else raw, "keyboard button")
    if button.get("request_contact") and not private:
        raise BadRequest("phone number can be requested in private chats only")
    return button
