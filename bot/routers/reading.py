"""What a Telegram message is to a dialog."""

import re

from aiogram.types import CallbackQuery, Message

from dialogs.events import Command, Event, SharedContact, Typed, Unsupported

_COMMAND = re.compile(r"/(\w+)(?:@\w+)?(?:\s+(.*))?", re.DOTALL)


async def in_private(event: Message | CallbackQuery) -> bool:
    message = event.message if isinstance(event, CallbackQuery) else event
    return message is not None and message.chat.type == "private"


def read_command(message: Message) -> Command | None:
    """Only what the sender wrote as a command: not a caption, and not someone else's forwarded words."""
    if message.text and not message.forward_origin and (found := _COMMAND.fullmatch(message.text.strip())):
        return Command(found[1].lower(), found[2] or "")
    return None


def read_message(message: Message) -> Event:
    if message.text:
        return read_command(message) or Typed(message.text)
    if contact := message.contact:
        sender = message.from_user
        return SharedContact(contact.phone_number, is_own=sender is not None and contact.user_id == sender.id)
    return Unsupported("voice" if message.voice or message.video_note else "other")
