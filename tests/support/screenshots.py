"""The manual's pictures, taken from the try-out in Chromium. `make screenshots` rewrites them."""

import asyncio
import tempfile
from io import BytesIO
from pathlib import Path

from PIL import Image

from tests.support.page import PageClient
from tests.support.sample_site import frame_in, sample_site
from tests.support.site_page import DESKTOP, PHONE, click

IMAGES = Path(__file__).parents[2] / "docs" / "images"
GAP = 16


async def picture_of(page):
    await page.mouse.move(0, 0)
    return Image.open(BytesIO(await page.screenshot(animations="disabled")))


async def chat(shell, page):
    """A client's estimated sums and discounts, and the lead as it comes to the agent."""
    await page.set_viewport_size({**PHONE, "height": DESKTOP["height"]})
    await page.goto(shell.api.url)
    client = PageClient(page, shell)
    await client.start()
    await client.tap("Квартира", "Ремонт, вещи и соседи", "2")
    yield await picture_of(page)
    await client.tap("Далее", "Сигнализация")
    yield await picture_of(page)
    await client.tap("Далее", "Показать", "Оставить заявку", "Даю согласие", "Отправить мой номер")
    await page.get_by_role("tab", name="Агент").click()
    await page.get_by_role("button", name="Взять").wait_for()
    yield await picture_of(page)


async def site(shell, page):
    await page.goto(f"{shell.api.url}/site")
    frame = await frame_in(page.get_by_role("region", name="Калькулятор"))
    await click(
        frame, "Квартира", "Квартира целиком", "5 млн", "Основные", "Сигнализация", "Далее", "Показать"
    )
    await page.evaluate("scrollTo(0, 0)")
    yield await picture_of(page)


def side_by_side(pictures):
    sheet = Image.new("RGB", (sum(x.width + GAP for x in pictures) - GAP, pictures[0].height), "white")
    left = 0
    for picture in pictures:
        sheet.paste(picture, (left, 0))
        left += picture.width + GAP
    return sheet


async def main():
    for scene in (chat, site):
        with tempfile.TemporaryDirectory() as folder:
            async with sample_site(Path(folder), DESKTOP) as (shell, page):
                pictures = [picture async for picture in scene(shell, page)]
        side_by_side(pictures).save(path := IMAGES / f"{scene.__name__}.png", optimize=True)
        print(path)


if __name__ == "__main__":
    asyncio.run(main())
