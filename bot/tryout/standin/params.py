"""Reads a call's parameters from its query string, form or JSON body."""

import json
from typing import Any
from urllib.parse import unquote

from aiohttp import web

from bot.tryout.standin.files import MAX_UPLOAD, File
from bot.tryout.standin.wire import BadRequest, ErrorResponse, Json

# Forms carry only strings, so these fields arrive as JSON text.
_ENCODED_FIELDS = frozenset(
    {
        "allowed_updates",
        "button",
        "caption_entities",
        "chat_id",
        "commands",
        "drop_pending_updates",
        "entities",
        "limit",
        "media",
        "message_id",
        "message_thread_id",
        "max_connections",
        "offset",
        "reply_markup",
        "reply_parameters",
        "results",
        "scope",
        "show_alert",
        "timeout",
    }
)


async def read_params(request: web.Request) -> Json:
    params: Json = dict(request.query)
    try:
        if request.content_type != "application/json":
            params.update((await request.post()).items())
        elif body := await request.read():
            params.update(json.loads(body).items())
    except web.HTTPRequestEntityTooLarge:
        raise _too_large() from None
    except (ValueError, AttributeError):
        raise BadRequest("can't parse request body") from None
    return {name: _decode(name, value) for name, value in params.items() if value is not None}


def _decode(name: str, value: Any) -> Any:
    if isinstance(value, web.FileField):
        with value.file as upload:
            file = File(unquote(value.filename), upload.read())
        if len(file.content) > MAX_UPLOAD:
            raise _too_large()
        return file
    if name in _ENCODED_FIELDS and isinstance(value, str):
        try:
            return json.loads(value)
        except ValueError:
            pass  # The method reports the wrong type with its own error.
    return value


def _too_large() -> ErrorResponse:
    return ErrorResponse(413, "Request Entity Too Large")


def string(params: Json, name: str) -> str:
    value = str(params.get(name, ""))
    try:
        value.encode()
    except UnicodeEncodeError:
        raise BadRequest("strings must be encoded in UTF-8") from None
    return value


def integer(params: Json, name: str, default: int = 0) -> int:
    value = params.get(name)
    return value if isinstance(value, int) else default
