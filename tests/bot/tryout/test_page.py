"""The page in Chromium. The tests play the bot, and are few and long because a browser starts slowly."""

import pytest
from playwright.async_api import expect

from tests.support.browser import cut_labels, phone_page
from tests.support.makers import png

LONG_LABEL = "Очень длинная подпись на кнопке"
CARD = (
    "🏠 <b>Квартира <i>&lt;img src=x&gt;</i></b>\n"
    "<blockquote expandable>1\n2\n3\n4\n5</blockquote>\n"
    '<a href="https://example.org/policy">Политика</a> и /help'
)


class ScriptedBot:
    def __init__(self, api, http):
        self.api = api
        self.http = http
        self.heard = 0

    async def call(self, method, **params):
        params = {"chat_id": self.api.user().id, **params}
        body = await (await self.http.post(f"/bot{self.api.token}/{method}", json=params)).json()
        assert body["ok"], body
        return body["result"]

    async def hear(self):
        [update, *_] = await self.api.until(lambda: self.api.updates[self.heard :])
        self.heard += 1
        return update.get("message") or update["callback_query"]


@pytest.fixture
def bot(api, http):
    return ScriptedBot(api, http)


def inline(*rows):
    return {"inline_keyboard": [[{"text": label, "callback_data": label} for label in row] for row in rows]}


async def test_a_card_from_start_to_its_edit(api, bot):
    await bot.call("setMyDescription", description="Считаю полис")
    async with phone_page(api.url) as page:
        await expect(page.get_by_role("heading", name="Расчёт страховки")).to_be_visible()
        await expect(page.get_by_text("Считаю полис")).to_be_visible()
        await page.get_by_role("button", name="Начать").click()
        assert (await bot.hear())["text"] == "/start"

        markup = inline(["Далее"], [LONG_LABEL, "Назад"])
        sent = await bot.call("sendMessage", text=CARD, parse_mode="HTML", reply_markup=markup)
        card = page.locator(".message.bot")
        await expect(card.locator("b i")).to_have_text("<img src=x>")
        await expect(card.locator("b")).to_have_css("font-weight", "700")
        await expect(card.locator("img")).to_have_count(0)
        link = card.get_by_role("link", name="Политика")
        await expect(link).to_have_attribute("href", "https://example.org/policy")
        assert await cut_labels(page) == [LONG_LABEL]

        quote = card.locator("blockquote")
        folded = (await quote.bounding_box())["height"]
        await quote.click()
        assert (await quote.bounding_box())["height"] > folded

        button = card.get_by_role("button", name="Далее")
        await button.click()
        tap = await bot.hear()
        assert (tap["data"], tap["message"]["message_id"]) == ("Далее", sent["message_id"])
        await expect(button).to_have_attribute("aria-busy", "true")
        await bot.call("answerCallbackQuery", callback_query_id=tap["id"], text="Принято")
        await expect(page.get_by_role("status")).to_have_text("Принято")
        await expect(button).to_have_attribute("aria-busy", "false")
        await expect(quote.get_by_role("button")).to_have_attribute("aria-expanded", "true")

        await button.click()
        tap = await bot.hear()
        await bot.call("answerCallbackQuery", callback_query_id=tap["id"], text="Нельзя", show_alert=True)
        await expect(page.get_by_role("dialog")).to_contain_text("Нельзя")
        await page.get_by_role("dialog").get_by_role("button", name="ОК").click()

        await card.get_by_role("link", name="/help").click()
        assert (await bot.hear())["text"] == "/help"

        script = {"type": "text_link", "offset": 0, "length": 3, "url": "javascript:alert(1)"}
        await bot.call("editMessageText", message_id=sent["message_id"], text="Шаг 2", entities=[script])
        await expect(card).to_have_text("Шаг 2")
        await expect(card.locator("a")).to_have_count(0)
        await page.reload()
        await expect(page.locator(".message")).to_have_text(["/start", "Шаг 2", "/help"])
        await expect(page.get_by_role("dialog")).to_be_hidden()
        await bot.call("deleteMessage", message_id=sent["message_id"])
        await expect(card).to_have_count(0)


