"""The chat as the page needs it."""

import hashlib
import json

from bot.standin import Message, User
from bot.standin.wire import Json


def chat_view(user: User) -> Json:
    """Everything on the screen. `version` is a digest of it, and so holds across restarts."""
    chat = user.chat
    keyboard = chat.keyboard_message
    view: Json = {
        "description": user.bot_description,
        "commands": user.commands,
        "messages": [_message_view(message) for message in user.messages],
        "keyboard": {**keyboard.markup, "message_id": keyboard.id} if keyboard else None,
        "taps": [{"message_id": tap.message_id, "data": tap.data} for tap in chat.open_taps.values()],
        "toasts": [{"id": toast.tap_id, "text": toast.text, "alert": toast.alert} for toast in chat.toasts],
    }
    return view | {"version": hashlib.blake2b(json.dumps(view).encode(), digest_size=8).hexdigest()}


def _message_view(message: Message) -> Json:
    return {
        "id": message.id,
        "from_bot": message.from_bot,
        "date": message.date,
        "text": message.text,
        "entities": message.entities,
        "buttons": message.buttons,
        "file_url": f"/chat/files/{message.id}" if message.file else None,
        **message.attachment,
    }
