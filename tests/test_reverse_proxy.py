"""The whole bot behind the example of deploy/nginx.conf."""

import aiohttp
import pytest

from bot.tryout.standin import StandIn
from tests.support.max import MaxStandIn
from tests.support.nginx import needs_nginx, reverse_proxy
from tests.support.web_client import Refused, WebVisitor, bot_with_site, free_port, until_listening

SECRET = "s" * 16


@needs_nginx
async def test_a_lead_a_file_and_both_webhooks_pass_and_the_metrics_do_not(tmp_path):
    ports = {x: free_port() for x in (80, 443, 8378, 8379, 8380, 8381)}
    url = f"https://127.0.0.1:{ports[443]}"
    async with (
        StandIn() as api,
        MaxStandIn() as max_api,
        reverse_proxy(tmp_path, ports) as trust,
        aiohttp.ClientSession(connector=aiohttp.TCPConnector(ssl=trust)) as http,
        bot_with_site(
            api,
            tmp_path / "data",
            ports[8380],
            web_url=url,
            web_proxies="127.0.0.1",
            metrics_listen=str(ports[8379]),
            # Telegram's stand-in speaks no TLS, so the test posts the updates itself.
            webhook_url=f"http://127.0.0.1:{ports[8378]}/hooks/telegram",
            webhook_secret=SECRET,
            webhook_listen=str(ports[8378]),
            max_token=max_api.token,
            max_api_url=max_api.url,
            max_webhook_url="https://quote.example.ru/hooks/max",
            max_webhook_secret=SECRET,
            max_webhook_listen=str(ports[8381]),
        ) as shell,
    ):
        visitor = WebVisitor(http, url)
        page = await visitor.request("GET", "/?start=q_private")
        assert "frame-ancestors" in page.headers["Content-Security-Policy"]
        assert "X-Frame-Options" not in page.headers
        await visitor.leave_lead()
        assert [(x["channel"], x["phone"]) for x in shell.leads()] == [("web", "+79161234567")]

        shell.agent(1002, "Анна")
        await visitor.send("/agent")
        assert await visitor.upload("plan.pdf", bytes(3 * 2**20))
        with pytest.raises(Refused, match="too_large"):
            await visitor.upload("plan.pdf", bytes(10 * 2**20 + 1))
        assert (await http.post(f"{url}/chat/actions", data=bytes(2**20 + 1))).status == 413

        for port, path, header in (
            (8378, "telegram", "X-Telegram-Bot-Api-Secret-Token"),
            (8381, "max", "X-Max-Bot-Api-Secret"),
        ):
            await until_listening(ports[port], shell.check_running)
            hook = f"{url}/hooks/{path}"
            assert (await http.post(hook, json={}, headers={header: SECRET})).status == 200
            assert (await http.post(hook, json={}, headers={header: "wrong"})).status == 403

        for path in ("/metrics", "/health"):
            assert (await http.get(f"http://127.0.0.1:{ports[8379]}{path}")).status == 200
            assert (await http.get(url + path)).status == 404
        plain = await http.get(f"http://127.0.0.1:{ports[80]}/?a=1", allow_redirects=False)
        assert plain.headers["Location"] == "https://quote.example.ru/?a=1"
    log = (tmp_path / "quotebot.log").read_text()
    assert "POST /chat/actions 200" in log
    assert "q_private" not in log
