"""Refuses requests that come from other sites open in the same browser."""

import re

from aiohttp import web
from aiohttp.typedefs import Handler

# Any port passes, so that the page works through a forwarded one.
_LOOPBACK = re.compile(r"(?:127\.0\.0\.1|localhost)(?::\d+)?")
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def same_origin_only(handler: Handler) -> Handler:
    async def serve(request: web.Request) -> web.StreamResponse:
        host = request.headers.get("Host", "")
        if not _LOOPBACK.fullmatch(host):
            raise web.HTTPForbidden(text="Foreign Host")
        if request.headers.get("Origin") not in (None, f"http://{host}"):
            raise web.HTTPForbidden(text="Foreign Origin")
        # Another site can post a form without asking, but not JSON.
        if request.method == "POST" and request.content_type != "application/json":
            raise web.HTTPUnsupportedMediaType(text="JSON expected")
        response = await handler(request)
        response.headers.update(_HEADERS)
        return response

    return serve
