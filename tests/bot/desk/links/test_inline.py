from dataclasses import replace
from decimal import Decimal

import pytest

from bot.desk.links.tickets import link_secret, pack, unpack
from tests.support.client import RESULT_TO_CONTACT, plain

FLAT = "квартира 5 млн, сигнализация"


def payload_of(result):
    [[button]] = result.markup["inline_keyboard"]
    return button["url"].removeprefix("https://t.me/quote_tryout_bot?start=")


def quotes_of(shell, who):
    return shell.store.quotes.of_owner(shell.person_id(who.user.id), 0, 50).quotes


async def test_a_card_leads_the_client_to_a_lead_of_that_agent(shell, oleg, anna, ask):
    best = (await ask(oleg, FLAT)).results[0]
    assert plain(best.title) == "13 252,50 ₽ — тариф «Жильё»"
    for words in ("Квартира · 5 000 000 ₽", "13 252,50 ₽ за год", "Что покрыто", "не является офертой"):
        assert words in plain(best.text.plain)
    for _ in range(2):
        await anna.send(f"/start {payload_of(best)}")
        assert "13 252,50 ₽ за год" in anna.text
        assert "обновились" not in anna.text
    assert len(quotes_of(shell, anna)) == 1
    await anna.tap(*RESULT_TO_CONTACT)
    await anna.share_contact()
    [lead] = shell.leads()
    assert (lead["agent"]["id"], lead["source"]) == (2001, "inline")


async def test_each_card_opens_its_own_offer_the_pair_too(shell, oleg, anna, ask):
    results = (await ask(oleg, "склад 20 млн, ответственность 3 млн")).results
    assert any("два полиса" in result.title for result in results)
    assert any("Не покрыто" in result.text.plain for result in results)
    for result in results:
        await anna.send(f"/start {payload_of(result)}")
        [headline] = [row for row in result.text.plain.splitlines() if " за год — " in row]
        assert headline in anna.card.text


async def test_typing_stores_nothing_and_no_answer_is_shared(shell, oleg, ask):
    for end in range(len(FLAT) + 1):
        await ask(oleg, FLAT[:end])
    assert (
        quotes_of(shell, oleg),
        shell.store.conversations.dialog(shell.person_id(2001)),
        oleg.user.messages,
    ) == ((), None, [])
    answers = [call.params for call in shell.api.calls if call.method == "answerInlineQuery"]
    assert {(x["is_personal"], x["cache_time"]) for x in answers} == {(True, 0)}


@pytest.mark.parametrize(
    ("typed", "hint", "advice"),
    [
        (" ", "Например: квартира", "объясню"),
        ("квартира", "Не хватает страховой суммы", "объясню"),
        ("квартира 5 млн, вертолёт", "вертолёт", "объясню"),
        ("квартира 50000 долларов", "не рубли", "объясню"),
        ("квартира 5 млн" + " " * 234 + "го 500 000", "Слишком много", "ссылку"),
        (
            "дом 5123456, баня 512345, отделка 612345, мебель 712345, техника 812345, го 912345",
            "Слишком много",
            "ссылку",
        ),
    ],
)
async def test_no_card_but_a_hint(oleg, ask, typed, hint, advice):
    query = await ask(oleg, typed)
    assert query.results == []
    assert hint in query.button["text"]
    await oleg.send(f"/start {query.button['start_parameter']}")
    assert advice in oleg.texts[0]


async def test_a_tariff_that_waits_for_an_answer_is_named(oleg, ask):
    assert "нужен материал стен" in (await ask(oleg, "дом 5 млн")).button["text"]


@pytest.mark.parametrize("language", ["ru", "en"])
async def test_the_example_gives_cards_in_the_agents_language(shell, ask, language):
    agent = shell.agent(2002, "Kim", language_code=language)
    example = (await ask(agent, "")).button["text"].partition(": ")[2]
    text = (await ask(agent, example)).results[0].text.plain
    assert {"ru": "Что покрыто", "en": "What is covered"}[language] in text


async def test_a_client_or_a_former_agent_gets_only_a_button(shell, oleg, anna, ask):
    card = (await ask(oleg, FLAT)).results[0]
    shell.store.staff.set_agent(shell.person_id(2001), False)
    for who in (oleg, anna):
        query = await ask(who, FLAT)
        assert (query.results, query.button["text"]) == ([], "Рассчитать страховку в боте")
    await anna.send(f"/start {query.button['start_parameter']}")
    assert "Квартира" in "".join(anna.labels) and len(anna.texts) == 1
    await anna.send(f"/start {payload_of(card)}")
    assert shell.attribution(1001) == (None, "inline")


@pytest.mark.parametrize(
    ("then", "notice"),
    [
        ({"total": Decimal(12_000)}, "в карточке было 12 000 ₽, сейчас — 13 252,50 ₽"),
        ({"offer": 1}, "предложения из карточки за 13 252,50 ₽ больше нет"),
    ],
)
async def test_a_card_made_under_other_tariffs_says_so(shell, oleg, anna, ask, then, notice):
    payload = payload_of((await ask(oleg, FLAT)).results[0])
    secret = link_secret(shell.store.options)
    await anna.send(f"/start {pack(replace(unpack(payload, secret), **then), secret)}")
    assert notice in anna.text


async def test_an_old_card_is_priced_afresh(shell, oleg, anna, ask):
    start = f"/start {payload_of((await ask(oleg, FLAT)).results[0])}"
    await anna.send(start)
    await shell.wait(days=15)
    await anna.send(start)
    new, old = quotes_of(shell, anna)
    assert (new.valid_until - old.valid_until).days == 15


async def test_a_late_answer_is_dropped(shell, oleg):
    shell.api.fail_next(
        "answerInlineQuery", 400, "Bad Request: query is too old and response timeout expired"
    )
    query = oleg.user.inline(FLAT)
    await shell.settle()
    assert (query.results, shell.store.outbox.undelivered()) == (None, 0)
