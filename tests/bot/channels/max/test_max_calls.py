"""The MAX channel alone, against the stand-in: answers, uploads, rates, errors and TLS."""

import asyncio
import ssl
from contextlib import asynccontextmanager
from hashlib import sha256

import pytest
import trustme
from aiohttp import web

from bot.agency.people import Chat
from bot.channels.max import tls
from bot.channels.max.channel import MaxChannel
from bot.channels.max.diagnosis import diagnose_max
from bot.channels.max.options import MaxOptions
from bot.channels.max.taps import tap_address
from bot.common.errors import Failure
from bot.runtime.channel import MessageGone, TryLater, Undeliverable, Upload
from bot.runtime.vitals import Reception
from dialogs.screen import Button, Screen, paragraph
from tests.support.clock import Clock
from tests.support.max import MaxStandIn

pytestmark = pytest.mark.usefixtures("quick_retries")

CHAT = Chat("max", "1001")


@pytest.fixture
async def service():
    async with MaxStandIn() as service:
        service.user(1001)
        yield service


@asynccontextmanager
async def connected(service, rate=0):
    channel = MaxChannel(MaxOptions(service.token, service.url, rate))
    async with channel.connect(Reception(Clock())):
        yield channel


@pytest.fixture
async def channel(service):
    async with connected(service) as channel:
        yield channel


def saying(text):
    return Screen([paragraph(text)], [[Button("Далее", "data")]])


async def tapped(service, channel):
    sent, user = await channel.send(CHAT, saying("a")), service.user()
    answer_to = tap_address(user.tap(user.last, "Далее"), CHAT, sent)
    service.calls.clear()
    return sent, answer_to


async def test_one_call_answers_a_tap_and_redraws_its_message(service, channel):
    sent, answer_to = await tapped(service, channel)
    await asyncio.gather(channel.answer_tap(answer_to, "Готово"), channel.edit(CHAT, sent, saying("b")))
    assert [x.method for x in service.calls] == ["POST /answers"]
    assert (service.user().last.text, service.user().toasts) == ("b", ["Готово"])


async def test_a_refused_answer_still_redraws_and_a_tap_with_no_redraw_is_answered(service, channel):
    sent, answer_to = await tapped(service, channel)
    service.fail_next("POST /answers", 200, "Callback not found")
    await asyncio.gather(channel.answer_tap(answer_to, ""), channel.edit(CHAT, sent, saying("b")))
    assert (service.user().last.text, service.user().unanswered_taps, service.malformed) == ("b", [], [])


async def test_a_message_too_old_to_edit_does_not_stay_as_it_was(service, channel):
    sent = await channel.send(CHAT, Screen([paragraph("+79161234567")]))
    service.user().last.sent_at -= 8 * 24 * 3600
    with pytest.raises(MessageGone):
        await channel.edit(CHAT, sent, Screen([paragraph("Данные удалены")]))
    assert service.user().messages == []


async def test_a_passing_refusal_of_an_edit_does_not_cost_the_message(service, channel):
    sent = await channel.send(CHAT, saying("a"))
    service.fail_next("PUT /messages", 200, "Try again")
    await channel.edit(CHAT, sent, saying("b"))
    assert [x.text for x in service.user().messages] == ["b"]


async def test_a_file_is_uploaded_once_however_many_tries_its_message_takes(service, channel, tmp_path):
    (tmp_path / "a").write_bytes(b"%PDF")
    service.files.sends_until_ready = 3
    service.fail_next("POST /messages", 429, code="too.many.requests")
    with (tmp_path / "a").open("rb") as file:
        with pytest.raises(TryLater):
            await channel.send_file(CHAT, Upload('Полис "1"\n.pdf', file))
        await channel.send_file(CHAT, Upload('Полис "1"\n.pdf', file))
    assert service.files.uploads == service.user().files
    assert [(x.name, x.content) for x in service.user().files] == [("Полис _1__.pdf", b"%PDF")]


@pytest.mark.parametrize("code", ["proto.payload", "TOKEN"])
async def test_an_error_repeats_neither_the_token_nor_a_users_words(service, channel, code):
    service.fail_next(
        "POST /messages", 400, f"Анна {service.token}", code=code.replace("TOKEN", service.token)
    )
    with pytest.raises(Undeliverable) as refusal:
        await channel.send(CHAT, saying("Анна"))
    assert "Анна" not in str(refusal.value) and service.token not in str(refusal.value)


async def test_a_file_is_not_fetched_without_tls_from_another_host(service, channel):
    file = service.user().send_document("a.pdf", b"1").file
    url = service.files.describe(file)["payload"]["url"]
    assert await channel.fetch_file(f"{url} token", 10) == b"1"
    with pytest.raises(Undeliverable, match="HTTPS"):
        await channel.fetch_file(f"{url.replace('127.0.0.1', 'localhost')} token", 10)


async def test_calls_keep_to_the_rates_of_a_chat_and_of_the_bot(monkeypatch):
    monkeypatch.setattr("bot.channels.max.rates.WINDOW_SECONDS", 0.2)
    async with MaxStandIn(rate_limits=True, clock=lambda: loop.time() * 5) as service:
        loop, ids = asyncio.get_running_loop(), [1] * 5 + list(range(2, 62))
        users = [service.user(x) for x in ids]
        async with connected(service, rate=30) as channel:
            await asyncio.gather(*(channel.send(Chat("max", str(x)), saying("a")) for x in ids))
    assert len(users[0].messages) == 5 and not any(x.error for x in service.calls)


def test_the_shipped_root_is_the_published_one_and_the_usual_ones_stay():
    trusted = {sha256(x).hexdigest() for x in tls.ssl_context().get_ca_certs(binary_form=True)}
    assert "d26d2d0231b7c39f92cc738512ba54103519e4405d68b5bd703e9788ca8ecf31" in trusted and len(trusted) > 50


async def test_a_server_is_trusted_only_by_the_root_with_the_right_fingerprint(monkeypatch, tmp_path):
    root, server, app = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), web.Application()
    root.create_child_ca().issue_cert("127.0.0.1").configure_cert(server)

    async def answer(_):
        return web.json_response({"user_id": 1, "username": "polis_bot"})

    app.router.add_get("/{path}", answer)
    await (runner := web.AppRunner(app)).setup()
    try:
        await web.TCPSite(runner, "127.0.0.1", 0, ssl_context=server).start()
        options = MaxOptions("token", f"https://127.0.0.1:{runner.addresses[0][1]}")
        with pytest.raises(Failure, match="is not trusted"):
            await diagnose_max(options)
        root.cert_pem.write_to_path(tmp_path / "root.pem")
        monkeypatch.setattr(tls, "ROOT_FILE", tmp_path / "root.pem")
        with pytest.raises(Failure, match="is not the Russian Trusted Root CA"):
            await diagnose_max(options)
        fingerprint = sha256(ssl.PEM_cert_to_DER_cert(root.cert_pem.bytes().decode())).hexdigest()
        monkeypatch.setattr(tls, "ROOT_SHA256", fingerprint)
        assert (await diagnose_max(options)).username == "polis_bot"
    finally:
        await runner.cleanup()
