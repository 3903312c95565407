"""Each limit of the site gives a clear refusal, loses nothing, and spares other visitors."""

import asyncio
import gzip
import json
from contextlib import ExitStack
from functools import partial
from ipaddress import ip_network

import pytest

from bot.channels.web import channel, http, masking, routes
from bot.channels.web.http import Addresses
from bot.channels.web.limits import Quota, WebLimits
from bot.storage.visitor_files import VisitorFile
from tests.support.clock import Clock
from tests.support.scenarios import move_clock
from tests.support.web_client import Refused, bot_with_site

OFFICE = "203.0.113.7"
OPEN = {"id": "a" * 16, "type": "open"}
AS_JSON = {"Content-Type": "application/json"}


@pytest.fixture
async def shell(api, tmp_path):
    settings = {"send_rate": 1000, "web_proxies": "127.0.0.1", "web_origins": "https://agency.example"}
    async with bot_with_site(api, tmp_path, **settings) as shell:
        yield shell


async def refusal(request):
    with pytest.raises(Refused) as refused:
        await request
    return refused.value


async def apply(shell, visitor, millions):
    await visitor.send("/new")
    await visitor.reach_contact(f"квартира {millions} млн")
    move_clock(shell, seconds=20)
    await visitor.send("89161234567")


async def test_a_visitor_has_sixty_actions_a_minute_and_their_neighbour_has_their_own(shell):
    anna, boris = shell.visitor(), shell.visitor()
    await anna.send("квартира 5 млн")
    for _ in range(59):
        await anna.open()
    move_clock(shell, seconds=20)
    refused = await refusal(anna.send("добавь го 1 млн"))
    assert (refused.status, refused.headers["Retry-After"]) == (429, "40") and "минуту" in refused.message
    await boris.send("дом 3 млн")
    move_clock(shell, seconds=40)
    await anna.repeat()
    assert "1 000 000 ₽" in anna.text and "5 000 000 ₽" in anna.text


async def test_an_address_has_sixty_new_visitors_an_hour(shell):
    await asyncio.gather(*(shell.visitor(address=OFFICE).send("/new") for _ in range(60)))
    refused = await refusal(shell.visitor(address=OFFICE, language="en").send("/new"))
    assert refused.status == 429 and "from your network" in refused.message
    assert shell.store.db.execute("SELECT count(*) FROM visitors").fetchone() == (60,)
    await shell.visitor(address="203.0.113.8").send("/new")


async def test_a_hasty_or_trapped_lead_is_refused_and_can_be_sent_again(shell):
    anna = shell.visitor()
    await anna.leave_lead()
    assert "слишком быстро" in anna.texts
    move_clock(shell, seconds=4)
    await anna.send("89161234567", trap="https://spam.example")
    assert "заполнила программа" in anna.texts and shell.leads() == []
    await anna.send("89161234567", trap="")
    assert len(shell.leads()) == 1


async def test_a_visitor_has_three_leads_a_day_and_an_address_ten_an_hour_even_at_once(shell):
    anna, others = shell.visitor(address=OFFICE), [shell.visitor(address=OFFICE) for _ in range(8)]
    for millions in (3, 4, 5, 6):
        await apply(shell, anna, millions)
    assert len(shell.leads()) == 3 and "за сутки можно оставить не больше 3" in anna.texts
    await asyncio.gather(*(x.reach_contact() for x in others))
    move_clock(shell, seconds=20)
    await asyncio.gather(*(x.send("89161234567") for x in others))
    assert len(shell.leads()) == 10 and sum("из вашей сети" in x.texts for x in others) == 1
    move_clock(shell, days=1)
    await anna.send("89161234567")
    assert len(shell.leads()) == 11


async def test_pdfs_are_counted(api, tmp_path, monkeypatch):
    monkeypatch.setattr("bot.channels.web.limits.PDFS_A_DAY", 1)
    async with bot_with_site(api, tmp_path, send_rate=1000) as shell:
        anna = shell.visitor()
        await anna.send("квартира 5 млн")
        await anna.tap("PDF")
        await shell.settle()
        await anna.poll(held=False)
        await anna.tap("PDF")
        assert len(anna.files) == 1 and "не больше 1 PDF" in anna.texts


async def test_a_visitor_holds_five_polls_and_one_that_is_dropped_frees_its_place(shell, monkeypatch):
    anna = shell.visitor()
    await anna.send("/new")
    polls = [asyncio.create_task(anna.poll()) for _ in range(6)]
    [done], held = await asyncio.wait(polls, return_when=asyncio.FIRST_COMPLETED)
    assert (await refusal(done)).status == 429
    for poll in held:
        poll.cancel()
    await asyncio.wait(held)
    before = await anna.poll(held=False)
    monkeypatch.setattr(routes, "POLL_SECONDS", 0.01)
    assert await anna.poll() == before


