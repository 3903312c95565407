"""The Bot API through aiogram's methods and session, with its errors turned into the channel's."""

import json
import os
import re
from collections.abc import AsyncGenerator, Iterator
from contextlib import contextmanager
from functools import cache
from http import HTTPStatus
from typing import IO, Any, Self, TypeVar, cast, get_args

from aiogram import Bot, exceptions
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import TelegramAPIServer
from aiogram.methods import TelegramMethod
from aiogram.types import InputFile, InputMedia
from aiohttp import ClientError, ClientSession, ClientTimeout
from aiohttp_socks import ProxyConnectionError, ProxyError, ProxyTimeoutError

from bot.channels.telegram.connection import open_http
from bot.channels.telegram.options import TelegramOptions
from bot.runtime.channel import ChatMoved, FileTooLarge, ShutOut, TryLater, Undeliverable

TIMEOUT_SECONDS = 30
# A transfer is given the time that it takes at this speed, on top.
SLOW_BYTES_A_SECOND = 100_000

T = TypeVar("T")

_JSON_HEADERS = {"Content-Type": "application/json"}
_SUCCESS = re.compile(r'\{"ok": ?true\b')
_FINAL = (
    exceptions.TelegramBadRequest,
    exceptions.TelegramEntityTooLarge,
)


class Rejected(Undeliverable):
    """The Bot API refused this call for good."""

    def says(self, *phrases: str) -> bool:
        return any(phrase in str(self).lower() for phrase in phrases)


class Forbidden(Rejected, ShutOut):
    pass


class NotFound(Rejected):
    """There is no such method, or no bot with such a token."""


class BadToken(TryLater):
    """It is no fault of the message's, which goes out once the token is mended."""


class Conflict(TryLater):
    """Another program polls with this token, or a webhook is set."""


class OpenFile(InputFile):
    """An upload that is streamed from an open file, from its start at every try."""

    def __init__(self, file: IO[bytes], name: str) -> None:
        super().__init__(name)
        self._file = file
        self.size = os.fstat(file.fileno()).st_size

    async def read(self, bot: Bot) -> AsyncGenerator[bytes, None]:
        self._file.seek(0)
        while chunk := self._file.read(self.chunk_size):
            yield chunk


class _JsonSession(AiohttpSession):
    """Sends a method with no file as JSON, which takes a fraction of the CPU of aiogram's form."""

    def __init__(self, http: ClientSession, api_url: str) -> None:
        super().__init__(api=TelegramAPIServer.from_base(api_url), timeout=TIMEOUT_SECONDS)
        self._http = http

    async def create_session(self) -> ClientSession:
        return self._http

    async def make_request(self, bot: Bot, method: TelegramMethod[T], timeout: int | None = None) -> T:  # noqa: ASYNC109
        has_file = any(_has_upload(getattr(method, name)) for name in _file_fields(type(method)))
        async with self._http.post(
            self.api.api_url(bot.token, method.__api_method__),
            data=self.build_form_data(bot, method) if has_file else _as_json(method),
            headers=None if has_file else _JSON_HEADERS,
            timeout=ClientTimeout(total=timeout or self.timeout),
            allow_redirects=False,
        ) as response:
            content = (await response.read()).decode(errors="replace")
        if response.status != HTTPStatus.OK and not _is_bot_api_error(content):
            raise TryLater(f"HTTP {response.status} with something other than a Bot API answer")
        # An edit returns the whole message, which nobody reads.
        if method.__returning__ in (Any, bool) and _SUCCESS.match(content):
            return cast(T, True)
        return cast(T, self.check_response(bot, method, response.status, content).result)


