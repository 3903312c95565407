"""/agency and /me, and the PDF that carries what they set."""

import pkgutil
import shutil
import subprocess
from contextlib import suppress

import pytest
from PIL import Image

from bot.desk.colours import read_colour
from bot.desk.recipes import MAKERS
from bot.runtime.file_jobs import FileJobs
from dialogs.context import PublicDetails
from tests.support.client import plain
from tests.support.desk import sees, standing
from tests.support.pictures import encoded, first_page, pixels_of, qr_codes
from tests.support.scenarios import (
    FLAT,
    forget,
    hand_over,
    leave_lead,
    open_card,
    referral,
    remove_agent,
    set_contact,
    share_discount,
)

MAGENTA = (255, 0, 255)
LOGO = encoded(Image.new("RGB", (100, 100), MAGENTA))

needs_poppler = pytest.mark.skipif(not shutil.which("pdftoppm"), reason="PDFs are read with poppler")


@pytest.fixture
def quick_files(monkeypatch, shell):
    """Files are made in this process, which saves a second on each."""

    async def run(_, recipe, file):
        name = pkgutil.resolve_name(MAKERS[recipe.maker].function)(recipe.args, shell.store, file)
        file.flush()
        return name

    monkeypatch.setattr(FileJobs, "_run_worker", run)


async def answer(admin, label, text):
    await admin.tap(label)
    await admin.send(text)


def text_of(pdf):
    done = subprocess.run(["pdftotext", "-raw", "-", "-"], input=pdf, capture_output=True, check=True)
    return " ".join(plain(done.stdout.decode()).split())


async def scan_pdf(person, label="PDF"):
    """Return the text of the PDF that the button sends, and the command that its QR code sends."""
    await person.tap(label)
    pdf = person.user.files[-1].content
    [url] = qr_codes(first_page(pdf))
    address, _, payload = url.partition("?start=")
    assert address == "https://t.me/quote_tryout_bot" and len(payload) <= 64
    return text_of(pdf), f"/start {payload}"


@needs_poppler
@pytest.mark.usefixtures("quick_files")
async def test_an_admin_sets_everything_previews_it_and_clears_it(shell, admin, anna):
    name = '<b>Щит</b> #panic("x") *&* $1'
    await admin.send("/agency")
    await answer(admin, "Название", f" {name}\u202e\n")
    await answer(admin, "Приветствие", "Добрый\nдень!")
    await answer(admin, "Телефон", "88005553535")
    await answer(admin, "Часы работы", "пн-пт 9-6")
    assert "«9-6» — не понимаю, где утро" in admin.text
    await admin.send("пн-пт 9-18")
    await answer(admin, "Цвет", "#FC0")
    await admin.tap("Логотип")
    admin.user.send_document("logo.png", b"<svg/>")
    await shell.settle()
    assert sees(admin, "Это не PNG, JPEG или WebP")
    admin.user.send_photo(content=LOGO)
    await shell.settle()
    assert "Часы работы: пн–пт 9:00–18:00\nЛоготип: загружен\nЦвет: #FFCC00" in admin.text
    settings = admin.card

    await anna.send("/start")
    assert anna.text.startswith(f"{name}\nДобрый день!\n\n")
    text, _ = await scan_pdf(admin, "Как это видит клиент")
    assert sees(admin, anna.text)
    assert all(x in text for x in (name, "Образец", "8 (800) 555-35-35", "пн–пт 9:00–18:00"))
    page = first_page(admin.user.files[-1].content)
    assert pixels_of(page, MAGENTA) > 3000 and pixels_of(page, (255, 204, 0)) > 30_000

    for field in ("name", "greeting", "phone", "hours", "logo", "colour"):
        admin.user.tap_data(settings, f"agency:clear:{field}")
    await shell.settle()
    branding = shell.store.branding
    assert (branding.details(), branding.logo(), branding.colour()) == (PublicDetails(), None, None)


async def test_an_unfit_answer_is_refused_and_asked_again(shell, admin):
    for label, text, cause in (
        ("Название", "Щ" * 81, "не больше 80 знаков"),
        ("Название", "\u200b\u2800", "нужен текст"),
        ("Телефон", "+7 843 200-00-00 доб. 12", "несколько номеров"),
        ("Цвет", "серо-буро-малиновый", "Не знаю такого цвета"),
        ("Логотип", "вот он", "нужна картинка"),
    ):
        await admin.send("/agency")
        await answer(admin, label, text)
        assert cause in admin.text and "Напишите ещё раз" in admin.text
    admin.user.send_document("logo.png", LOGO + bytes(10 * 2**20))
    await shell.settle()
    assert "Файл больше 10 МБ" in admin.text
    assert (shell.store.branding.details(), shell.store.branding.logo()) == (PublicDetails(), None)


