"""No sequence of events crashes the dialog or leaves it without a way on. `Chat` checks every screen."""

import random
import re

import pytest

from dialogs.events import SharedContact, Tapped, Unsupported
from dialogs.state import Step
from dialogs.texts import LANGUAGES
from tests.support.chat import Chat
from tests.support.products import with_examples
from tests.support.questionnaire import with_questionnaire
from tests.support.tariffs import dearer_flats, garden_alone

TEXTS = (
    *("а стёкла?", "а если залью соседей?", "вещи входят? а рассрочка есть?", "дорого", "позовите человека"),
    *("двушка", "54 квадрата", "дизайнерский ремонт", "трёшка в Москве", "не знаю, 120 м2", "отделка и вещи"),
    *("0,9", "+15%", "45 дней", "1 июля", "с 01.01.2027 по 31.12.2027"),
    *("кв 4,5млн го 500к 1 этаж франшиза 1%", "дом 3", "отделка 800к", "го 1 млн", "склад 5 млн с бассейном"),
    *(
        "без сигнализации",
        "баня 400к",
        "квартира",
        "бизнес",
        "охрана",
        "деревянный",
        "на 3 месяца плюс стёкла",
    ),
    *(
        "5 млн",
        "800к",
        "999 999 999 999,99",
        "1",
        "5",
        "0",
        "2%",
        "0,0000001%",
        "полгода",
        "10 дней",
        "60 месяцев",
    ),
    *(
        "2010",
        "1976",
        "Сбер",
        "область",
        "да",
        "не знаю",
        "15.03.2024",
        "гараж 300к",
        "ипотека ВТБ остаток 3 млн",
    ),
    *(
        "с 1 июня по 31 августа",
        "+79161234567",
        "назад",
        "<b>&",
        "",
        "я" * 4096,
        "/start",
        "/help",
        "/x",
        "/my",
        "/language",
    ),
)


def stumble(chat, rng, seen, catalogs):
    buttons = [button for button in chat.buttons.values() if button.data]
    seen += buttons
    roll = rng.random()
    if buttons and roll < 0.75:
        primary = [button for button in buttons if button.primary]
        chat.hear(Tapped(rng.choice(primary if primary and roll < 0.15 else buttons).data))
    elif roll < 0.92:
        chat.send(rng.choice(TEXTS))
    elif roll < 0.95:
        chat.hear(Tapped(rng.choice(seen).data + rng.choice(["", "", ":", "9"])))
    elif roll < 0.98:
        chat.hear(
            rng.choice(
                [
                    Unsupported("other"),
                    SharedContact("79161234567", True),
                    SharedContact("7916123", True),
                    SharedContact("1", False),
                ]
            )
        )
    else:
        chat.become(rng.choice(["client", "agent", "agent"]), rng.choice([0, 20, 90]))
        chat.wait(days=rng.choice([0, 20])).change_tariffs(rng.choice(catalogs))


def finish(chat):
    """Follows the plainest way forward to a lead."""
    leads = len(chat.leads)
    for _ in range(80):
        if len(chat.leads) > leads:
            return
        buttons = [b for b in chat.buttons.values() if b.data and not re.search(":(agent|leads):", b.data)]
        is_empty = chat.dialog.step == Step.OBJECTS and not chat.dialog.answers.entries
        wanted = [b for b in buttons if ":lead:" in b.data]
        wanted += [b for b in buttons if b.primary and not is_empty]
        wanted += [b for b in buttons if ":set:" in b.data or ":on:" in b.data or ":skip:" in b.data]
        wanted += [b for b in buttons if ":rooms:" in b.data or ":area:" in b.data]
        wanted += [b for b in buttons if ":back:" in b.data and chat.dialog.step == Step.COMPARE]
        if chat.dialog.step in (Step.AMEND, Step.CLIENT_CONSENT):
            chat.hear(Tapped(buttons[-1].data))
        elif chat.card.contact_keys:
            chat.share_contact()
        else:
            chat.hear(Tapped((wanted or buttons[-1:])[0].data))
    raise AssertionError(f"no way on from\n{chat.text}")


@pytest.mark.parametrize("seed", range(60))
def test_any_events_leave_a_way_to_a_lead(catalog, seed):
    rng, seen = random.Random(seed), []
    catalogs = [catalog, catalog, dearer_flats(), garden_alone()]
    if seed >= 40:
        catalogs = [with_examples(), with_questionnaire(), catalog]
        catalog = catalogs[seed % 4 // 3]
    chat = Chat(catalog, LANGUAGES[seed % len(LANGUAGES)], form_url="https://example.ru/f" * (seed % 5 == 0))
    chat.become("agent" if seed % 3 else "client").send("/start")
    for _ in range(150):
        stumble(chat, rng, seen, catalogs)
    finish(chat)
    lead = chat.leads[-1]
    assert lead.offer in {None, *(offer.tariff for offer in chat.quotes[lead.quote_id].estimate.choices)}
