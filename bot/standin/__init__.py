"""A loopback stand-in for the Telegram Bot API, behind the try-out chat and the end-to-end tests."""

from bot.standin.chats import Message
from bot.standin.files import File
from bot.standin.group import Group
from bot.standin.server import Call, StandIn
from bot.standin.user import User

__all__ = ["Call", "File", "Group", "Message", "StandIn", "User"]