class Api:
    """Use it in `async with`. Any failure is a DeliveryError whose text holds no token."""

    def __init__(self, options: TelegramOptions) -> None:
        self._options = options
        self._secret = options.token.partition(":")[2]

    async def __aenter__(self) -> Self:
        self._http = open_http(self._options.proxy)
        self._bot = Bot(self._options.token, _JsonSession(self._http, self._options.api_url))
        return self

    async def __aexit__(self, *exc_info: object) -> None:
        await self._http.close()

    async def call(self, method: TelegramMethod[T], seconds: int = TIMEOUT_SECONDS) -> T:
        with self._translating_errors(seconds):
            return await self._bot(method, seconds)

    async def download(self, file_path: str, max_bytes: int) -> bytes:
        """Return a file from the Bot API server. Reading stops past `max_bytes`."""
        url = self._bot.session.api.file_url(self._bot.token, file_path)
        seconds, content = transfer_seconds(max_bytes), bytearray()
        with self._translating_errors(seconds):
            async with self._http.get(
                url, timeout=ClientTimeout(total=seconds), allow_redirects=False
            ) as response:
                if response.status != HTTPStatus.OK:
                    may_pass = response.status in (408, 429) or response.status >= 500
                    raise (TryLater if may_pass else Rejected)(f"HTTP {response.status} instead of the file")
                async for chunk in response.content.iter_any():
                    content += chunk
                    if len(content) > max_bytes:
                        raise FileTooLarge
        return bytes(content)

    @contextmanager
    def _translating_errors(self, seconds: int) -> Iterator[None]:
        try:
            yield
        except exceptions.TelegramAPIError as error:
            raise _translated(error, self._masked(str(error.message))) from None
        # Its text holds the whole answer, and so users' words.
        except exceptions.ClientDecodeError:
            raise TryLater("something other than a Bot API answer") from None
        except (TimeoutError, ProxyTimeoutError):
            raise TryLater(f"no answer in {seconds} s") from None
        # A proxy's own words are left out: they may repeat the credentials.
        except ProxyConnectionError:
            raise TryLater("no connection to the proxy") from None
        except (ProxyError, EOFError) as error:
            code = f" with code {x}" if (x := getattr(error, "error_code", None)) else ""
            raise TryLater(f"the proxy refused the credentials or the connection{code}") from None
        except (ClientError, OSError) as error:
            raise TryLater(self._masked(f"{type(error).__name__}: {error}")) from None

    def _masked(self, text: str) -> str:
        return text.replace(self._secret, "<token>")


def transfer_seconds(size: int) -> int:
    return TIMEOUT_SECONDS + size // SLOW_BYTES_A_SECOND


@cache
def _file_fields(method: type[TelegramMethod[Any]]) -> list[str]:
    """Return the fields that can hold an upload. Most methods have none."""
    return [name for name, field in method.model_fields.items() if _takes_file(field.annotation)]


def _takes_file(annotation: object) -> bool:
    if inner := get_args(annotation):
        return any(map(_takes_file, inner))
    return isinstance(annotation, type) and issubclass(annotation, InputFile | InputMedia)


def _has_upload(value: object) -> bool:
    if isinstance(value, list):
        return any(map(_has_upload, value))
    return isinstance(getattr(value, "media", None) if isinstance(value, InputMedia) else value, InputFile)


def _as_json(method: TelegramMethod[Any]) -> bytes:
    # Fields that were not given hold aiogram's markers for its defaults, which are not JSON.
    # So an object's `type` must be given, though it has a default.
    return method.model_dump_json(exclude_unset=True, exclude_none=True, serialize_as_any=True).encode()


def _is_bot_api_error(content: str) -> bool:
    """Tell the Bot API's own refusal from a gateway's error page, whose status says nothing of the call."""
    try:
        match json.loads(content):
            case {"ok": False, "description": str()}:
                return True
    except ValueError:
        pass
    return False


def _translated(error: exceptions.TelegramAPIError, reason: str) -> Exception:
    match error:
        case exceptions.TelegramRetryAfter():
            return TryLater(reason, error.retry_after)
        case exceptions.TelegramMigrateToChat():
            return ChatMoved("the group became a supergroup", str(error.migrate_to_chat_id))
        case exceptions.TelegramUnauthorizedError():
            return BadToken(reason)
        case exceptions.TelegramConflictError():
            return Conflict(reason)
        case exceptions.TelegramForbiddenError():
            return Forbidden(reason)
        case exceptions.TelegramNotFound():
            return NotFound(reason)
    return Rejected(reason) if isinstance(error, _FINAL) else TryLater(reason)
