"""All that an inline card's button needs to make its quote, signed and packed into a `/start` payload."""

import hmac
import secrets
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from dataclasses import dataclass
from decimal import Decimal

from bot.links.bits import Reader, Writer
from bot.links.packing import read_request, write_request
from bot.payloads import INLINE, is_payload
from bot.storage.options import Options
from pricing.money import from_kopecks, to_kopecks
from pricing.request import Request

VERSION = 1
SECRET = "link_secret"

# A guess can be tried only by a message to the bot.
_MAC_BYTES = 6
_AGENT_WIDTH = 33
_MARK_WIDTH = 20
_TOTAL_WIDTH = 21


@dataclass(frozen=True, slots=True)
class Ticket:
    agent_id: int
    request: Request
    # The `mark` of the offer's tariff, and the price on the card.
    offer: int
    total: Decimal


def mark(tariff: str) -> int:
    return zlib.crc32(tariff.encode()) % (1 << _MARK_WIDTH)


def link_secret(options: Options) -> bytes:
    """Made on first use. It is kept with the data, so links outlive a change of the bot's token."""
    if not (secret := options.get(SECRET)):
        options.set(SECRET, secret := secrets.token_hex(32))
    return bytes.fromhex(secret)


def pack(ticket: Ticket, secret: bytes) -> str | None:
    """None for a request that a payload cannot hold whole."""
    out = Writer()
    out.number(VERSION, 2)
    out.number(ticket.agent_id, _AGENT_WIDTH)
    out.number(ticket.offer, _MARK_WIDTH)
    out.number(to_kopecks(ticket.total), _TOTAL_WIDTH)
    write_request(out, ticket.request)
    payload = _signed(out.to_bytes(), secret)
    return payload if unpack(payload, secret) == ticket else None


def unpack(payload: str, secret: bytes) -> Ticket | None:
    """None for anything that this bot did not sign, or that this release cannot read."""
    if not is_payload(payload):
        return None
    try:
        body = urlsafe_b64decode(payload.removeprefix(INLINE) + "==")[_MAC_BYTES:]
        bits = Reader(body)
        if not hmac.compare_digest(payload, _signed(body, secret)) or bits.number(2) != VERSION:
            return None
        agent_id, offer, total = map(bits.number, (_AGENT_WIDTH, _MARK_WIDTH, _TOTAL_WIDTH))
        return Ticket(agent_id, read_request(bits), offer, from_kopecks(total))
    except (ValueError, IndexError):
        return None


def _signed(body: bytes, secret: bytes) -> str:
    mac = hmac.digest(secret, body, "sha256")[:_MAC_BYTES]
    return INLINE + urlsafe_b64encode(mac + body).decode().rstrip("=")
