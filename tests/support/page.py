"""Acts on the try-out page as a visitor does, and waits until the page shows the bot's reply."""

import re

from playwright.async_api import expect

from tests.support.client import plain


class PageClient:
    def __init__(self, page, shell):
        self.page = page
        self._shell = shell

    async def start(self):
        await self._acting(self.page.get_by_role("button", name="Начать").click)

    async def tap(self, *labels):
        """The lowest button with this label or, with none, the lowest that contains it."""
        for label in labels:
            buttons = self.page.locator(".inline-button, #reply-keyboard button")
            known = [plain(text) for text in await buttons.all_text_contents()]
            found = [n for n, text in enumerate(known) if text == label]
            found = found or [n for n, text in enumerate(known) if label in text]
            assert found, f"{label!r} among {known}"
            await self._acting(lambda button=buttons.nth(found[-1]): self._click(button))  # noqa: B008

    async def send(self, text):
        await self.page.get_by_role("textbox").fill(text)
        await self._acting(lambda: self.page.keyboard.press("Enter"))

    async def _click(self, button):
        await button.click()
        if await self.page.get_by_role("dialog").is_visible():
            await self.page.get_by_role("dialog").get_by_role("button", name="Поделиться").click()

    async def _acting(self, action):
        api, shell = self._shell.api, self._shell
        count = len(api.updates)
        await action()
        await shell.until(lambda: len(api.updates) > count)
        await shell.settle()
        last = api.user().last
        message = self.page.locator(".message.bot").last
        for line in last.text.splitlines()[:1] + last.text.splitlines()[-1:]:
            await expect(message).to_contain_text(re.compile(re.escape(line).replace("\u00a0", r"\s")))
        await expect(self.page.locator("[aria-busy=true]")).to_have_count(0)
