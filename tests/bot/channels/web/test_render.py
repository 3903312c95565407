"""The JSON that the site's page draws, from real screens."""

import json
import re
from dataclasses import replace
from decimal import Decimal

import pytest

from bot.channels.telegram.channel import TelegramChannel
from bot.channels.telegram.options import TelegramOptions
from bot.channels.web.render import render
from bot.desk.outgoing import dump_screen, load_screen
from dialogs.screen import Button, MarkedRow, Screen, ScreenInfo, Span, paragraph
from dialogs.state import Step
from dialogs.texts import LANGUAGES, LOCALES, texts
from dialogs.transitions import TABLE
from tests.support.client import Client, plain
from tests.support.clock import Clock
from tests.support.harness import Harness
from tests.support.plain_channel import PlainChannel, PlainService
from tests.support.products import with_examples
from tests.support.web_screens import FLAT, PHONE, started, walk

TO_PROTECTION = ["/start", "tap:set:flat", "tap:own:", "tap:next:", "5 млн", "tap:set:main"]


def shown(screen):
    """As the page gets it, through the outbox, but with ordinary spaces."""
    stored = dump_screen(replace(screen, info=screen.info or ScreenInfo("ru")), with_meaning=True)
    return json.loads(plain(json.dumps(render(load_screen(stored)), ensure_ascii=False)))


def card(catalog, *steps):
    return shown(started(catalog, steps).card)


def buttons(screen):
    return {x["label"]: x for row in screen["buttons"] for x in row}


def blocks(screen, kind):
    for block in screen.get("blocks", ()):
        yield from [block] if block["type"] == kind else blocks(block, kind)


def texts_in(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict):
        yield from texts_in([x for key, x in value.items() if key not in ("command", "data", "key")])
    elif isinstance(value, list):
        for item in value:
            yield from texts_in(item)


@pytest.fixture(scope="module")
def walked(catalog):
    return [(step, [*map(shown, screens)]) for step, screens in walk(catalog)]


def test_every_card_has_a_heading_a_way_on_and_keys_that_differ(walked):
    rare = {Step.HEARD, Step.REPRICED, Step.ADDRESSEE, Step.QUESTION, Step.REPLIES, Step.PURPOSE_PLACE}
    assert {step for step, row in TABLE.items() if not row.staff_only} - rare <= {step for step, _ in walked}
    for step, (*_, screen) in walked:
        keys = [x["key"] for row in screen["buttons"] for x in row]
        assert screen["heading"] and screen["step"] == step and keys and len(set(keys)) == len(keys), screen


def test_nothing_is_left_of_a_messenger_s_signs_keys_or_commands(walked):
    leftover = re.compile(r"[‹›✅⬜✓✏⚠\U0001f300-\U0001faff]|Отправить мой номер|(?<!\S)/[a-z]")
    said = {text for _, screens in walked for text in texts_in(screens)}
    assert [text for text in said if leftover.search(text)] == []


def test_a_toggle_keeps_its_key_and_says_what_it_does_to_the_price(catalog):
    before, after = card(catalog, *TO_PROTECTION), card(catalog, *TO_PROTECTION, "tap:on:alarm")
    off, on = buttons(before)["Сигнализация"], buttons(after)["Сигнализация"]
    assert (off["kind"], off["on"], on["on"], off["key"]) == ("toggle", False, True, on["key"])
    # An alarm takes 5% off.
    assert (before["price"]["amount"], after["price"]["amount"]) == ("13 950 ₽", "13 252,50 ₽")
    assert off["amount"] == on["amount"] == "−697,50 ₽"
    assert (before["progress"], before["stage"]) == ({"step": 4, "steps": 5}, "protection")
    kinds = [buttons(before)[label]["kind"] for label in ("Назад", "Далее", "Спросить агента")]
    assert kinds == ["back", "forward", "secondary"]


def test_the_lines_of_a_result_add_up_to_its_price(catalog):
    screen = card(catalog, "дом 8 млн, баня 500 тыс, ответственность 300 тыс, кирпич")
    assert screen["price"] == {
        "label": "Тариф «Жильё»",
        "amount": "37 100 ₽",
        "note": "за год",
        "final": True,
    }
    [working] = blocks(next(blocks(screen, "fold")), "amounts")
    for kind in ("amount", "subtotal"):
        amounts = (x["amount"] for x in working["rows"] if x["kind"] == kind)
        assert sum(Decimal(x.translate(str.maketrans("−,", "-.", " ₽"))) for x in amounts) == 37_100


def test_each_column_of_the_comparison_has_a_button_and_one_is_chosen(catalog):
    screen = card(catalog, FLAT, "tap:compare:")
    [table] = blocks(screen, "table")
    choices = [x for x in buttons(screen).values() if "column" in x]
    assert [(x["column"], x["label"]) for x in choices] == [
        (x["number"], x["title"]) for x in table["columns"]
    ]
    assert [x["amount"] for x in choices if x["on"]] == ["13 950 ₽"]


