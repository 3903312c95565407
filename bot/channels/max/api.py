"""MAX's Bot API over aiohttp, with its errors turned into the channel's."""

import json
import re
from collections.abc import Awaitable, Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from http import HTTPStatus
from typing import Any, Self, TypeVar

from aiohttp import (
    ClientConnectorCertificateError,
    ClientError,
    ClientSession,
    ClientTimeout,
    DummyCookieJar,
    TCPConnector,
)

from bot.channels.max.options import MaxOptions
from bot.channels.max.rates import CallRates
from bot.channels.max.tls import ssl_context
from bot.common.errors import Refusal
from bot.runtime.channel import ShutOut, TryLater, Undeliverable
from bot.runtime.retry import until_answered
from bot.runtime.vitals import Reception

TIMEOUT_SECONDS = 30
BAD_TOKEN = "MAX does not accept QUOTEBOT_MAX_TOKEN. Copy the token from business.max.ru again."

Json = dict[str, Any]
T = TypeVar("T")

_CODE = re.compile(r"[a-z][a-z._-]{0,60}")
_SHUT_OUT = ("chat.denied", "dialog.not.found", "chat.not.found")


class MaxRefusal(Undeliverable):
    """MAX refused this call for good. Its own words are kept out of the text: they may quote a user's."""

    def __init__(self, status: int, code: str, words: str = "") -> None:
        super().__init__(f"HTTP {status} {code}".strip() if status != HTTPStatus.OK else code or "no success")
        self.code = code
        self.words = words


class MaxShutOut(MaxRefusal, ShutOut):
    pass


class MaxBadToken(TryLater):
    """It is no fault of the message's, which goes out once the token is mended."""


class MaxApi:
    """Use it in `async with`. Any failure is a DeliveryError whose text holds no token."""

    def __init__(self, options: MaxOptions) -> None:
        self.url = options.api_url.rstrip("/")
        self._token = options.token
        self._rates = CallRates(is_limited=bool(options.messages_a_second))

    async def __aenter__(self) -> Self:
        # The session itself has no token, so it serves file hosts too.
        connector = TCPConnector(ssl=ssl_context(), ttl_dns_cache=300)
        self.http = ClientSession(connector=connector, cookie_jar=DummyCookieJar())
        return self

    async def __aexit__(self, *exc_info: object) -> None:
        await self.http.close()

    async def call(
        self,
        method: str,
        path: str,
        query: Mapping[str, str] | None = None,
        body: Json | None = None,
        *,
        chat_id: str = "",
        seconds: float = TIMEOUT_SECONDS,
    ) -> Json:
        """`chat_id` names the chat towards whose rate the call counts."""
        headers, data = {"Authorization": self._token}, None
        if body is not None:
            headers["Content-Type"] = "application/json"
            data = json.dumps(body, ensure_ascii=False).encode(errors="replace")
        # A long poll would hold a place for its whole wait, and keeps its own pace.
        async with nullcontext() if path == "/updates" else self._rates.turn(chat_id):
            with network_errors(seconds):
                async with self.http.request(
                    method,
                    self.url + path,
                    params=query,
                    data=data,
                    headers=headers,
                    timeout=ClientTimeout(total=seconds),
                    allow_redirects=False,
                ) as response:
                    content = await response.read()
        return self._result(response.status, json_object(content))

    def _result(self, status: int, answer: Json | None) -> Json:
        # A gateway's error page says nothing of the call, whatever its status.
        if answer is None:
            raise TryLater(f"HTTP {status} with something other than MAX's answer")
        if status == HTTPStatus.OK and answer.get("success") is not False:
            return answer
        code = code if _CODE.fullmatch(code := str(answer.get("code") or "")) else ""
        words = str(answer.get("message") or "").replace(self._token, "<token>")
        if status == HTTPStatus.UNAUTHORIZED:
            raise MaxBadToken("MAX does not accept the token")
        if may_pass(status) or code == "too.many.requests" or 300 <= status < 400:
            raise TryLater(f"HTTP {status} {code}".strip())
        is_shut_out = code in _SHUT_OUT or "error.dialog.suspended" in words
        raise (MaxShutOut if is_shut_out else MaxRefusal)(status, code, words)


async def insist(
    call: Callable[[], Awaitable[T]], title: str, reception: Reception, *, unless_refused: bool = False
) -> T:
    """Repeat a call until it works. A bad token stops the channel."""
    final = (MaxBadToken, MaxRefusal) if unless_refused else MaxBadToken
    try:
        return await until_answered(call, f"MAX's {title}", reception, unless=lambda x: isinstance(x, final))
    except MaxBadToken:
        raise Refusal(BAD_TOKEN) from None


@contextmanager
def network_errors(seconds: float) -> Iterator[None]:
    """An error's own text is left out: it may hold a file's signed address."""
    try:
        yield
    except TimeoutError:
        raise TryLater(f"no answer in {seconds:g} s") from None
    except ClientConnectorCertificateError as error:
        raise TryLater(f"the certificate of {error.host} is not trusted") from None
    except (ClientError, OSError) as error:
        raise TryLater(type(error).__name__) from None


def may_pass(status: int) -> bool:
    return status in (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS) or status >= 500


def json_object(content: bytes) -> Json | None:
    try:
        value = json.loads(content)
    except (ValueError, RecursionError):
        return None
    return value if isinstance(value, dict) else None
