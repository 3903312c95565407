"""The Bot API through aiogram's methods and session, with its errors turned into the channel's."""

import json
import os
import re
from collections.abc import AsyncGenerator, Iterator
from contextlib import contextmanager
from http import HTTPStatus
from typing import IO, Any, Self, TypeVar, cast

from aiogram import Bot, exceptions
from aiogram.client.session.aiohttp import AiohttpSession
from aiogram.client.telegram import TelegramAPIServer
from aiogram.methods import TelegramMethod
from aiogram.types import InputFile, InputMedia
from aiohttp import ClientError, ClientSession, ClientTimeout, FormData
from aiohttp_socks import ProxyConnectionError, ProxyError, ProxyTimeoutError
from pydantic_core import to_json

from bot.channels.telegram.connection import open_http
from bot.channels.telegram.methods import SendMessage
from bot.channels.telegram.options import TelegramOptions
from bot.runtime.channel import ChatMoved, FileTooLarge, TryLater, Undeliverable

TIMEOUT_SECONDS = 30
# A transfer is given the time that it takes at this speed, on top.
SLOW_BYTES_A_SECOND = 100_000

T = TypeVar("T")

_JSON_HEADERS = {"Content-Type": "application/json"}
_WITH_FILES = (InputFile, InputMedia)
_SUCCESS = re.compile(rb'\{"ok": ?true\b')
_SENT = re.compile(rb'\{"ok": ?true, ?"result": ?\{"message_id": ?(\d+)[,}]')
_FINAL = (
    exceptions.TelegramBadRequest,
    exceptions.TelegramForbiddenError,
    exceptions.TelegramEntityTooLarge,
)


class Rejected(Undeliverable):
    """The Bot API refused this call for good."""

    def says(self, *phrases: str) -> bool:
        return any(phrase in str(self).lower() for phrase in phrases)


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
        given = (getattr(method, name) for name in method.model_fields_set)
        has_file = any(isinstance(value, _WITH_FILES) for value in given)
        body = self.build_form_data(bot, method) if has_file else _as_json(method)
        status, content = await self.post(bot, method.__api_method__, body, timeout or TIMEOUT_SECONDS)
        return self.result(bot, method, status, content)

    async def post(self, bot: Bot, name: str, body: FormData | bytes, seconds: int) -> tuple[int, bytes]:
        """Return the answer's status and content."""
        async with self._http.post(
            self.api.api_url(bot.token, name),
            data=body,
            headers=_JSON_HEADERS if isinstance(body, bytes) else None,
            timeout=ClientTimeout(total=seconds),
            allow_redirects=False,
        ) as response:
            return response.status, await response.read()

    def result(self, bot: Bot, method: TelegramMethod[T], status: int, content: bytes) -> T:
        """Return the method's result, or raise the error that the answer stands for."""
        # An edit returns the whole message, which nobody reads.
        if status == HTTPStatus.OK and method.__returning__ in (Any, bool) and _SUCCESS.match(content):
            return cast(T, True)
        text = content.decode(errors="replace")
        if status != HTTPStatus.OK and not _is_bot_api_error(text):
            raise TryLater(f"HTTP {status} with something other than a Bot API answer")
        return cast(T, self.check_response(bot, method, status, text).result)


class Api:
    """Use it in `async with`. Any failure is a DeliveryError whose text holds no token."""

    def __init__(self, options: TelegramOptions) -> None:
        self._options = options
        self._secret = options.token.partition(":")[2]

    async def __aenter__(self) -> Self:
        self._http = open_http(self._options.proxy)
        self._session = _JsonSession(self._http, self._options.api_url)
        self._bot = Bot(self._options.token, self._session)
        return self

    async def __aexit__(self, *exc_info: object) -> None:
        await self._http.close()

    async def call(self, method: TelegramMethod[T], seconds: int = TIMEOUT_SECONDS) -> T:
        with self._translating_errors(seconds):
            return await self._bot(method, seconds)

    async def call_plain(self, method: type[TelegramMethod[Any]], **params: Any) -> int | None:
        """Call a method with parameters that are plain JSON. Return the message's id, if it sends one.

        It is for the calls of every tap: aiogram's models would take a tenth of a tap's CPU.
        """
        body = to_json({name: value for name, value in params.items() if value is not None})
        is_sending = method is SendMessage
        with self._translating_errors(TIMEOUT_SECONDS):
            status, content = await self._session.post(
                self._bot, method.__api_method__, body, TIMEOUT_SECONDS
            )
            if status == HTTPStatus.OK and (usual := (_SENT if is_sending else _SUCCESS).match(content)):
                return int(usual[1]) if is_sending else None
            result = self._session.result(self._bot, method.model_construct(**params), status, content)
            return result.message_id if is_sending else None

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
        case exceptions.TelegramNotFound():
            return NotFound(reason)
    return Rejected(reason) if isinstance(error, _FINAL) else TryLater(reason)
