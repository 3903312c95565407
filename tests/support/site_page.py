"""Using the site's page in Chromium as a visitor does, and judging what it shows."""

from importlib import resources

from playwright.async_api import expect

PHONE, DESKTOP = {"width": 360, "height": 740}, {"width": 1200, "height": 800}

_AXE = (resources.files("axe_playwright_python") / "axe.min.js").read_text("utf-8")
_VIOLATIONS = """async () => (await axe.run({ resultTypes: ["violations"], preload: false })).violations
    .flatMap((rule) => rule.nodes.map((node) => `${rule.id}: ${node.html.slice(0, 120)}`))"""
_LAYOUT_FAULTS = """() => {
    const shown = (selector) => [...document.querySelectorAll(selector)].filter((x) => x.checkVisibility());
    const isSmall = (x) => Math.min(x.offsetWidth, x.offsetHeight) < 44;
    const isCut = (x) => x.scrollWidth > x.clientWidth + 1;
    const hasSmallText = (x) => parseFloat(getComputedStyle(x).fontSize) < 16;
    const splitsWord = (x) => [...x.childNodes].some((node) =>
        [...(node.data || "").matchAll(/[\\p{L}\\d\\u00a0₽]+/gu)].some(({ index, 0: word }) => {
            const range = new Range();
            range.setStart(node, index);
            range.setEnd(node, index + word.length);
            return new Set([...range.getClientRects()].map(({ top }) => top)).size > 1;
        }));
    return [
        ...shown(":is(button, td, th) span:not(.unseen)").filter(splitsWord).map((x) => ["split", x]),
        // A link within a sentence is as high as its line.
        ...shown(":is(button, a, input, summary):not(p *)").filter(isSmall).map((x) => ["small", x]),
        ...shown("html, button, h1, td, th:not(.corner)").filter(isCut).map((x) => ["cut", x]),
        ...shown("input, textarea").filter(hasSmallText).map((x) => ["zooms", x]),
    ].map(([fault, x]) => `${fault}: ${x.tagName} ${x.textContent.slice(0, 40)}`);
}"""


async def layout_faults(page):
    """Targets under 44 px, overflowing text, split words and prices, and fields that would make iOS zoom."""
    return await page.evaluate(_LAYOUT_FAULTS)


async def faults(page):
    """Those of the layout, and all that axe-core finds."""
    if not await page.evaluate("'axe' in window"):
        await page.evaluate(_AXE)
    return [*await layout_faults(page), *await page.evaluate(_VIOLATIONS)]


async def settled(page):
    await page.wait_for_function("() => document.querySelector('main').ariaBusy === 'false'")


def control(page, name):
    return page.get_by_role("button", name=name).first


async def click(page, *names):
    for name in names:
        await control(page, name).click()
        await settled(page)


async def choose_in_menu(page, name):
    await click(page, "Меню", name)


async def write(page, text, field="#question"):
    await page.fill(field, text)
    await page.press(field, "Enter")
    await settled(page)


async def tab_to(page, name):
    """Presses Tab until the control with this text or label has the focus."""
    for _ in range(30):
        await page.keyboard.press("Tab")
        label = "() => { const x = document.activeElement; return (x.labels?.[0] || x).textContent }"
        if (await page.evaluate(label)).startswith(name):
            return
    raise AssertionError(f"Tab does not reach {name!r}")


async def shows(page, heading):
    await expect(page.get_by_role("heading", level=1)).to_contain_text(heading)
