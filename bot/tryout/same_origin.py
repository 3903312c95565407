"""Refuses requests that come from other sites open in the same browser."""

import re

from aiohttp import web
from aiohttp.typedefs import Handler

# Any port passes, so that the page works through a forwarded one.
_LOOPBACK = re.compile(r"(?:127\.0\.0\.1|localhost)(?::\d+)?")
_POLICY = "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'"
_HEADERS = {
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def same_origin_only(handler: Handler, *more_policy: str) -> Handler:
    headers = {**_HEADERS, "Content-Security-Policy": "; ".join((_POLICY, *more_policy))}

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
        response.headers.update(headers)
        return response

    return serve
