"""All that an inline card's button needs to make its quote, signed and packed into a `/start` payload."""

import hmac
import secrets
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from dataclasses import dataclass
from decimal import Decimal

from bot.desk.links.bits import Reader, Writer
from bot.desk.links.packing import read_request, write_request
from bot.desk.links.payloads import INLINE, is_payload
from bot.storage.options import Options
from pricing.glossary import STANDARD, Glossary
from pricing.money import from_kopecks, to_kopecks
from pricing.request import Request

VERSION = 3
SECRET = "link_secret"

# A guess can be tried only by a message to the bot.
_MAC_BYTES = 6
# By the layout's version. The first named the agent by their Telegram id. The third added answers.
_AGENT_WIDTHS = {1: 33, 2: 12, 3: 12}
_HASH_WIDTH = 20
_TOTAL_WIDTH = 21


@dataclass(frozen=True, slots=True)
class Ticket:
    agent_id: int
    # None in a ticket that was read after one of its words had been retired.
    request: Request | None
    # The `tariff_hash` of the offer's tariff, and the price on the card.
    offer: int
    total: Decimal
    # `agent_id` is the agent's id in the channel, and not the bot's own.
    names_account: bool = False


def tariff_hash(tariff: str) -> int:
    return zlib.crc32(tariff.encode()) % (1 << _HASH_WIDTH)


def link_secret(options: Options) -> bytes:
    """Return the key that signs links, made on first use. It is stored, so links outlive a new token."""
    if not (secret := options.get(SECRET)):
        options.set(SECRET, secret := secrets.token_hex(32))
    return bytes.fromhex(secret)


def pack(ticket: Ticket, secret: bytes, glossary: Glossary = STANDARD) -> str | None:
    """Return the ticket as a payload, or None if a payload cannot hold it whole."""
    assert ticket.request
    out = Writer()
    out.number(VERSION, 2)
    out.number(ticket.agent_id, _AGENT_WIDTHS[VERSION])
    out.number(ticket.offer, _HASH_WIDTH)
    out.number(to_kopecks(ticket.total), _TOTAL_WIDTH)
    write_request(out, ticket.request, glossary)
    payload = _signed(out.to_bytes(), secret)
    return payload if unpack(payload, secret, glossary) == ticket else None


def unpack(payload: str, secret: bytes, glossary: Glossary = STANDARD) -> Ticket | None:
    """Return the ticket in a payload. None if this bot did not sign it, or this release cannot read it."""
    if not is_payload(payload):
        return None
    try:
        body = urlsafe_b64decode(payload.removeprefix(INLINE) + "==")[_MAC_BYTES:]
        bits = Reader(body)
        if not hmac.compare_digest(payload, _signed(body, secret)):
            return None
        version = bits.number(2)
        agent_id, offer, total = map(bits.number, (_AGENT_WIDTHS[version], _HASH_WIDTH, _TOTAL_WIDTH))
    except (ValueError, LookupError):
        return None
    try:
        request = read_request(bits, glossary, has_answers=version >= 3)
    except (ValueError, LookupError):
        request = None
    return Ticket(agent_id, request, offer, from_kopecks(total), names_account=version == 1)


def _signed(body: bytes, secret: bytes) -> str:
    mac = hmac.digest(secret, body, "sha256")[:_MAC_BYTES]
    return INLINE + urlsafe_b64encode(mac + body).decode().rstrip("=")
