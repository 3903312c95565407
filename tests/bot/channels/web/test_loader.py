"""widget.js in Chromium, on sites of another origin. The tests play the frame."""

import asyncio
import gzip
from importlib import resources
from urllib.parse import parse_qsl, urlsplit

import pytest
import pytest_asyncio
from aiohttp import web
from aiohttp.test_utils import TestServer
from playwright.async_api import expect

from tests.support.browser import chromium

in_browser = pytest.mark.asyncio(loop_scope="module")

LOADER = (resources.files("bot.channels.web") / "static" / "widget.js").read_bytes()
PHONE = {"width": 360, "height": 740}
FRAME = """<!doctype html><button>Inside</button><script>
    const say = (message) => parent.postMessage(message, new URLSearchParams(location.search).get("parent"));
    const heard = [];
    addEventListener("message", (event) => heard.push(event.data));
    say({ quotebot: "ready" });
</script>"""
# Messages from one window keep their order, so all before this one have been handled when it is.
SAY = "messages => [...messages, 'end'].forEach((x) => parent.postMessage(x, '*'))"
HOSTILE_CSS = """<style>
    * { color: red !important; font: 40px/3 serif !important; letter-spacing: 9px !important }
    body > *, button, iframe, dialog { display: none !important; transform: scale(.5) !important }
    :not(:defined) { visibility: hidden !important; opacity: .1 !important }
</style>"""


class Sites:
    """The bot, a site that may frame it, and a site that may not. Each site serves `html` at any path."""

    html = ""

    def __init__(self):
        # A test holds it to keep the frame loading.
        self.delay = asyncio.Lock()

    async def site_page(self, request):
        if request.path.endswith(".js"):
            return web.Response(body=LOADER, content_type="text/javascript")
        page = f"<!doctype html><meta name=viewport content='width=device-width'>{self.html}"
        return web.Response(text=page, content_type="text/html", charset="windows-1251")

    async def bot_page(self, request):
        if request.path == "/widget.js":
            return web.Response(body=LOADER, content_type="text/javascript")
        policy = {"Content-Security-Policy": f"frame-ancestors {self.site}"}
        async with self.delay:
            return web.Response(text=FRAME, content_type="text/html", headers=policy)

    def tag(self, more=""):
        return f'<script src="{self.bot}/widget.js" data-quotebot="{self.bot}" {more}></script>'


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def sites():
    sites, servers = Sites(), []
    for name, handler in (("bot", sites.bot_page), ("site", sites.site_page), ("stranger", sites.site_page)):
        app = web.Application()
        app.router.add_get("/{path:.*}", handler)
        servers.append(server := TestServer(app))
        await server.start_server()
        setattr(sites, name, f"http://127.0.0.1:{server.port}")
    yield sites
    for server in servers:
        await server.close()


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def tab():
    async with chromium() as browser:
        yield await browser.new_page()


@pytest_asyncio.fixture(loop_scope="module")
async def page(tab):
    errors = []
    tab.on("pageerror", lambda error: errors.append(error))
    tab.set_default_timeout(10_000)
    await tab.set_viewport_size({"width": 1000, "height": 700})
    yield tab
    await tab.evaluate("() => { try { localStorage.clear() } catch {} }")
    assert errors == []


def launcher(page):
    return page.get_by_role("button", name="Рассчитать страховку")


async def ready_frame(page):
    await expect(page.locator("iframe[title='Расчёт страховки']")).to_be_visible()
    frame = await (await page.locator("iframe[title]").element_handle()).content_frame()
    await frame.wait_for_function("heard.length > 0")
    return frame


async def say(page, frame, *messages):
    await page.evaluate(
        "window.ended = false; addEventListener('message', (x) => (ended = x.data === 'end'))"
    )
    await frame.evaluate(SAY, list(messages))
    await page.wait_for_function("ended")


async def visit_at(page, url, **options):
    await page.goto(url, **options)
    return await (await ready_frame(page)).evaluate("heard[0].visit")


def test_the_loader_is_small_and_ascii():
    assert LOADER.isascii()
    assert len(gzip.compress(LOADER)) <= 5000


