"""The client, the agent and the admin on one page."""

from playwright.async_api import expect

from bot.app.settings import Settings
from bot.app.wiring import config_of
from bot.common.addresses import Listen
from bot.tryout.launch import appoint_agent, tryout_settings
from tests.support.browser import phone_page
from tests.support.harness import Harness
from tests.support.page import PageClient


def test_real_admins_and_the_crm_stay_out_of_the_try_out(api, tmp_path, monkeypatch):
    monkeypatch.setenv("QUOTEBOT_CRM_URL", f"{api.url}/crm")
    monkeypatch.setenv("QUOTEBOT_CRM_SECRET", "s" * 16)
    real = Settings(_env_file=None, data_dir=tmp_path, admins="1001", operator_name="Щит")
    tried = tryout_settings(real, api, Listen("127.0.0.1", 8387))
    assert real.crm_url
    assert (tried.crm_url, tried.admins, tried.operator_name) == (None, {1003}, "Щит")
    assert tried.data_dir == tmp_path / "tryout"
    assert (config_of(real).is_tryout, config_of(tried).is_tryout) == (False, True)


async def test_each_person_has_a_chat_of_their_own(api, http):
    await http.post(
        "/chat/action?person=admin", json={"type": "send", "text": "t.me/quote_tryout_bot?start=vk"}
    )
    assert ([x.text for x in api.user(1003).messages], api.user().messages) == (["/start vk"], [])
    assert (await http.get("/chat/state?person=root")).status == 400
    assert (await http.post("/chat/action", json={"type": "choose", "id": "0"})).status == 400


async def test_an_agent_sends_a_card_and_a_link_to_the_client(api, tmp_path):
    async with Harness(api, tmp_path) as shell, phone_page(api.url) as page:
        appoint_agent(shell.store)
        await page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        agent, client = (page.get_by_role("tab", name=name) for name in ("Агент", "Клиент"))
        box = page.get_by_role("textbox")
        await agent.click()
        await expect(agent).to_have_attribute("aria-selected", "true")
        await page.get_by_role("button", name="Начать").click()
        await box.fill("/link")
        await box.press("Enter")
        await page.get_by_role("button", name="Скопировать ссылку").click()
        await page.wait_for_function("() => document.querySelector('.photo img').naturalWidth > 0")
        await box.fill("@quote_tryout_bot квартира")
        await expect(page.locator(".hint")).to_contain_text("Не хватает страховой суммы")
        await box.fill("@quote_tryout_bot квартира 5 млн, сигнализация")
        await expect(client.locator(".unread")).to_be_hidden()
        await page.locator(".result", has_text="13 252,50").click()
        await expect(client.locator(".unread")).to_be_visible()

        await client.click()
        await expect(client.locator(".unread")).to_be_hidden()
        await expect(page.locator(".message")).to_have_count(1)
        await PageClient(page, shell).tap("Открыть расчёт")
        await expect(page.locator(".message.bot").last).to_contain_text("13 252,50 ₽ за год")
        assert shell.attribution(1001) == (1002, "inline")
        await PageClient(page, shell).send(await page.evaluate("navigator.clipboard.readText()"))
        assert shell.attribution(1001) == (1002, "referral")
