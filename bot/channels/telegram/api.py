"""Bot API calls as plain JSON, which spares every tap the building and parsing of aiogram's models."""

import json
import mimetypes
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any, NamedTuple
from urllib.parse import quote

from aiohttp import ClientError, ClientSession, ClientTimeout, FormData
from aiohttp_socks import ProxyConnectionError, ProxyError, ProxyTimeoutError

Json = dict[str, Any]

TIMEOUT_SECONDS = 30
# An upload is given the time that it takes at this speed, on top.
SLOW_BYTES_A_SECOND = 100_000

_HEADERS = {"Content-Type": "application/json"}

encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


class ApiError(Exception):
    """`status` is 0 where no Bot API answered: a network fault, or a gateway's error page."""

    def __init__(self, status: int, description: str, retry_after: float = 0) -> None:
        super().__init__(description)
        self.status = status
        self.retry_after = retry_after

    @property
    def is_temporary(self) -> bool:
        return self.status in (0, 408, 429) or self.status >= 500

    def says(self, *phrases: str) -> bool:
        description = str(self).lower()
        return any(phrase in description for phrase in phrases)


class ChatMoved(ApiError):
    """A group became a supergroup, with another id."""

    def __init__(self, description: str, new_id: int) -> None:
        super().__init__(400, description)
        self.new_id = new_id


class TooLarge(Exception):
    pass


class Upload(NamedTuple):
    name: str
    file: IO[bytes]


class Api:
    def __init__(self, http: ClientSession, base_url: str, token: str) -> None:
        self._http = http
        self._prefix = f"{base_url}/bot{token}/"
        self._files = f"{base_url}/file/bot{token}/"
        self._secret = token.partition(":")[2]

    async def call(self, method: str, body: str | Json = "{}", *, seconds: float = TIMEOUT_SECONDS) -> Any:
        """The call's result. Any failure is an ApiError whose text holds no token."""
        data = (body if isinstance(body, str) else encode(body)).encode()
        return await self._post(method, data, _HEADERS, seconds)

    async def upload(self, method: str, fields: Json, upload: Upload) -> Any:
        """A call such as `sendDocument`. The file is streamed from its start, and stays open."""
        form = FormData({name: str(value) for name, value in fields.items()}, quote_fields=False)
        # aiohttp closes what it has sent, so it gets a copy of the descriptor.
        with os.fdopen(os.dup(upload.file.fileno()), "rb") as copy:
            seconds = TIMEOUT_SECONDS + copy.seek(0, os.SEEK_END) // SLOW_BYTES_A_SECOND
            copy.seek(0)
            content_type = mimetypes.guess_type(upload.name)[0] or "application/octet-stream"
            field = method.removeprefix("send").lower()
            form.add_field(field, copy, filename=upload.name, content_type=content_type)
            return await self._post(method, form, {}, seconds)

    async def download(self, file_id: str, limit: int) -> bytes:
        """A file that a user sent. Reading stops past `limit` bytes, whatever size was declared."""
        found = await self.call("getFile", {"file_id": file_id})
        url = self._files + quote(found.get("file_path", ""))
        seconds, content = TIMEOUT_SECONDS + limit // SLOW_BYTES_A_SECOND, bytearray()
        with self._network(seconds):
            timeout = ClientTimeout(total=seconds)
            async with self._http.get(url, timeout=timeout, allow_redirects=False) as response:
                if response.status != 200:
                    raise ApiError(response.status, f"HTTP {response.status} instead of the file")
                async for chunk in response.content.iter_any():
                    content += chunk
                    if len(content) > limit:
                        raise TooLarge
        return bytes(content)

    async def _post(
        self, method: str, data: bytes | FormData, headers: dict[str, str], seconds: float
    ) -> Any:
        with self._network(seconds):
            async with self._http.post(
                self._prefix + method,
                data=data,
                headers=headers,
                timeout=ClientTimeout(total=seconds),
                allow_redirects=False,
            ) as response:
                content = await response.read()
        match _decoded(content):
            case {"ok": True, "result": result}:
                return result
            case {"description": str(description), "parameters": {"retry_after": int(wait)}}:
                raise ApiError(429, self._masked(description), wait)
            case {"description": str(description), "parameters": {"migrate_to_chat_id": int(new_id)}}:
                raise ChatMoved(self._masked(description), new_id)
            case {"ok": False, "description": str(description), "error_code": int(status)}:
                raise ApiError(status, self._masked(description))
        raise ApiError(0, f"HTTP {response.status} with something other than a Bot API answer")

    @contextmanager
    def _network(self, seconds: float) -> Iterator[None]:
        try:
            yield
        except (TimeoutError, ProxyTimeoutError):
            raise ApiError(0, f"no answer in {seconds:g} s") from None
        # A proxy's own words are left out: they may repeat the credentials.
        except ProxyConnectionError:
            raise ApiError(0, "no connection to the proxy") from None
        except (ProxyError, EOFError) as error:
            code = f" with code {x}" if (x := getattr(error, "error_code", None)) else ""
            raise ApiError(0, f"the proxy refused the credentials or the connection{code}") from None
        except (ClientError, OSError) as error:
            raise ApiError(0, self._masked(f"{type(error).__name__}: {error}")) from None

    def _masked(self, text: str) -> str:
        return text.replace(self._secret, "<token>")


def _decoded(content: bytes) -> object:
    try:
        return json.loads(content)
    except ValueError:
        return None