@in_browser
async def test_a_bubble_by_keyboard_under_hostile_styles(page, sites):
    sites.html = f"<head>{sites.tag('data-side=left data-x=30 data-y=90px')}{HOSTILE_CSS}</head><body>"
    await page.goto(sites.site)
    button = launcher(page)
    await expect(button).to_have_attribute("aria-expanded", "false")
    await expect(button).to_have_css("color", "rgb(255, 255, 255)")
    box = await button.bounding_box()
    assert (box["x"], box["y"] + box["height"], box["height"]) == (30, 700 - 90, 48)
    assert len(page.frames) == 1

    await page.keyboard.press("Tab")
    await page.keyboard.press("Enter")
    frame = await ready_frame(page)
    assert dict(parse_qsl(urlsplit(frame.url).query)) == {"embed": "bubble", "parent": sites.site}
    await expect(button).to_have_attribute("aria-expanded", "true")
    await page.keyboard.press("Tab")
    await expect(frame.get_by_role("button")).to_be_focused()
    panel = await page.get_by_role("dialog").bounding_box()
    assert (panel["x"], panel["width"]) == (30, 400)
    assert 0 < panel["y"] < panel["y"] + panel["height"] < box["y"]

    await say(page, frame, {"quotebot": "look", "color": "#9bd14b"}, {"quotebot": "close"})
    await expect(button).to_be_focused()
    await expect(button).to_have_css("background-color", "rgb(155, 209, 75)")
    await expect(button).to_have_css("color", "rgb(0, 0, 0)")
    await page.keyboard.press("Enter")
    await button.press("Escape")
    await expect(page.get_by_role("dialog")).to_be_hidden()
    # A hidden frame gets no animation frames, which is what Playwright polls on by default.
    await frame.wait_for_function("heard.length === 5", polling=20)
    assert await frame.evaluate("heard.map((x) => x.quotebot)") == ["init", *["shown", "hidden"] * 2]


@in_browser
async def test_a_phone_gets_a_full_screen_above_the_keyboard_and_its_scroll_back(page, sites):
    await page.set_viewport_size(PHONE)
    sites.html = f"<body style='position:relative'><div style='height:3000px'></div>{sites.tag()}"
    await page.goto(sites.site)
    await page.evaluate("scrollTo(0, 900)")
    await launcher(page).click()
    frame = await ready_frame(page)
    assert await page.locator("iframe").bounding_box() == {"x": 0, "y": 0, **PHONE}
    assert await page.evaluate("document.documentElement.scrollHeight") == 740

    # Chromium has no on-screen keyboard, so these are the figures that one would leave.
    await page.evaluate("""() => {
        Object.defineProperties(visualViewport, { height: { value: 400 }, offsetTop: { value: 120 } });
        visualViewport.dispatchEvent(new Event("resize"));
    }""")
    assert await page.locator("iframe").bounding_box() == {"x": 0, "y": 120, "width": 360, "height": 400}

    await say(page, frame, {"quotebot": "close"})
    assert await page.evaluate("[scrollY, document.body.style.cssText]") == [900, "position: relative;"]


@in_browser
async def test_a_block_follows_its_own_frame_alone_and_reports_each_goal_once(page, sites):
    sites.html = f"""<body style="margin:0"><script>
        const [events, goals] = [[], []];
        window.ym = (...call) => goals.push(call.join());
        for (const name of ["opened", "lead", "other"]) {{
            addEventListener("quotebot:" + name, () => events.push(name));
        }}
    </script>{sites.tag("data-mode=inline data-height=300 data-metrika=123")}
    <iframe name=advert src="{sites.bot}/?parent={sites.site}"></iframe>"""
    await page.goto(sites.site)
    frame, block = await ready_frame(page), page.locator("quotebot-widget")
    lead, other = ({"quotebot": "goal", "name": name} for name in ("lead", "other"))
    await say(page, page.frame("advert"), {"quotebot": "height", "height": 50}, lead)
    await say(page, frame, None, {"quotebot": "height", "height": "tall"}, {"quotebot": "__proto__"})
    await expect(block).to_have_css("height", "300px")
    assert await page.evaluate("events") == ["opened"]

    await say(page, frame, {"quotebot": "height", "height": 2000.2}, lead, lead, other)
    await expect(block).to_have_css("height", "2001px")
    assert await page.evaluate("events") == ["opened", "lead"]
    assert await page.evaluate("goals") == ["123,reachGoal,quotebot_opened", "123,reachGoal,quotebot_lead"]

    await page.evaluate("scrollTo(0, 1000)")
    await say(page, frame, {"quotebot": "reveal", "top": 1200})
    assert await page.evaluate("scrollY") == 1000
    await say(page, frame, {"quotebot": "reveal", "top": 0})
    assert await page.evaluate("scrollY") == 0

    # The same frame, once it shows another origin.
    await frame.goto(f"{sites.stranger}/elsewhere.js")
    await say(page, frame, {"quotebot": "height", "height": 50})
    await expect(block).to_have_css("height", "2001px")


