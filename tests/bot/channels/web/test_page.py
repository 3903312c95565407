"""The site's page in Chromium, against the whole bot."""

import gzip
import re
from importlib import resources
from io import BytesIO

import pytest
import pytest_asyncio
import zxingcpp
from PIL import Image
from playwright.async_api import expect

from bot.channels.web.render import render
from bot.tryout.standin import StandIn
from dialogs.screen import Button, Screen, Span, paragraph
from pricing import load_catalog
from tests.support.browser import chromium
from tests.support.desk import tap_data
from tests.support.scenarios import is_stored
from tests.support.site_page import (
    DESKTOP,
    PHONE,
    choose_in_menu,
    click,
    control,
    faults,
    layout_faults,
    settled,
    shows,
    tab_to,
    write,
)
from tests.support.web_client import bot_with_site
from tests.support.web_screens import walk

in_browser = pytest.mark.asyncio(loop_scope="module")

STATIC = resources.files("bot.channels.web") / "static"
FILES = {x.name: x.read_bytes() for x in STATIC.iterdir() if x.name != "widget.js"}
BLOCK_STORAGE = """for (const name of ["localStorage", "sessionStorage"]) {
    Object.defineProperty(window, name, { get() { throw new DOMException("Denied", "SecurityError") } });
}"""

SHORTEN_PAUSES = "() => { const wait = setTimeout; setTimeout = (run, ms) => wait(run, ms < 3000 ? 0 : ms) }"


def test_the_page_weighs_at_most_40_kb_gzipped():
    assert sum(len(gzip.compress(body)) for body in FILES.values()) <= 40_000


def test_the_page_asks_for_all_its_files_at_once_and_never_parses_markup():
    assert set(re.findall(r'"assets/(.+?)"', FILES["index.html"].decode())) == FILES.keys() - {"index.html"}
    assert [name for name, body in FILES.items() if re.search(rb"(inner|outer|Adjacent)HTML", body)] == []


def test_both_languages_have_every_word_of_the_page():
    def outline(language):
        entries = re.findall(r'(?m)^  "?([\w/]+)"?: "(.+)",$', FILES[f"locale-{language}.js"].decode())
        return {key: re.findall(r"\{\w+\}", text) for key, text in entries}

    used = set(re.findall(r'\bt\("(\w+)"', b"".join(FILES.values()).decode()))
    assert outline("ru") == outline("en") and "retry" in used and used <= outline("ru").keys()


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def context():
    async with chromium() as browser:
        context = await browser.new_context(viewport=PHONE, reduced_motion="reduce")
        context.set_default_timeout(10_000)
        yield context


@pytest_asyncio.fixture(loop_scope="module")
async def page(context):
    page, errors = await context.new_page(), []
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    await page.evaluate("() => { try { localStorage.clear() } catch {} }")
    for tab in context.pages:
        await tab.close()
    assert errors == []


@pytest_asyncio.fixture(loop_scope="module")
async def api():
    async with StandIn("123456:TEST-secret-of-the-stand-in-bot") as api:
        yield api


@pytest_asyncio.fixture(loop_scope="module")
async def shell(api, tmp_path):
    async with bot_with_site(api, tmp_path) as shell:
        yield shell


@in_browser
async def test_a_lead_by_keyboard_alone_with_storage_blocked(shell, page):
    async def press(name, key="Enter"):
        await tab_to(page, name)
        await page.keyboard.press(key)
        await settled(page)

    await page.add_init_script(BLOCK_STORAGE)
    await page.goto(f"{shell.url}/?utm_source=yandex")
    await settled(page)
    await press("Квартира")
    await expect(page.get_by_role("heading", level=1)).to_be_focused()
    await press("Квартира целиком")
    await press("5")
    await press("СоветуемОсновные риски")
    await press("Сигнализация", "Space")
    await expect(page.get_by_role("button", name="Сигнализация", pressed=True)).to_be_focused()
    await expect(page.locator("[aria-live]")).to_contain_text("13 252,50 ₽")
    for name in ("Далее", "Показать цену", "Оставить заявку", "Даю согласие"):
        await press(name)
    await tab_to(page, "Как к вам")
    await page.keyboard.type("Анна")
    await tab_to(page, "Телефон")
    await page.keyboard.type("8 916 123-45")
    await page.keyboard.press("Enter")
    await expect(page.get_by_label("Телефон")).to_have_accessible_description(re.compile("не хватает цифр"))
    await page.keyboard.type("-67\n")
    await expect(page.locator("[aria-live]")).to_contain_text("Заявка № 1 принята")
    [lead] = shell.leads()
    assert (lead["name"], lead["phone"], lead["total"]) == ("Анна", "+79161234567", "13252.50")
    assert "yandex" in str(lead) and await faults(page) == []