async def test_a_phone_is_taken_from_a_contact_and_a_typed_cancel_is_no_name(shell, boris):
    await boris.send("/me")
    await boris.tap("Телефон")
    boris.user.share_contact("375291234567")
    await shell.settle()
    await answer(boris, "Имя", "Отмена.")
    assert shell.store.agent_contacts.get(shell.person_id(2)) == ("", "+375 29 123-45-67")


def test_a_colour_is_read_by_its_code_or_name():
    same = {
        "#0a7f5c": [
            "#0A7F5C",
            "0a7f5c",
            "№0А7F5С",
            "# 0a7f5c;",
            "HEX: 0A7F5C",
            "цвет #ОА7F5С",
            "rgb(10, 127, 92)",
        ],
        "#0a141e": ["10 20 30", "RGB 10/20/30"],
        "#ffcc00": ["#fc0"],
        "#1b3a5c": ["Темно синий", "тёмно-синяя", "dark blue"],
        "#1e7a46": ["зеленый цвет", "Green"],
        None: ["bad", "#12345", "#0a7f5c80", "не красный", "цвет", "10, 20, 300", "0 50 100 0"],
    }
    assert {colour: {*map(read_colour, typed)} for colour, typed in same.items()} == {x: {x} for x in same}


def test_the_details_cost_no_sql_and_an_undone_change_is_forgotten(store):
    with store.transaction():
        store.branding.set_details(PublicDetails("Щит"))
    for undone in (store.transaction, store.savepoint):
        with suppress(KeyError), undone():
            store.branding.set_details(PublicDetails("Меч"))
            assert store.branding.details().name == "Меч"
            raise KeyError
        assert store.branding.details().name == "Щит"
    with store.transaction():
        pass
    store.branding.details()
    statements = []
    store.db.set_trace_callback(statements.append)
    assert (store.branding.details().name, statements) == ("Щит", [])


@needs_poppler
@pytest.mark.usefixtures("quick_files")
async def test_the_qr_code_reopens_an_agent_s_quote_with_its_discount(shell, admin, boris, anna):
    await set_contact(boris, "Борис Годунов", "8 917 111 22 33")
    await share_discount(boris)
    text, start = await scan_pdf(boris)
    # 15 500 ₽ × 0.9 for the sum, and × 0.9 by hand.
    assert "12 555 ₽" in text and "Ваш агент: Борис Годунов, +7 917 111-22-33" in text
    for reader in (boris, anna, anna):
        await reader.send(start)
        assert "12 555 ₽" in reader.text
    assert [shell.store.quotes.of_owner(shell.person_id(x), 0, 9).total for x in (2, 1001)] == [1, 1]
    await leave_lead(anna, phrase=None)
    assert standing(shell) == ("new", 2)

    await remove_agent(admin, "Борис")
    await anna.send(start)
    assert "Годунов" not in (await scan_pdf(anna))[0]


@needs_poppler
@pytest.mark.usefixtures("quick_files")
async def test_a_client_s_pdf_names_their_agent_and_its_link_tells_nothing_of_them(
    shell, admin, boris, vera, anna
):
    await set_contact(boris, "Борис Годунов", "8 917 111 22 33")
    await set_contact(vera, "Вера Холодная", "8 917 444 55 66")
    await anna.send(await referral(boris))
    await anna.send(FLAT)
    text, start = await scan_pdf(anna)
    assert "Борис Годунов" in text
    await leave_lead(anna, phrase=None)
    husband = shell.client(1002, "Алексей")
    await husband.send(start)
    assert "13 950 ₽" in husband.text
    assert not any(sees(husband, x) for x in ("Анна", "Каренина", "916", "Заявка №"))
    assert shell.attribution(1002) == (2, "quote_link")

    await hand_over(shell, admin, "Вера")
    await anna.send(start)
    assert "Вера Холодная" in (await scan_pdf(anna))[0]

    # The lead keeps the quote, but no link opens it any more.
    await forget(anna)
    late = shell.client(1003, "Стива")
    await late.send(start)
    assert not sees(late, "13 950")
    await open_card(shell, admin)
    await admin.tap("Ещё")
    text, start = await scan_pdf(admin)
    assert "Вера Холодная" in text and "повторите расчёт" in text
    await late.send(start)
    assert shell.attribution(1003) == (3, "pdf")
