"""Serves the page, the loader and their files from memory. Nothing outside `static` can be asked for."""

import gzip
import re
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from aiohttp import web

from bot.channels.web.http import WebRefusal, takes_gzip
from bot.channels.web.options import WebOptions

FOLDER = Path(__file__).with_name("static")

_PAGE, _LOADER = "index.html", "widget.js"
_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".svg": "image/svg+xml",
}
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
    " img-src 'self' blob: data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'"
)


class _Asset(NamedTuple):
    type: str
    body: bytes
    gzipped: bytes
    tag: str


class Assets:
    def __init__(self, options: WebOptions) -> None:
        paths = sorted(x for x in FOLDER.rglob("*") if x.suffix in _TYPES)
        files = {x.relative_to(FOLDER).as_posix(): x.read_bytes() for x in paths}
        self._hash = _digest(b"\0".join(files.values()))
        if _PAGE in files:
            files[_PAGE] = re.sub(rb'(?<=")(?:\./)?assets/', f"assets/{self._hash}/".encode(), files[_PAGE])
        self._files = {
            name: _Asset(_TYPES[Path(name).suffix], body, gzip.compress(body, mtime=0), _digest(body))
            for name, body in files.items()
        }
        self._policy = " ".join((_POLICY, *options.origins))

    def routes(self) -> list[web.RouteDef]:
        return [
            web.get("/", self._page),
            web.get(f"/{_LOADER}", self._loader),
            web.get("/assets/{hash}/{name:.+}", self._asset),
        ]

    async def _page(self, request: web.Request) -> web.Response:
        answer = self._answer(request, _PAGE, "no-cache")
        answer.headers["Content-Security-Policy"] = self._policy
        return answer

    async def _loader(self, request: web.Request) -> web.Response:
        answer = self._answer(request, _LOADER, "public, max-age=300")
        answer.headers["Cross-Origin-Resource-Policy"] = "cross-origin"
        return answer

    async def _asset(self, request: web.Request) -> web.Response:
        """A page that was loaded just before an upgrade gets today's file, which no cache may keep."""
        is_current = request.match_info["hash"] == self._hash
        caching = "public, max-age=31536000, immutable" if is_current else "no-store"
        return self._answer(request, request.match_info["name"], caching)

    def _answer(self, request: web.Request, name: str, caching: str) -> web.Response:
        if not (asset := self._files.get(name)):
            raise WebRefusal(404, "not_found")
        headers = {"Cache-Control": caching, "ETag": f'W/"{asset.tag}"', "Vary": "Accept-Encoding"}
        if asset.tag in request.headers.get("If-None-Match", ""):
            return web.Response(status=304, headers=headers)
        headers["Content-Type"] = asset.type
        if takes_gzip(request):
            return web.Response(body=asset.gzipped, headers=headers | {"Content-Encoding": "gzip"})
        return web.Response(body=asset.body, headers=headers)


def _digest(content: bytes) -> str:
    return sha256(content).hexdigest()[:12]
