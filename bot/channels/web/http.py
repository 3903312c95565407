"""What all routes of the web channel share: headers, the caller's address, bodies and refusals."""

import asyncio
import gzip
import logging
from collections.abc import Sequence
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address

from aiohttp import web
from aiohttp.typedefs import Handler, Middleware
from pydantic_core import to_json

from bot.channels.web.options import WebOptions
from bot.common.errors import describe
from dialogs.texts import language_for, texts

# An IPv4 address, or an IPv6 network of 64 bits.
ADDRESS = web.RequestKey("address", str)
BODY_SECONDS = 10.0
# A shorter answer fits one packet as it is.
_LEAST_TO_COMPRESS = 1200
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'; sandbox",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}

log = logging.getLogger(__name__)


class WebRefusal(Exception):
    """`reason` names the text `web-refused.REASON`, and is the `code` unless given."""

    def __init__(
        self, status: int, code: str, reason: str = "", *, limit: int = 0, retry_seconds: int = 0
    ) -> None:
        super().__init__(code)
        self.status = status
        self.code = code
        self.reason = reason or code
        self.limit = limit
        self.retry_seconds = retry_seconds

    def message(self, language: str) -> str:
        return texts(language)(f"web-refused.{self.reason}", limit=self.limit)


def new_app(options: WebOptions) -> web.Application:
    app = web.Application(middlewares=[_guard(Addresses(options.proxies))])
    app.on_response_prepare.append(_add_headers)
    return app


def language_of(request: web.Request) -> str:
    first = request.headers.get("Accept-Language", "").partition(",")[0].partition(";")[0]
    return language_for(first.strip(" *"))


def takes_gzip(request: web.Request) -> bool:
    codings = request.headers.get("Accept-Encoding", "").replace(" ", "").lower().split(",")
    return any(x.partition(";")[0] == "gzip" and x.rstrip(".0") != "gzip;q=" for x in codings)


def json_answer(request: web.Request, body: bytes, status: int = 200) -> web.Response:
    headers = {}
    if len(body) >= _LEAST_TO_COMPRESS and takes_gzip(request):
        body, headers = gzip.compress(body, 1), {"Content-Encoding": "gzip"}
    return web.Response(body=body, status=status, content_type="application/json", headers=headers)


async def read_body(request: web.Request, limit: int, seconds: float = 0) -> bytes:
    """Raise WebRefusal for a body of more than `limit` bytes, a compressed one or one that comes slowly."""
    too_large = WebRefusal(413, "too_large", limit=limit // 1024)
    if (request.content_length or 0) > limit:
        raise too_large
    if request.headers.get("Content-Encoding", "identity").lower() != "identity":
        raise WebRefusal(415, "bad_request")
    body = bytearray()
    try:
        async with asyncio.timeout(seconds or BODY_SECONDS):
            while part := await request.content.readany():
                body += part
                if len(body) > limit:
                    raise too_large
    except TimeoutError:
        raise WebRefusal(408, "too_slow") from None
    except (ConnectionError, web.RequestPayloadError):
        raise WebRefusal(400, "bad_request") from None
    return bytes(body)


class Addresses:
    """Finds the caller's address behind the listed proxies."""

    def __init__(self, proxies: Sequence[IPv4Network | IPv6Network]) -> None:
        self._proxies = proxies
        self._has_warned = False

    def of(self, peer: str, forwarded: Sequence[str]) -> str:
        """`forwarded` has the values of X-Forwarded-For, to which each proxy adds its own peer."""
        if not (address := _parsed(peer)):
            return ""
        if forwarded and not self._is_proxy(address) and not self._has_warned:
            self._has_warned = True
            log.warning(
                "X-Forwarded-For came from a peer that is not in QUOTEBOT_WEB_PROXIES, and is ignored."
                " If that is your proxy, list it: until then all visitors share one address's limits"
            )
        hops = ",".join(forwarded).split(",")
        while hops and self._is_proxy(address) and (earlier := _parsed(hops.pop())):
            address = earlier
        if isinstance(address, IPv6Address):
            return str(IPv6Network((int(address), 64), strict=False))
        return str(address)

    def _is_proxy(self, address: IPv4Address | IPv6Address) -> bool:
        return any(address in network for network in self._proxies)


def _parsed(text: str) -> IPv4Address | IPv6Address | None:
    """Read an IP address, with or without the port that some proxies add. None if it is not one."""
    text = text.strip()
    if text.startswith("["):
        text = text[1:].partition("]")[0]
    elif text.count(":") == 1:
        text = text.partition(":")[0]
    try:
        address = ip_address(text)
    except ValueError:
        return None
    return (isinstance(address, IPv6Address) and address.ipv4_mapped) or address


def _guard(addresses: Addresses) -> Middleware:
    @web.middleware
    async def guard(request: web.Request, handler: Handler) -> web.StreamResponse:
        request[ADDRESS] = addresses.of(request.remote or "", request.headers.getall("X-Forwarded-For", ()))
        headers = {}
        try:
            return await handler(request)
        except WebRefusal as raised:
            refusal = raised
        except web.HTTPClientError as error:
            refusal = WebRefusal(error.status, "not_found" if error.status == 404 else "bad_request")
            headers = {name: value for name, value in error.headers.items() if name == "Allow"}
        except Exception as error:
            log.error("A web request failed: %s", describe(error))
            refusal = WebRefusal(500, "busy")
        told = {"code": refusal.code, "message": refusal.message(language_of(request))}
        answer = json_answer(request, to_json({"error": told}), refusal.status)
        answer.headers.update(headers)
        if refusal.retry_seconds:
            answer.headers["Retry-After"] = str(refusal.retry_seconds)
        if not request.content.is_eof():
            answer.force_close()
        return answer

    return guard


async def _add_headers(_: web.Request, response: web.StreamResponse) -> None:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    response.headers["Server"] = "quotebot"
