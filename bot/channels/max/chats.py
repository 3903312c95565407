"""MAX's chats under the bot's ids. A private chat goes by its person's id, not by MAX's id of the dialog."""

from bot.agency.people import Chat
from bot.channels.max.options import NAME

# Known ids of groups are negative, but nothing promises it. Any other is marked, to tell it from a person's.
_MARK = "g"


def group_chat(chat_id: int) -> Chat:
    return Chat(NAME, str(chat_id) if chat_id < 0 else f"{_MARK}{chat_id}")


def recipient(chat: Chat) -> dict[str, str]:
    """Return the query that addresses a message to the chat."""
    return {"user_id": chat.id} if chat.id.isdigit() else {"chat_id": chat.id.removeprefix(_MARK)}
