"""A visitor's token, which is their only proof of who they are."""

import secrets
from hashlib import sha256

from aiohttp import web

from bot.agency.limits import VISITOR_DAYS
from bot.channels.web.http import WebRefusal
from bot.channels.web.limits import DAY, HOUR
from bot.channels.web.options import NAME
from bot.runtime.hosted_chats import HostedChats, Visitor


def hash_of(token: str) -> bytes:
    return sha256(token.encode(errors="replace")).digest()


async def new_visitor(chats: HostedChats) -> tuple[Visitor, str]:
    """Return them with their token, from which their chat's id cannot be guessed, nor the reverse."""
    token, chat, now = secrets.token_urlsafe(32), secrets.token_hex(12), int(chats.clock())
    await chats.write(chats.visitors.add, NAME, chat, hash_of(token), now)
    return Visitor(chat, now, now, 0, ""), token


async def visitor_of(request: web.Request, chats: HostedChats) -> Visitor:
    """Raise WebRefusal unless the request has a token that is still good. Its use prolongs it."""
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    visitor = await chats.read(chats.visitors.find, hash_of(token)) if scheme.lower() == "bearer" else None
    if not visitor or (idle := chats.clock() - visitor.active_at) > VISITOR_DAYS * DAY:
        raise WebRefusal(401, "expired")
    if idle > HOUR:
        await chats.write(chats.visitors.note_active, visitor.chat, chats.clock())
    return visitor
