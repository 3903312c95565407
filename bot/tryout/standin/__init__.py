"""A loopback stand-in for the Telegram Bot API, behind the try-out chat and the end-to-end tests."""

from bot.tryout.standin.chats import Message
from bot.tryout.standin.files import File
from bot.tryout.standin.group import ForumTopic, Group
from bot.tryout.standin.server import Call, StandIn
from bot.tryout.standin.user import User

__all__ = ["Call", "File", "ForumTopic", "Group", "Message", "StandIn", "User"]
