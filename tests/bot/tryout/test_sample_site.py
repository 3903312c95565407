"""The try-out's sample site with the real loader, page and bot, in Chromium."""

import socket

from playwright.async_api import expect

from bot.tryout.people import AGENT_ID
from bot.tryout.sample_site import free_listen
from tests.support.client import plain
from tests.support.sample_site import frame_in, sample_site
from tests.support.site_page import DESKTOP, PHONE, click, control, faults, shows, write

BLOCK_STORAGE = """for (const name of ["localStorage", "sessionStorage"]) {
    Object.defineProperty(window, name, { get() { throw new DOMException("Denied", "SecurityError") } });
}"""
NOTE_GOALS = """window.goals = [];
for (const name of ["opened", "started", "quoted", "lead"]) {
    addEventListener("quotebot:" + name, () => goals.push(name));
}"""


async def axe_faults(page):
    # The rest are about the calculator's own targets.
    return [x for x in await faults(page) if not x.startswith("small")]


def test_a_busy_port_gives_way_to_a_free_one():
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        assert free_listen(port).port not in (0, port)
    assert free_listen(port).port == port
    assert free_listen(65535 + 10).port


async def test_a_lead_and_a_message_from_a_phone_with_no_storage_reach_the_agent(tmp_path):
    async with sample_site(tmp_path, PHONE) as (shell, page):
        agent = shell.client(AGENT_ID)
        await page.add_init_script(f"{BLOCK_STORAGE}\n{NOTE_GOALS}")
        await page.goto(f"{shell.api.url}/site?utm_source=yandex&utm_campaign=дачи")
        frame = await frame_in(page.get_by_role("region", name="Калькулятор"))
        await expect(page.get_by_role("button", name="Рассчитать страховку")).to_be_hidden()
        await write(frame, "квартира 5 млн, сигнализация")
        await frame.wait_for_function("() => Math.abs(document.body.offsetHeight - innerHeight) <= 1")
        await click(frame, "Оставить заявку", "Даю согласие")
        await write(frame, "8 916 123-45-67", "#answer")
        await frame.get_by_text("Заявка № 1 принята").first.wait_for()
        await page.wait_for_function("() => goals.join() === 'opened,started,quoted,lead'")
        await click(frame, "Спросить агента")
        await frame.fill("#answer", "Можно оплатить картой?")
        await click(frame, "Отправить")

        def heard():
            return plain("\n".join(x.text for x in agent.user.messages))

        await shell.until(lambda: "Можно оплатить картой?" in heard())
        assert [x for x in ("13 252,50", "yandex", "дачи") if x not in heard()] == []
        await agent.send("Да, картой можно", reply_to=agent.user.last)
        await expect(frame.locator("#thread")).to_contain_text("Да, картой можно")


async def test_the_bubble_by_keyboard_on_a_desktop_shares_the_block_s_quote(tmp_path):
    async with sample_site(tmp_path, DESKTOP) as (shell, page):
        await page.goto(shell.api.url)
        await page.goto(shell.api.url + await page.get_by_role("link", name="Сайт").get_attribute("href"))
        block = await frame_in(page.get_by_role("region", name="Калькулятор"))
        await click(block, "Квартира")
        launcher = control(page, "Рассчитать страховку")
        await launcher.press("Enter")
        bubble = await frame_in(page.get_by_role("dialog"))
        await shows(bubble, await block.get_by_role("heading", level=1).inner_text())
        for _ in range(5):
            await page.keyboard.press("Tab")
            if await bubble.evaluate("document.activeElement.textContent.startsWith('Квартира целиком')"):
                break
        await page.keyboard.press("Enter")
        await expect(control(bubble, "5 млн")).to_be_visible()
        # A frame's content is judged from within it.
        assert await faults(bubble) == []
        assert await axe_faults(page) == []
        await page.keyboard.press("Escape")
        await expect(launcher).to_be_focused()
        await expect(page.get_by_role("dialog")).to_be_hidden()
