"""A phone-sized page in a real Chromium."""

import shutil
from contextlib import asynccontextmanager

import pytest
from playwright.async_api import async_playwright

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
FEATURES_OFF = (
    # Hidden pages of the browser's own, which take more CPU to load than ours.
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "SpareRendererForSitePerProcess"),
    # This list replaces Playwright's. These are its entries that keep the browser off the network and steady.
    *("AimEnabled", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints"),
    *("PreconnectToSearch", "HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "PaintHolding"),
    *("AvoidUnnecessaryBeforeUnloadCheckSync", "AvoidCorsURLLoaderRestartOnRedirect"),
    *("DestroyProfileOnBrowserClose", "ThirdPartyStoragePartitioning"),
)
FLAGS = (
    f"--disable-features={','.join(FEATURES_OFF)}",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
)


@asynccontextmanager
async def chromium():
    executable = next(filter(None, map(shutil.which, BROWSERS)), None)
    if executable is None:
        pytest.skip(f"pages are tested in Chromium, and PATH has none of: {', '.join(BROWSERS)}")
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=executable, args=FLAGS)
        try:
            yield browser
        finally:
            await browser.close()


@asynccontextmanager
async def phone_page(url):
    """Opens the address at 360×740. An uncaught script error fails the test."""
    async with chromium() as browser:
        page = await browser.new_page(
            viewport={"width": 360, "height": 740}, device_scale_factor=2, locale="ru-RU"
        )
        page.set_default_timeout(10_000)
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        await page.goto(url)
        yield page
        assert not errors, errors


async def cut_labels(page):
    """The labels of the inline buttons that end in an ellipsis."""
    return await page.locator(".inline-button").evaluate_all(
        """buttons => buttons.filter(button => {
            const label = document.createRange();
            label.selectNodeContents(button);
            const padding = 2 * parseFloat(getComputedStyle(button).paddingLeft);
            const room = button.getBoundingClientRect().width - padding;
            return label.getBoundingClientRect().width > room + 0.05;
        }).map(button => button.textContent)"""
    )
