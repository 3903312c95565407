import asyncio

import pytest
from aiogram.methods import GetMe
from aiohttp import web
from aiohttp.test_utils import TestServer

from bot.channels.telegram.api import Api, Rejected
from bot.channels.telegram.options import TelegramOptions
from bot.runtime.channel import DeliveryError, TryLater


async def failure(url, token, **options):
    async with Api(TelegramOptions(token, url)) as calls:
        with pytest.raises(DeliveryError) as caught:
            await calls.call(GetMe(), **options)
    return caught.value


async def html_502(request):
    return web.Response(status=502, text="<html>Bad Gateway</html>", content_type="text/html")


async def html_403(request):
    return web.Response(status=403, text="<html>Blocked</html>", content_type="text/html")


async def html_200(request):
    return web.Response(text="<html>secret</html>", content_type="text/html")


async def dropped(request):
    request.transport.close()
    return web.Response()


async def silent(request):
    await asyncio.Event().wait()


async def echoing(request):
    return web.json_response({"ok": False, "error_code": 500, "description": request.path}, status=500)


@pytest.mark.parametrize("handler", [html_502, html_403, html_200, dropped, silent, echoing])
async def test_a_bad_network_is_temporary_and_shows_no_token(handler):
    app = web.Application()
    app.router.add_post("/{path:.*}", handler)
    async with TestServer(app) as server:
        seconds = 0.05 if handler is silent else 30
        error = await failure(f"http://127.0.0.1:{server.port}", "1:secret", seconds=seconds)
    assert isinstance(error, TryLater)
    assert "secret" not in str(error)


async def test_telegram_s_refusals_are_told_apart(api):
    api.fail_next("getMe", 429, "Too Many Requests: retry after 7", retry_after=7)
    api.fail_next("getMe", 400, "Bad Request: MESSAGE IS NOT MODIFIED")
    flood, refusal = await failure(api.url, api.token), await failure(api.url, api.token)
    assert (type(flood), flood.asked_seconds) == (TryLater, 7)
    assert (type(refusal), refusal.says("message is not modified")) == (Rejected, True)