@in_browser
async def test_it_survives_a_second_run_a_cache_plugin_and_a_new_body(page, sites):
    copied = f'<script src="/cache/1f3a.js" data-quotebot="{sites.bot}/" data-mode="inline"></script>'
    sites.html = f"<body>{copied}{sites.tag()}{sites.tag()}"
    await page.goto(sites.site)
    assert (await ready_frame(page)).url.startswith(f"{sites.bot}/?")
    await expect(launcher(page)).to_have_count(1)

    await page.evaluate("document.body = document.createElement('body')")
    await launcher(page).click()
    await ready_frame(page)
    await page.evaluate(
        "html => (document.body.innerHTML = html)", f"<div data-quotebot={sites.bot} data-mode=inline></div>"
    )
    await expect(launcher(page)).to_have_attribute("aria-expanded", "false")
    assert "embed=inline" in (await ready_frame(page)).url
    # A site's router takes the block's place away for a while.
    await page.evaluate("""async () => {
        const place = document.querySelector("div");
        const pause = () => new Promise((resolve) => setTimeout(resolve, 100));
        place.remove();
        await pause();
        document.body.append(place);
        await pause();
    }""")
    await expect(page.locator("iframe")).to_have_count(1)

    sites.html = "<body>"
    await page.goto(sites.site)
    await page.add_script_tag(url=f"{sites.bot}/widget.js")
    await expect(launcher(page)).to_be_visible()


@in_browser
async def test_the_first_tags_and_the_last_referral_outlive_the_page(page, sites):
    sites.html = f"<body>{sites.tag('data-mode=inline data-start=site')}"
    assert await visit_at(page, sites.site) == {"page": f"{sites.site}/", "start": "site"}
    query = f"utm_source=yandex&utm_term={'я' * 199}😀😀&yclid=7&email=a@b.example&quotebot=ref_anna#top"
    first = {
        "utm_source": "yandex",
        "utm_term": "я" * 199 + "😀",
        "yclid": "7",
        "referrer": f"{sites.stranger}/",
    }
    arrived = await visit_at(page, f"{sites.site}/flat?{query}", referer=f"{sites.stranger}/?text=secret")
    assert arrived == {**first, "page": f"{sites.site}/flat", "start": "ref_anna"}
    later = await visit_at(page, f"{sites.site}/house?utm_source=vk&utm_medium=cpc&quotebot=ref_boris")
    assert later == {**first, "page": f"{sites.site}/house", "start": "ref_boris"}
    assert (await visit_at(page, f"{sites.site}/?quotebot=q_once"))["start"] == "q_once"
    assert (await visit_at(page, sites.site))["start"] == "ref_boris"

    sites.html = f"<script>const now = Date.now(); Date.now = () => now + 31 * 864e5</script>{sites.html}"
    assert await visit_at(page, sites.site) == {"page": f"{sites.site}/", "start": "site"}


@in_browser
async def test_a_site_that_is_not_allowed_gets_the_link_even_with_no_storage(page, sites):
    block = "Object.defineProperty(window, 'localStorage', { get() { throw new Error('blocked') } })"
    sites.html = f"<body><script>{block}</script>{sites.tag()}"
    await page.goto(f"{sites.stranger}/?utm_source=vk")
    await page.evaluate("history.pushState(null, '', '/next')")
    async with sites.delay:
        await launcher(page).click()
        await expect(page.get_by_role("img", name="Загрузка")).to_be_visible()
    link = page.get_by_role("link", name="Открыть расчёт")
    address, _, query = (await link.get_attribute("href")).partition("?")
    assert address == f"{sites.bot}/"
    assert dict(parse_qsl(query)) == {"utm_source": "vk", "page": f"{sites.stranger}/next"}
    await expect(page.locator("iframe")).to_be_hidden()
    await page.get_by_role("button", name="Закрыть").click()
    await expect(launcher(page)).to_be_focused()