@in_browser
async def test_a_double_click_a_reload_and_a_restart_lose_and_repeat_nothing(api, tmp_path, page):
    sent = []
    page.on("request", lambda x: x.method == "POST" and sent.append(x.post_data_json))
    async with bot_with_site(api, tmp_path) as shell:
        await page.goto(shell.url)
        # The second click comes late enough to land on the next screen's answer.
        await control(page, "Квартира").click()
        await shows(page, "Что хотите защитить?")
        await control(page, "Квартира целиком").hover()
        await page.mouse.down(click_count=2)
        await page.mouse.up(click_count=2)
        await control(page, "Квартира целиком").dblclick()
        await shows(page, "Сколько комнат")
        assert [x["type"] for x in sent] == ["open", "tap", "tap"]
        await page.reload()
        await shows(page, "Сколько комнат")
    await page.evaluate(SHORTEN_PAUSES)
    await page.fill("#answer", "54")
    await page.press("#answer", "Enter")
    await expect(control(page, "Повторить")).to_be_visible()
    await expect(page.locator("#answer")).to_have_value("54")
    assert await faults(page) == []
    async with bot_with_site(api, tmp_path, shell.port):
        await click(page, "Повторить")
        await shows(page, "моя оценка")
    tries = [x["id"] for x in sent if x["type"] == "text"]
    assert len(tries) > 2 and len(set(tries)) == 1


@in_browser
async def test_quick_toggles_and_an_unsent_sum_all_count(shell, page):
    await page.goto(shell.url)
    await write(page, "квартира 5 млн")
    await expect(page.locator("#body > :first-child")).to_contain_text("Посчитал по вашим словам.")
    await click(page, "Изменить", "Защита")
    held, sent = [], []
    page.on("request", lambda request: sent.append(request))
    await page.route("**/actions", lambda route: held.append(route), times=1)
    for name in ("Сигнализация", "Охрана", "Сигнализация"):
        await control(page, name).click()
    await expect(page.get_by_role("button", pressed=True)).to_have_count(2)
    assert len(sent) == 1
    await held[0].continue_()
    await settled(page)
    await page.reload()
    await expect(page.get_by_role("button", pressed=True)).to_contain_text(["Сигнализация", "Охрана"])
    await click(page, "Назад", "Суммы")
    await page.fill("#answer", "2 млн")
    await click(page, "Показать цену")
    await expect(page.locator("#card")).to_contain_text("2 000 000 ₽")


@in_browser
async def test_the_pdf_the_talk_with_files_and_erasure(shell, page):
    agent = shell.agent(7, "Ольга")
    await page.set_viewport_size(DESKTOP)
    await page.goto(shell.url)
    await write(page, "квартира 5 млн")
    async with page.expect_download() as download:
        await click(page, "PDF")
    assert (await (await download.value).path()).read_bytes().startswith(b"%PDF")
    await click(page, "Спросить агента", "Даю согласие")
    picker = page.locator("[type=file]")
    await picker.set_input_files([{"name": f"{n}", "mimeType": "", "buffer": b"x"} for n in range(6)])
    await expect(page.get_by_role("alert")).to_contain_text("не больше 5")
    await picker.set_input_files({"name": "опись.txt", "mimeType": "text/plain", "buffer": b"samovar"})
    await page.fill("#answer", "<b>Балкон</b> входит?")
    await click(page, "Отправить")
    await expect(page.locator("#thread")).to_contain_text("<b>Балкон</b> входит?")
    await expect(page.locator("#thread")).to_contain_text("опись.txt")
    await page.fill("#answer", "И ещё")
    await shell.settle()
    await agent.reply(next(x for x in agent.user.messages if "Балкон" in x.text), "Да, входит")
    await expect(page.locator("[aria-live]")).to_contain_text("Да, входит")
    await expect(page.locator("#answer")).to_have_value("И ещё")
    await expect(page.locator("#answer")).to_be_focused()
    await tap_data(shell, agent, "talk:reply:1")
    await agent.send_document("Правила.pdf", b"%PDF-1.7")
    await expect(page.locator(".letter").last).to_contain_text(re.compile("Ольга.*Правила.pdf"))
    await expect(page.locator("#documents")).to_contain_text("Правила.pdf")
    assert await faults(page) == []
    await choose_in_menu(page, "Удалить мои данные")
    assert await faults(page) == []
    await click(page, "Да, удалить")
    await expect(page.locator("main")).not_to_contain_text("Балкон")
    assert await page.evaluate("localStorage.length") == 0 and not is_stored(shell, "Балкон")


@in_browser
async def test_the_language_a_second_tab_and_starting_afresh(shell, page):
    await page.goto(shell.url)
    await write(page, "квартира 5 млн")
    other = await page.context.new_page()
    await other.goto(shell.url)
    await shows(other, "13 950 ₽")
    await page.bring_to_front()
    await choose_in_menu(page, "Language")
    await click(page, "English")
    await other.evaluate("dispatchEvent(new Event('online'))")
    await expect(other.locator("html")).to_have_attribute("lang", "en")
    await click(page, "Start over")
    await page.keyboard.press("Escape")
    await shows(page, "₽")
    await click(page, "Start over", "Start over")
    await expect(page.locator(".tiles")).to_be_visible()
    await expect(other.locator(".tiles")).to_be_visible()