def test_a_phone_is_typed_in_a_field_and_a_bad_one_is_an_error(catalog):
    chat = started(catalog, [FLAT, "tap:lead:", "tap:agree:", "123"])
    screen = shown(chat.card)
    assert (screen["field"]["kind"], [*buttons(screen)]) == ("phone", ["Назад", "Спросить агента"])
    assert [x["level"] for x in blocks(screen, "notice")] == ["error"]
    assert shown(chat.send(PHONE).card)["stage"] == "lead"
    assert [shown(x)["heading"] for x in chat.messages] == ["Заявка № 1 принята"]


def test_the_consent_is_shown_as_it_is_stored(catalog):
    chat = started(catalog, [FLAT, "tap:lead:"])
    words = "".join(x["text"] for x in shown(chat.card)["blocks"][0]["rows"][0])
    stored = chat.tap("Даю согласие").send(PHONE).leads[0].consent.text
    assert plain(stored) == f"{words}\nhttps://agency.example/privacy"


def test_a_tariff_s_question_has_a_field_of_its_kind():
    chat = started(with_examples(), ["/start", "tap:purpose:loan_balance", "tap:set:flat"])
    kinds = set()
    while chat.dialog.step == Step.QUESTION:
        kinds.add(shown(chat.card)["field"]["kind"])
        chat.tap(chat.labels[0])
    assert "money" in kinds


def test_commands_and_addresses_come_alive_but_a_person_s_words_stay():
    words = "См. https://a.example/pay?x=1, и/my, /nothing и «/my»."
    [[row]] = (x["rows"] for x in shown(Screen([paragraph(words)]))["blocks"])
    assert [x for x in row if len(x) > 1] == [
        {"text": "https://a.example/pay?x=1", "url": "https://a.example/pay?x=1"},
        {"text": "Мои расчёты", "command": "/my"},
    ]
    message = shown(Screen([paragraph(MarkedRow("Ольга", "author")), paragraph(words)]))
    assert message["author"] == "Ольга"
    assert "".join(x["text"] for x in message["blocks"][0]["rows"][0]) == words


def test_only_safe_addresses_are_links():
    url = "javascript:alert(1)"
    screen = shown(Screen([paragraph(Span("a", url=url))], [[Button("b", url=url)]]))
    assert (screen["blocks"][0]["rows"], screen["buttons"]) == ([[{"text": "a"}]], [])


def test_a_messenger_s_entry_in_the_outbox_holds_no_meaning(catalog):
    screen = started(catalog, TO_PROTECTION, has_controls=False).card
    stored, buttons_stored, *rest = json.loads(dump_screen(screen))
    assert "marked" not in str(stored) and rest == [None, False]
    assert {len(button) for row in buttons_stored for button in row} == {5}


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_text_for_controls_takes_the_place_of_another(language):
    keys, name = [], ""
    for file in (x for folder in LOCALES for x in (folder / language).glob("controls.ftl")):
        for message, attribute in re.findall(r"(?m)^(?:([\w-]+)| +(\.[\w-]+)) =", file.read_text("utf-8")):
            name = message or name
            keys += [name + attribute] if name.startswith("controls-") else []
    replaced = [key.removeprefix("controls-") for key in keys]
    assert "person-offer.files" in replaced
    assert [key for key in replaced if not texts(language).has(key)] == []


async def test_the_desk_s_pages_and_an_agent_s_message_keep_their_meaning(api, tmp_path):
    service = PlainService("web")
    channels = [TelegramChannel(TelegramOptions(api.token, api.url), Clock()), PlainChannel(service)]
    async with Harness(api, tmp_path, channels=channels, admins={7}) as shell:

        async def settle():
            await shell.until(lambda: not service.pending_updates)
            await shell.settle()

        def seen(key):
            return {page[key]: page for page in (render(x.screen) for x in anna.user.messages)}

        admin, anna = shell.client(7, "Ольга"), Client(service.user(7, "Анна"), settle)
        await admin.send("/id")
        await anna.send("/agent Входит ли балкон?")
        await anna.tap("Даю согласие")
        await admin.tap("Ответить")
        await admin.send("Да, входит")
        assert [*texts_in(seen("author")["Ольга, агент · заявка № 1"]["blocks"])][-1] == "Да, входит"
        assert seen("step")["talk"]["field"]["kind"] == "message"
        await anna.send("/forget")
        question = render(anna.user.last.screen)
        assert question["heading"] and question["language"] == "ru"
        assert buttons(question)["Да, удалить"]["kind"] == "danger"
