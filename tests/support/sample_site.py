"""The try-out with its sample site and the real bot, and a page in Chromium to open them in."""

from contextlib import asynccontextmanager

from playwright.async_api import expect

from bot.tryout.launch import appoint_agent, tryout_chat, tryout_settings
from bot.tryout.sample_site import free_listen
from tests.support.browser import chromium
from tests.support.harness import Harness
from tests.support.site_page import settled


@asynccontextmanager
async def sample_site(folder, viewport):
    site = free_listen(0)
    async with tryout_chat(0, site) as api, chromium() as browser:
        shell = Harness(api, folder)
        shell.settings = tryout_settings(shell.settings, api, site).model_copy(update={"voice_model": "off"})
        async with shell:
            appoint_agent(shell.store)
            page, errors = await browser.new_page(viewport=viewport, locale="ru-RU"), []
            page.set_default_timeout(15_000)
            page.on("pageerror", lambda error: errors.append(error))
            yield shell, page
            assert errors == []


async def frame_in(place):
    await expect(place.locator("iframe")).to_be_visible(timeout=15_000)
    frame = await (await place.locator("iframe").element_handle()).content_frame()
    await settled(frame)
    return frame
