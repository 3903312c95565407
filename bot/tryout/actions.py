"""Turns the page's actions into those of a simulated Telegram user."""

import re
from base64 import b64decode

from bot.tryout.standin import File, Message, User
from bot.tryout.standin.profile import USERNAME

# Made up, and spelled both ways that Telegram's apps do: with a plus and without.
OWN_PHONE = "79001234567"
OTHER_PHONE = "+79007654321"
OTHER_ID = 2002
OTHER_NAME = "Борис"

_OWN_LINK = re.compile(rf"(?:https?://)?t\.me/{USERNAME}/?(?:\?start=(\S*))?", re.IGNORECASE)


def perform(user: User, client: User, action: object) -> None:
    """Do the action as `user`. Raise ValueError for anything that the page would not send."""
    match action:
        case {"type": "send", "text": str(text)}:
            link = _OWN_LINK.fullmatch(text.strip())
            user.send(f"/start {link[1] or ''}" if link else text, reply_to=_replied(user, action))
        case {"type": "inline", "query": str(query)}:
            user.inline(query.encode().decode())
        case {"type": "choose", "id": str(result_id)}:
            results = user.last_query and user.last_query.results
            if not (chosen := [result for result in results or [] if result.id == result_id]):
                raise ValueError("No such result")
            user.choose(chosen[0], client)
        case {"type": "tap", "message_id": int(message_id), "data": str(data)}:
            # The bot may have deleted the message while the tap was on its way.
            if message := user.chat.messages.get(message_id):
                user.tap_data(message, data)
        case {"type": "own_contact"}:
            user.share_contact(OWN_PHONE)
        case {"type": "other_contact"}:
            user.share_contact(OTHER_PHONE, user_id=OTHER_ID, first_name=OTHER_NAME)
        case {"type": "files", "files": list(given), "photos": bool(photos), "caption": str(caption)}:
            files = [_file(x, "photo" if photos else "document") for x in given]
            if len(files) == 1:
                user.send_file(files[0], caption, reply_to=_replied(user, action))
            else:
                user.send_album(files, caption, reply_to=_replied(user, action))
        case {"type": "sticker"}:
            user.send_sticker()
        case {"type": "clear"}:
            user.clear_history()
        case _:
            raise ValueError("Unknown action")


def _replied(user: User, action: object) -> Message | None:
    match action:
        case {"reply_to": int(message_id)}:
            # As in Telegram, a reply to a message that has just been deleted goes as an ordinary one.
            return user.chat.messages.get(message_id)
    return None


def _file(given: object, kind: str) -> File:
    match given:
        case {"name": str(name), "base64": str(content)}:
            # A name that is not valid Unicode could not travel in an update.
            return File(name.encode().decode(), b64decode(content, validate=True), kind)
    raise ValueError("Not a file")
