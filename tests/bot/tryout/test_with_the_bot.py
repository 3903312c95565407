"""The page and the real bot together, in Chromium."""

from playwright.async_api import expect

from tests.support.browser import cut_labels, phone_page
from tests.support.client import FLAT_TO_RESULT, RESULT_TO_CONTACT
from tests.support.harness import Harness
from tests.support.page import PageClient


async def test_a_client_gets_a_price_and_leaves_a_lead(api, tmp_path):
    async with Harness(api, tmp_path) as shell, phone_page(api.url) as page:
        client = PageClient(page, shell)
        await client.start()
        for label in FLAT_TO_RESULT:
            await client.tap(label)
            assert await cut_labels(page) == []
        await expect(page.locator(".message.bot")).to_contain_text("13 252,50 ₽ за год")
        await client.tap(*RESULT_TO_CONTACT, "Отправить мой номер")
        await expect(page.get_by_text("Заявка № 1 принята")).to_be_visible()
        assert [lead["total"] for lead in shell.leads()] == ["13252.50"]