async def test_uploads_are_limited_in_size_and_number(shell):
    anna = shell.visitor()
    await anna.send("/agent")
    await anna.tap("Даю согласие")
    assert "агент не получит" in (await refusal(anna.upload("a", b"x"))).message
    shell.agent(2, "Борис")
    assert "больше 10 МБ" in (await refusal(anna.upload("a", b"x" * (10 * 2**20 + 1)))).message
    assert "пуст" in (await refusal(anna.upload("a", b""))).message
    ids = [await anna.upload("a", b"x") for _ in range(100)]
    assert "завтра" in (await refusal(anna.upload("a", b"x"))).message
    assert "не больше 5 файлов" in (await refusal(anna.send("", files=ids[:6]))).message


async def test_each_shared_limit_refuses_its_own_requests_and_an_address_spares_others(
    api, tmp_path, monkeypatch
):
    made = []
    monkeypatch.setattr(
        channel, "WebLimits", lambda *args, **kw: made.append(WebLimits(*args, **kw)) or made[0]
    )
    monkeypatch.setattr(routes, "POLL_SECONDS", 0.001)
    async with bot_with_site(api, tmp_path, send_rate=1000, web_proxies="127.0.0.1") as shell:
        [held], anna, elsewhere = made, shell.visitor(address=OFFICE), "203.0.113.8"
        shell.agent(2, "Борис")
        await anna.send("квартира 5 млн")
        held.address_pdfs.count(OFFICE, 60)
        await anna.tap("PDF")
        assert "Из вашей сети запросили слишком много PDF" in anna.texts and not anna.files
        await anna.send("/agent")
        await anna.tap("Даю согласие")
        file = {"id": await anna.upload("a", b"x")}
        [(chat,)] = shell.store.db.execute("SELECT chat FROM visitors")
        upload, download = partial(anna.upload, "a", b"x"), partial(anna.download, file)

        async def statuses(request):
            """From the office, and from another address."""
            found = []
            for anna.address in (OFFICE, elsewhere):
                try:
                    await request()
                    found.append(200)
                except Refused as refused:
                    assert int(refused.headers["Retry-After"]) > 0
                    found.append(refused.status)
            return found

        for slots, key, count, request, other in (
            (held.address_polls, OFFICE, 200, anna.poll, 200),
            (held.address_transfers, OFFICE, 6, upload, 200),
            (held.address_transfers, OFFICE, 6, download, 200),
            (held.all_polls, "", 5000, anna.poll, 429),
            (held.all_uploads, "", 10, upload, 429),
        ):
            with ExitStack() as taken:
                for _ in range(count):
                    taken.enter_context(slots.hold(key))
                assert await statuses(request) == [429, other]
            assert await statuses(request) == [200, 200]
        for quota, key, amount, request, other in (
            (held.address_requests, OFFICE, 3000, anna.open, 200),
            (held.reads, chat, 240, anna.poll, 429),
            (held.downloads, chat, 300 * 2**20, download, 429),
            (held.address_uploads, OFFICE, 150 * 2**20, upload, 200),
        ):
            quota.count(key, amount)
            assert await statuses(request) == [429, other]
            move_clock(shell, hours=1)
        with shell.store.transaction():
            shell.store.visitor_files.add(chat, VisitorFile("big", "a", 500 * 2**20, ""), shell.clock(), True)
        assert await statuses(upload) == [429, 429]


async def test_bad_large_and_slow_bodies_are_refused_and_store_nothing(shell, monkeypatch, caplog):
    async def endless():
        while True:
            yield b" " * 8192
            await asyncio.sleep(0)

    async def stalled():
        yield b"{"
        await asyncio.Event().wait()

    async def status(body, headers=AS_JSON):
        data = json.dumps(body) if isinstance(body, dict) else body
        return (
            await refusal(shell.visitor().request("POST", "/chat/actions", data=data, headers=headers))
        ).status

    text = OPEN | {"type": "text"}
    bad = [
        b"",
        b"[]",
        b"\xff",
        b"[" * 30_000,
        OPEN | {"id": "1"},
        OPEN | {"type": "tap"},
        text | {"text": " "},
    ]
    bad += [text | {"text": "\ud800"}, OPEN | {"message": 2**64}, text | {"text": 5}]
    assert [await status(x) for x in bad] == [400] * len(bad)
    assert [await status(x) for x in (text | {"text": "я" * 4097}, b" " * 32_769, endless())] == [413] * 3
    assert await status(OPEN, {"Content-Type": "text/plain"}) == 415
    assert await status(gzip.compress(b"{}"), AS_JSON | {"Content-Encoding": "gzip"}) == 415
    monkeypatch.setattr(http, "BODY_SECONDS", 0.01)
    assert await status(stalled()) == 408
    assert shell.store.db.execute("SELECT count(*) FROM visitors").fetchone() == (0,)
    assert "ERROR" not in caplog.text


