"""The chat's routes, as docs/developers/web-protocol.md describes them."""

import asyncio
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager, suppress
from zlib import crc32

from aiohttp import web
from pydantic_core import to_json

from bot.agency.people import Identity
from bot.channels.web import limits
from bot.channels.web.acting import ActionContext, VisitorTurn, opens_quote
from bot.channels.web.actions import read_action
from bot.channels.web.feed import strangers_state
from bot.channels.web.files import headers_of, new_file
from bot.channels.web.http import ADDRESS, WebRefusal, json_answer, language_of, read_body
from bot.channels.web.options import NAME
from bot.channels.web.presence import Presence
from bot.channels.web.tokens import new_visitor, visitor_of
from bot.runtime.hosted_chats import Visitor

POLL_SECONDS = 25.0
# For a request that the database holds up.
BUSY_SECONDS = 20.0
DOWNLOAD_SECONDS = 300.0


class ChatRoutes:
    def __init__(self, context: ActionContext, presence: Presence) -> None:
        self._context = context
        self._chats = context.chats
        self._feed = context.feed
        self._limits = context.limits
        self._presence = presence

    def routes(self) -> list[web.RouteDef]:
        return [
            web.get("/logo.png", self._logo),
            web.post("/chat/actions", self._act),
            web.get("/chat/state", self._poll, allow_head=False),
            web.post("/chat/files", self._upload),
            web.get("/chat/files/{id}", self._download, allow_head=False),
        ]

    async def _act(self, request: web.Request) -> web.Response:
        self._limits.address_requests.take(request[ADDRESS])
        # Another site's form cannot send this type.
        if request.content_type != "application/json":
            raise WebRefusal(415, "bad_request")
        action = read_action(await read_body(request, limits.ACTION_BYTES))
        async with _or_busy():
            extra: dict[str, object] = {"look": await self._look()} if action.type == "open" else {}
            if "Authorization" in request.headers:
                visitor = await visitor_of(request, self._chats)
            elif action.type in ("tap", "text") or (action.type == "open" and opens_quote(action.start)):
                self._limits.address_visitors.take(request[ADDRESS], reason="new_visitors")
                visitor, extra["token"] = await new_visitor(self._chats)
            else:
                return await self._as_stranger(request, extra)
            self._limits.actions.take(visitor.chat)
            language = await self._language(request, visitor)
            turn = VisitorTurn(self._context, visitor, action, request[ADDRESS], language)
            with self._presence.during_request(visitor.chat) as page:
                await turn.run()
                extra |= {"toast": turn.toast} if turn.toast else {}
                state = await self._chats.read(
                    self._feed.state, visitor.chat, language, extra, action.text or "", visitor.seq
                )
                if state:
                    return json_answer(request, state)
                page.wake()
                return await self._as_stranger(request, extra | {"token": None}, page.last_messages)

    async def _as_stranger(
        self, request: web.Request, extra: dict[str, object], said: Iterable[str] = ()
    ) -> web.Response:
        language = language_of(request)
        card = await self._chats.first_card(language)
        return json_answer(request, strangers_state(card, language, self._chats.clock(), extra, said))

    async def _language(self, request: web.Request, visitor: Visitor) -> str:
        chosen = await self._chats.read(self._chats.chosen_language, Identity(NAME, visitor.chat))
        return chosen or language_of(request)

    async def _look(self) -> dict[str, object]:
        name, phone, colours, logo = await self._chats.read(self._chats.look)
        return {
            "name": name,
            "phone": phone,
            "logo": f"logo.png?v={crc32(logo):x}" if logo else None,
            "policy_url": self._chats.policy_url,
            **colours._asdict(),
            "has_talk": self._chats.has_talk,
            "max_text": limits.TEXT_LENGTH,
            "max_files": limits.FILES_IN_MESSAGE,
            "max_file_bytes": limits.UPLOAD_BYTES,
        }

    async def _logo(self, request: web.Request) -> web.Response:
        self._limits.address_requests.take(request[ADDRESS])
        async with _or_busy():
            if not (logo := (await self._chats.read(self._chats.look)).logo):
                raise WebRefusal(404, "not_found")
        return web.Response(body=logo, content_type="image/png", headers={"Cache-Control": "max-age=86400"})

    async def _reader(self, request: web.Request) -> Visitor:
        self._limits.address_requests.take(request[ADDRESS])
        async with _or_busy():
            visitor = await visitor_of(request, self._chats)
        self._limits.reads.take(visitor.chat)
        return visitor

    async def _poll(self, request: web.Request) -> web.Response:
        visitor, after = await self._reader(request), request.query.get("after")
        if after is not None:
            if not (after.isascii() and after.isdigit() and len(after) < 16):
                raise WebRefusal(400, "bad_request")
            await self._hold(request, visitor, int(after))
        async with _or_busy():
            language = await self._language(request, visitor)
            if not (state := await self._chats.read(self._feed.state, visitor.chat, language, {})):
                raise WebRefusal(401, "expired")
        return json_answer(request, state)

    async def _hold(self, request: web.Request, visitor: Visitor, after: int) -> None:
        """Return when the visitor's `seq` is not `after`. A lower one comes of a restored backup."""
        chat, quotas = visitor.chat, self._limits
        with (
            quotas.polls.hold(chat),
            quotas.address_polls.hold(request[ADDRESS]),
            quotas.all_polls.hold(),
            self._presence.during_request(chat) as page,
            suppress(TimeoutError),
        ):
            async with asyncio.timeout(POLL_SECONDS):
                if page.drawn < after <= visitor.seq:
                    page.drawn = after
                    page.wake()
                    await self._context.report_seen(chat, after)
                while (now := await self._chats.read(self._chats.visitors.get, chat)) and now.seq == after:
                    await page.changed()

    async def _upload(self, request: web.Request) -> web.Response:
        chats, quotas, address = self._chats, self._limits, request[ADDRESS]
        chat = (await self._reader(request)).chat
        # The talk begins with a consent, and nothing of a visitor's is stored before one.
        if not await chats.read(chats.is_in_talk, Identity(NAME, chat)):
            raise WebRefusal(409, "not_in_talk")
        # Files go to a messenger only, never by e-mail or to a CRM.
        if not await chats.read(chats.has_staff_in_chat):
            raise WebRefusal(409, "not_in_talk", "no_files")
        with quotas.address_transfers.hold(address), quotas.all_uploads.hold():
            try:
                content = await read_body(request, limits.UPLOAD_BYTES, limits.UPLOAD_SECONDS)
            except WebRefusal as refusal:
                if refusal.code == "too_large":
                    refusal.reason, refusal.limit = "file_size", limits.UPLOAD_BYTES // limits.MEGABYTE
                raise
            if not content:
                raise WebRefusal(400, "bad_request", "file_empty")
            async with _or_busy():
                await self._count_upload(chat, address, len(content))
                file = new_file(request.query.get("name", ""), content)
                await chats.add_file(chat, file, content, is_upload=True)
        return json_answer(request, to_json({"id": file.id}))

    async def _count_upload(self, chat: str, address: str, size: int) -> None:
        chats, quotas = self._chats, self._limits
        stored = await chats.read(chats.files.bytes_uploaded_since, chats.clock() - limits.DAY)
        if quotas.is_on and stored + size > limits.UPLOAD_BYTES_A_DAY:
            raise WebRefusal(429, "too_many", "uploads", retry_seconds=limits.HOUR)
        # A tiny file costs a row all the same.
        size = max(size, limits.MEGABYTE // 2)
        quotas.uploads.take(chat, size, "uploads")
        quotas.address_uploads.take(address, size, "uploads")

    async def _download(self, request: web.Request) -> web.StreamResponse:
        chats, chat = self._chats, (await self._reader(request)).chat
        if not (file := await chats.read(chats.files.get, request.match_info["id"], chat)):
            raise WebRefusal(404, "not_found")
        answer = web.StreamResponse(headers=headers_of(file))
        with self._limits.address_transfers.hold(request[ADDRESS]):
            self._limits.downloads.take(chat, file.size)
            sent = 0
            with suppress(TimeoutError, ConnectionError):
                async with asyncio.timeout(DOWNLOAD_SECONDS):
                    await answer.prepare(request)
                    async for part in chats.file_parts(file.id):
                        await answer.write(part)
                        sent += len(part)
        if sent < file.size and request.transport:
            request.transport.abort()
        return answer


@asynccontextmanager
async def _or_busy() -> AsyncIterator[None]:
    try:
        async with asyncio.timeout(BUSY_SECONDS):
            yield
    except TimeoutError:
        raise WebRefusal(503, "busy", retry_seconds=5) from None
