"""The try-out chat: a phone-sized page that talks to the bot through the stand-in."""

from bot.tryout.routes import add_chat_page

__all__ = ["add_chat_page"]