async def test_a_request_that_is_garbled_or_never_ends_is_dropped_and_not_logged(
    api, tmp_path, monkeypatch, caplog
):
    monkeypatch.setattr("bot.common.listening.IDLE_SECONDS", 0.2)
    async with bot_with_site(api, tmp_path) as shell:
        for sent, status in ((b"GET / HTTP/1.1\r\nHost: a", b""), (b"\x16\x03 secret\r\n\r\n", b"400")):
            reader, writer = await asyncio.open_connection("127.0.0.1", shell.port)
            writer.write(sent)
            assert (await asyncio.wait_for(reader.read(), 30))[9:12] == status
            writer.close()
    assert "ERROR" not in caplog.text


async def test_only_the_page_is_served_and_only_listed_sites_may_frame_it(shell):
    anna = shell.visitor()
    page = await anna.request("GET", "/")
    policy = page.headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none';") and "unsafe" not in policy
    assert policy.endswith("frame-ancestors 'self' https://agency.example")
    assert "X-Frame-Options" not in page.headers and page.headers["Content-Encoding"] == "gzip"
    paths = [x.split('"')[0] for x in page.body.decode().split('"assets/')[1:]]
    assert paths
    for path in paths:
        assert "immutable" in (await anna.request("GET", f"/assets/{path}")).headers["Cache-Control"]
    outdated = await anna.request("GET", "/assets/0/" + paths[0].partition("/")[2])
    assert outdated.headers["Cache-Control"] == "no-store"
    loader = await anna.request("GET", "/widget.js", headers={"Accept-Encoding": "gzip;q=0"})
    assert "max-age=300" in loader.headers["Cache-Control"] and "Content-Encoding" not in loader.headers
    assert (
        await anna.request("GET", "/widget.js", headers={"If-None-Match": loader.headers["ETag"]})
    ).status == 304
    for path in ("/metrics", "/health", "/healthz", "/api/state", "/assets/0/..%2Fchannel.py", "/logo.png"):
        assert (await refusal(anna.request("GET", path))).status == 404


@pytest.mark.parametrize(
    ("peer", "forwarded", "address"),
    [
        (OFFICE, ["198.51.100.1"], OFFICE),
        ("10.0.0.1", [], "10.0.0.1"),
        ("10.0.0.1", [f"198.51.100.1, {OFFICE}, 10.0.0.2"], OFFICE),
        ("::ffff:10.0.0.1", ["198.51.100.1", f"{OFFICE}:4711"], OFFICE),
        ("10.0.0.1", ["198.51.100.1, unknown"], "10.0.0.1"),
        ("10.0.0.1", ["[2001:db8:1:2:3:4:5:6]:443"], "2001:db8:1:2::/64"),
        ("2001:db8:1:2::9", [], "2001:db8:1:2::/64"),
    ],
)
def test_the_address_is_the_last_one_that_is_no_listed_proxy(peer, forwarded, address, caplog):
    addresses = Addresses([ip_network("10.0.0.0/8")])
    assert [addresses.of(peer, forwarded) for _ in range(2)] == [address] * 2
    assert caplog.text.count("QUOTEBOT_WEB_PROXIES") == (peer == OFFICE)


def test_a_quota_outlasts_neither_its_period_nor_a_clock_set_back():
    clock = Clock()
    quota = Quota(1, 60, clock)
    quota.take("a")
    assert (quota.wait_for("a"), quota.wait_for("b")) == (60, 0)
    clock.now = clock.now.replace(year=2020)
    assert quota.wait_for("a") == 0


@pytest.mark.parametrize("written", ["+79161234567", "+7 916 123-45-67", "8 (916) 123 45 67", "9161234567"])
def test_a_phone_is_masked_however_it_is_written_and_a_sum_is_not(written):
    text = f"на 1 500 000 000 ₽, тел. {written}."
    for phones in (["+79161234567"], masking.phones_in(text)):
        assert masking.masked(text, phones) == "на 1 500 000 000 ₽, тел. •••\u00a0•••\u00a0••\u00a067."
