"""Serves the page, its two JSON routes and the files in the chat."""

from importlib import resources
from urllib.parse import quote

from aiohttp import web
from aiohttp.typedefs import Handler

from bot.tryout.actions import perform
from bot.tryout.people import create_people
from bot.tryout.same_origin import same_origin_only
from bot.tryout.standin import File, StandIn
from bot.tryout.view import chat_view

POLL_SECONDS = 25

_CONTENT_TYPES = {"css": "text/css", "html": "text/html", "js": "text/javascript", "svg": "image/svg+xml"}
# Anything else is downloaded: an attached page must not run as the chat's own.
_OPENED_TYPES = ("application/pdf", "image/jpeg", "image/png")


def add_chat_page(api: StandIn) -> None:
    """Adds the page at `/`. Its client is `api.user()`. Call it before `api.start()`."""
    people = create_people(api)

    def person_of(request: web.Request) -> str:
        person = request.query.get("person", "client")
        if person not in people:
            raise web.HTTPBadRequest(text="Unknown person")
        return person

    async def state(request: web.Request) -> web.Response:
        person, seen = person_of(request), request.query.get("seen")
        await api.changes.long_poll(lambda: chat_view(people, person)["version"] != seen, POLL_SECONDS)
        return web.json_response(chat_view(people, person))

    async def act(request: web.Request) -> web.Response:
        try:
            perform(people[person_of(request)], people["client"], await request.json())
        except ValueError as error:
            raise web.HTTPBadRequest(text=str(error)) from None
        return web.json_response({"ok": True})

    async def chat_file(request: web.Request) -> web.Response:
        message = people[person_of(request)].chat.messages.get(int(request.match_info["message_id"]))
        if message is None or message.file is None:
            raise web.HTTPNotFound
        return _file_response(message.file)

    router = api.app.router
    router.add_get("/chat/state", same_origin_only(state))
    router.add_post("/chat/action", same_origin_only(act))
    router.add_get(r"/chat/files/{message_id:\d{1,18}}", same_origin_only(chat_file))
    for file in (resources.files("bot.tryout") / "static").iterdir():
        if content_type := _CONTENT_TYPES.get(file.name.rpartition(".")[2]):
            path = "/" if file.name == "index.html" else f"/chat/static/{file.name}"
            router.add_get(path, same_origin_only(_constant(file.read_bytes(), content_type)))


def _file_response(file: File) -> web.Response:
    opens = file.mime_type in _OPENED_TYPES
    disposition = f"{'inline' if opens else 'attachment'}; filename*=UTF-8''{quote(file.name, safe='')}"
    return web.Response(
        body=file.content,
        content_type=file.mime_type if opens else "application/octet-stream",
        headers={"Content-Disposition": disposition},
    )


def _constant(body: bytes, content_type: str) -> Handler:
    async def serve(request: web.Request) -> web.Response:
        return web.Response(body=body, content_type=content_type, charset="utf-8")

    return serve
