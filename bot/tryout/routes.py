"""Serves the page, its files and its two JSON routes."""

from importlib import resources

from aiohttp import web
from aiohttp.typedefs import Handler

from bot.standin import StandIn
from bot.tryout.actions import perform
from bot.tryout.guard import guarded
from bot.tryout.view import chat_view

POLL_SECONDS = 25

_CONTENT_TYPES = {"css": "text/css", "html": "text/html", "js": "text/javascript", "svg": "image/svg+xml"}


def add_chat_page(api: StandIn) -> None:
    """Adds the page at `/`, chatting as `api.user()`. Call it before `api.start()`."""
    user = api.user()

    async def state(request: web.Request) -> web.Response:
        seen = request.query.get("seen")
        await api.changes.long_poll(lambda: chat_view(user)["version"] != seen, POLL_SECONDS)
        return web.json_response(chat_view(user))

    async def act(request: web.Request) -> web.Response:
        try:
            perform(user, await request.json())
        except ValueError as error:
            raise web.HTTPBadRequest(text=str(error)) from None
        return web.json_response({"ok": True})

    router = api.app.router
    router.add_get("/chat/state", guarded(state))
    router.add_post("/chat/action", guarded(act))
    for file in (resources.files("bot.tryout") / "static").iterdir():
        if content_type := _CONTENT_TYPES.get(file.name.rpartition(".")[2]):
            path = "/" if file.name == "index.html" else f"/chat/static/{file.name}"
            router.add_get(path, guarded(_constant(file.read_bytes(), content_type)))


def _constant(body: bytes, content_type: str) -> Handler:
    async def serve(request: web.Request) -> web.Response:
        return web.Response(body=body, content_type=content_type, charset="utf-8")

    return serve
