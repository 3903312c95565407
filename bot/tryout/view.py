"""Builds the JSON from which the page draws a chat."""

import hashlib
import json

from bot.tryout.people import People
from bot.tryout.standin import Message, User
from bot.tryout.standin.chats import TypedQuery
from bot.tryout.standin.profile import USERNAME
from bot.tryout.standin.wire import Json


def chat_view(people: People, person: str) -> Json:
    """Return all that the page shows. `version` is a hash of it, so it stays valid across restarts."""
    user = people[person]
    chat = user.chat
    keyboard = chat.keyboard_message
    view: Json = {
        "bot": USERNAME,
        "person": person,
        "newest": {name: _newest_received(someone) for name, someone in people.items()},
        "inline": _inline_view(user.last_query),
        "description": user.bot_description,
        "commands": user.commands,
        "messages": [_message_view(message, person) for message in user.messages],
        "keyboard": {**keyboard.markup, "message_id": keyboard.id} if keyboard else None,
        "taps": [{"message_id": tap.message_id, "data": tap.data} for tap in chat.open_taps.values()],
        "toasts": [{"id": toast.tap_id, "text": toast.text, "alert": toast.alert} for toast in chat.toasts],
    }
    return view | {"version": hashlib.blake2b(json.dumps(view).encode(), digest_size=8).hexdigest()}


def _newest_received(user: User) -> int:
    return max((message.id for message in user.messages if message.sender["id"] != user.id), default=0)


def _inline_view(query: TypedQuery | None) -> Json | None:
    if query is None or query.results is None:
        return None
    results = [{"id": x.id, "title": x.title, "description": x.description} for x in query.results]
    return {"typed": query.typed, "button": query.button, "results": results}


def _message_view(message: Message, person: str) -> Json:
    return {
        "id": message.id,
        "from_bot": message.from_bot,
        "sender": message.sender["first_name"],
        "date": message.date,
        "text": message.text,
        "entities": message.entities,
        "buttons": message.buttons,
        # An edit may replace the file, and a browser keeps the picture that an address gave.
        "file_url": message.file and f"/chat/files/{message.id}?person={person}&file={message.file.id}",
        **message.attachment,
    }