@in_browser
async def test_a_desktop_gets_the_messengers_link_as_a_qr_code_too(shell, page):
    await page.goto(shell.url)
    await write(page, "квартира 5 млн")
    await click(page, "Продолжить в Telegram")
    url = await page.get_by_role("link", name="Открыть в Telegram").get_attribute("href")
    code = page.get_by_role("img", name="QR-код")
    await expect(code).to_be_hidden()
    await page.set_viewport_size(DESKTOP)
    picture = Image.open(BytesIO(await code.screenshot()))
    assert url.startswith("https://t.me/") and zxingcpp.read_barcode(picture).text == url
    assert await faults(page) == []


@in_browser
async def test_in_a_frame_only_the_site_is_obeyed_and_goals_are_told_once(shell, page):
    site = """<script>
        const heard = [];
        addEventListener("message", ({ data }) => heard.push(data));
    </script><iframe name=advert></iframe>"""
    frame = f"<iframe name=chat width=340 height=700 src='/?embed=bubble&parent={shell.url}'></iframe>"
    await page.route("**/site", lambda route: route.fulfill(body=site + frame, content_type="text/html"))
    await page.goto(f"{shell.url}/site")
    chat = page.frame("chat")
    await settled(chat)
    init = "(source) => top.frames.chat.postMessage({ quotebot: 'init', visit: { utm_source: source } }, '*')"
    await page.evaluate(init, "site")
    await page.frame("advert").evaluate(init, "advert")
    async with page.expect_request("**/actions") as request:
        await write(chat, "квартира 5 млн")
    assert (await request.value).post_data_json["visit"] == {"utm_source": "site"}
    await click(chat, "Оставить заявку", "Назад", "Оставить заявку", "Даю согласие")
    await write(chat, "8 916 123-45-67", "#answer")
    await page.keyboard.press("Escape")
    await page.wait_for_function("heard.at(-1).quotebot === 'close'")
    heard = await page.evaluate("heard.map((x) => x.name || x.quotebot)")
    assert heard == ["ready", "look", "started", "quoted", "lead", "close"]


async def show_screens(shell, page):
    """Opens the page in a colour that white text fails on. Returns a way to give it any card."""
    with shell.store.transaction():
        shell.store.branding.set_colour("#ffd426")
    await page.goto(shell.url)
    await settled(page)

    async def show(screen):
        state = {"language": "ru", "card": 1, "messages": [{"id": 1, "from": "bot", "screen": screen}]}
        script = """async (state) => {
            const { session } = await import(document.querySelector("[href$='/session.js']").href);
            session.state = state;
            session.onState(null);
        }"""
        await page.evaluate(script, state)

    return show


def parts_of(screen):
    buttons = [x for row in screen["buttons"] for x in row]
    return {
        *((x.get("level", x["type"]), x.get("warning")) for x in screen["blocks"]),
        *((x["kind"], x["primary"], x.get("on")) for x in buttons),
        *((key,) for key in ("progress", "price") if screen[key]),
        (screen["field"] and screen["field"]["kind"],),
    }


@in_browser
async def test_every_step_fits_both_widths_and_passes_axe(shell, page):
    show = await show_screens(shell, page)
    steps = {step: render(screens[-1]) for step, screens in reversed(list(walk(load_catalog())))}
    assert len(steps) > 30
    # axe is slow, so it gets only the steps that have a part which no step before them has.
    seen, kinds = set(), []
    for step, screen in steps.items():
        if parts := parts_of(screen) - seen:
            seen |= parts
            kinds.append(step)
    assert {"table", "toggle", "phone", "message", "danger"} <= {name for name, *_ in seen}
    for size, audited in ((PHONE, kinds), (DESKTOP, ("protection", "compare"))):
        await page.set_viewport_size(size)
        for step, screen in steps.items():
            await show(screen)
            assert await (faults if step in audited else layout_faults)(page) == [], step
            labels = await page.evaluate("document.querySelectorAll('main [data-key], main a').length")
            assert labels >= sum(map(len, screen["buttons"])), step
    # The card is at its narrowest where a wider layout begins.
    for width in (600, 860):
        await page.set_viewport_size({**DESKTOP, "width": width})
        for step in ("place", "edit", "cheaper", "compare"):
            await show(steps[step])
            assert await layout_faults(page) == [], (width, step)


@in_browser
async def test_only_safe_links_are_links(shell, page):
    show = await show_screens(shell, page)
    links = [Span("<img src=x>", url="https://a.example/"), Span("b", url="https://b.example/")]
    screen = render(Screen([paragraph(*links)], [[Button("c", url="https://c.example/")]]))
    screen["blocks"][0]["rows"][1][0]["url"] = screen["buttons"][0][0]["url"] = "javascript:void(0)"
    await show(screen)
    await expect(page.locator("main a")).to_have_text(["<img src=x>"])
