"""Moves files to and from MAX's file hosts, which never get the bot's token."""

import os
import re
from http import HTTPStatus
from typing import IO

from aiohttp import ClientTimeout, FormData
from yarl import URL

from bot.agency.attachments import Attachment, Media
from bot.channels.max.api import TIMEOUT_SECONDS, Json, MaxApi, json_object, may_pass, network_errors
from bot.runtime.channel import FileTooLarge, TryLater, Undeliverable

# A transfer is given the time that it takes at this speed, on top.
SLOW_BYTES_A_SECOND = 100_000
MAX_REDIRECTS = 3

_TYPES = {
    Media.PHOTO: "image",
    Media.VOICE: "audio",
    Media.AUDIO: "audio",
    Media.VIDEO: "video",
    Media.VIDEO_NOTE: "video",
}
_UNFIT_IN_NAME = re.compile(r'[\x00-\x1f\x7f"\\/]')


def reference_to(url: str, token: str) -> str:
    """Return what the bot keeps of a user's file: its address, to fetch it, and its token, to send it on."""
    return f"{url} {token}"


def by_reference(file: Attachment) -> Json:
    return _attachment(file.media, file.reference.rpartition(" ")[2])


async def upload(
    api: MaxApi, media: Media, name: str, content: bytes | IO[bytes], seconds: float = 0
) -> Json:
    """Return the attachment that shows the file. An open file is read from its start, and left open."""
    place = await api.call("POST", "/uploads", {"type": _TYPES.get(media, "file")})
    url = _checked(api, str(place.get("url")))
    size = len(content) if isinstance(content, bytes) else os.fstat(content.fileno()).st_size
    seconds = seconds or _transfer_seconds(size)
    # Quoting would show a Russian name as percent signs.
    form = FormData(quote_fields=False)
    data = content if isinstance(content, bytes) else _reopened(content)
    form.add_field("data", data, filename=_UNFIT_IN_NAME.sub("_", name) or "file")
    try:
        with network_errors(seconds):
            async with api.http.post(
                url, data=form, timeout=ClientTimeout(total=seconds), allow_redirects=False
            ) as response:
                _check_status(response.status)
                answer = json_object(await response.read()) or {}
    finally:
        if not isinstance(data, bytes):
            data.close()
    if not (token := place.get("token") or _token_in(answer)):
        raise Undeliverable("MAX's file host did not take the file")
    return _attachment(media, str(token))


async def download(api: MaxApi, reference: str, max_bytes: int) -> bytes:
    """Return a user's file. Reading stops past `max_bytes`."""
    url, seconds = _checked(api, reference.rsplit(" ", 1)[0]), _transfer_seconds(max_bytes)
    for _ in range(MAX_REDIRECTS + 1):
        with network_errors(seconds):
            async with api.http.get(
                url, timeout=ClientTimeout(total=seconds), allow_redirects=False
            ) as response:
                if 300 <= response.status < 400 and (target := response.headers.get("Location")):
                    url = _checked(api, target, url)
                    continue
                _check_status(response.status)
                if (response.content_length or 0) > max_bytes:
                    raise FileTooLarge
                content = bytearray()
                async for chunk in response.content.iter_any():
                    content += chunk
                    if len(content) > max_bytes:
                        raise FileTooLarge
                return bytes(content)
    raise Undeliverable("too many redirects instead of the file")


def _attachment(media: Media, token: str) -> Json:
    return {"type": _TYPES.get(media, "file"), "payload": {"token": token}}


def _reopened(file: IO[bytes]) -> IO[bytes]:
    """aiohttp closes what it sends, so it gets a handle of its own."""
    copy = os.fdopen(os.dup(file.fileno()), "rb")
    copy.seek(0)
    return copy


def _token_in(answer: Json) -> object:
    photos = answer.get("photos")
    photo = next(iter(photos.values()), None) if isinstance(photos, dict) else None
    return (photo if isinstance(photo, dict) else answer).get("token")


def _checked(api: MaxApi, address: str, base: URL | None = None) -> URL:
    """Return a file's address as written, since its escapes are signed. Only the API's host may lack TLS."""
    try:
        url, own = (base or URL()).join(URL(address, encoded=True)), URL(api.url)
        if url.host and (url.scheme == "https" or (url.scheme, url.host) == (own.scheme, own.host)):
            return url
    except ValueError:
        pass
    raise Undeliverable("the file has no HTTPS address")


def _check_status(status: int) -> None:
    if status != HTTPStatus.OK:
        raise (TryLater if may_pass(status) else Undeliverable)(f"HTTP {status} from MAX's file host")


def _transfer_seconds(size: int) -> int:
    return TIMEOUT_SECONDS + size // SLOW_BYTES_A_SECOND