async def test_typing_menus_and_contacts(api, bot):
    await bot.call("setMyCommands", commands=[{"command": "new", "description": "Новый расчёт"}])
    keyboard = [[{"text": "Мой номер", "request_contact": True}], ["Назад"]]
    await bot.call("sendMessage", text="Телефон?", reply_markup={"keyboard": keyboard})
    async with phone_page(api.url) as page:
        await page.get_by_role("button", name="Мой номер").click()
        await page.get_by_role("dialog").get_by_role("button", name="Отмена").click()
        await page.get_by_role("button", name="Назад").click()
        assert (await bot.hear())["text"] == "Назад"
        await page.get_by_role("button", name="Мой номер").click()
        await page.get_by_role("dialog").get_by_role("button", name="Поделиться").click()
        assert (await bot.hear())["contact"]["user_id"] == api.user().id
        await expect(page.locator(".message.user").last).to_contain_text("+7 900 123-45-67")
        await bot.call("sendMessage", text="Спасибо", reply_markup={"remove_keyboard": True})
        await expect(page.get_by_role("button", name="Мой номер")).to_have_count(0)

        await page.get_by_role("textbox", name="Сообщение").fill("5 млн")
        await page.keyboard.press("Enter")
        assert (await bot.hear())["text"] == "5 млн"
        await expect(page.get_by_role("textbox")).to_be_empty()

        await page.get_by_role("button", name="Меню").click()
        await page.get_by_role("menuitem", name="Новый расчёт").click()
        assert (await bot.hear())["text"] == "/new"

        async def choose(item):
            await page.get_by_role("button", name="Действия в чате").click()
            await page.get_by_role("menuitem", name=item).click()

        await choose("стикер")
        assert "sticker" in await bot.hear()
        await choose("чужой контакт")
        assert (await bot.hear())["contact"]["user_id"] != api.user().id
        await choose("Очистить историю")
        await expect(page.get_by_role("button", name="Начать")).to_be_visible()
        await expect(page.locator(".message")).to_have_count(0)


async def test_the_page_follows_the_chat_through_an_outage(api, bot):
    sent = await bot.call("sendMessage", text="строка\n" * 60)
    async with phone_page(api.url) as page:
        taller = {"text": "строка\n" * 90, "reply_markup": inline(["Далее"])}
        await expect(page.locator(".message")).to_be_visible()
        await bot.call("editMessageText", message_id=sent["message_id"], **taller)
        await expect(page.get_by_role("button", name="Далее")).to_be_in_viewport()
        await page.locator(".message").evaluate("message => message.scrollIntoView()")
        await expect(page.get_by_role("button", name="Далее")).not_to_be_in_viewport()

        await api.stop()
        await expect(page.get_by_role("alert")).to_contain_text("Нет связи")
        await page.get_by_role("textbox").fill("5 млн")
        await page.get_by_role("button", name="Отправить").click()
        await expect(page.get_by_role("status")).to_have_text("Не удалось отправить")
        await expect(page.get_by_role("textbox")).to_have_value("5 млн")

        await api.start(port=int(api.url.rpartition(":")[2]))
        await bot.call("sendMessage", text="Снова здесь")
        await expect(page.get_by_text("Снова здесь")).to_be_in_viewport()
        await expect(page.get_by_role("alert")).to_be_hidden()


async def test_files_go_both_ways(api, bot):
    api.user().send("/start")
    await bot.hear()
    async with phone_page(api.url) as page:
        async with page.expect_file_chooser() as chooser:
            await page.get_by_role("button", name="Прикрепить файл").click()
        chosen = {"name": "тарифы <b>.xlsx", "mimeType": "application/octet-stream", "buffer": png()}
        await (await chooser.value).set_files(chosen)
        document = (await bot.hear())["document"]
        assert (document["file_name"], api.user().messages[-1].file.content) == ("тарифы <b>.xlsx", png())

        await bot.call("sendDocument", document=document["file_id"], caption="Вот файл")
        await bot.call("sendPhoto", photo=api.user().send_photo(content=png()).file.id)
        await expect(page.locator(".bot .photo img")).to_have_js_property("naturalWidth", 60)
        media = {"type": "photo", "media": api.user().send_photo(content=png(70)).file.id}
        await bot.call("editMessageMedia", message_id=api.user().last.id, media=media)
        await expect(page.locator(".bot .photo img")).to_have_js_property("naturalWidth", 70)
        await expect(page.locator(".message.bot").first).to_contain_text("Вот файл")
        async with page.expect_download() as download:
            await page.locator(".bot").get_by_role("link", name="тарифы <b>.xlsx").click()
        assert (await (await download.value).path()).read_bytes() == png()

        await page.locator(".message.bot").first.get_by_role("button", name="Ответить на это").click()
        await expect(page.locator("#replying")).to_contain_text("Вот файл")
        await page.get_by_role("textbox").fill("Кухня")
        async with page.expect_file_chooser() as chooser:
            await page.get_by_role("button", name="Прикрепить файл").click()
        await (await chooser.value).set_files(
            [{"name": "a.png", "mimeType": "image/png", "buffer": png()}] * 2
        )
        await expect(page.locator(".user .replied")).to_have_text(["Вот файл"] * 2)
        await expect(page.locator("#replying")).to_be_hidden()
        first, second = (x["message"] for x in api.updates[-2:])
        assert (first["caption"], first["reply_to_message"]["caption"]) == ("Кухня", "Вот файл")
        assert "photo" in second and first["media_group_id"] == second["media_group_id"]
