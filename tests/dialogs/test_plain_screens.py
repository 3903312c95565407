"""What every screen of a client keeps to: the question first, little else in view, and plain words."""

import re
from functools import cache

import pytest

from dialogs.screen import row_text, spans
from dialogs.state import Position, Step
from dialogs.texts import LANGUAGES
from tests.dialogs.test_every_screen import ABOUT, OWN_WORDS, at
from tests.support.chat import Chat
from tests.support.driver import compared, each_page
from tests.support.products import with_examples

STAFF = {Step.FACTORS, Step.FACTOR, Step.AMEND, Step.CLIENT_CONSENT, Step.CLIENT_NAME, Step.CLIENT_PHONE}
# Their substance is an offer, a list, or a reading to confirm.
LONG = {
    *(Step.RESULT, Step.DETAILS, Step.COMPARE, Step.SAVED, Step.SAVED_DETAILS, Step.MY),
    *(Step.ESTIMATES, Step.CHEAPER, Step.DEDUCTIBLE, Step.RESUME, Step.REPRICED, Step.PHRASE, Step.HEARD),
    *(Step.CONSENT, Step.TALK_CONSENT, Step.CONTACT),
}
JARGON = re.compile(
    r"андеррайт|\bопис[ьи]\b|агрегатн|конструктив|перв\w+ риск|underwrit|aggregate|first.risk", re.IGNORECASE
)
# A screen may use a term that it gives in brackets after plain words.
BRACKETS = re.compile(r"\([^()]*\)")
UNDERINSURED = {
    "place": "flat",
    "items": [
        {"object": "finish", "sum_insured": "1000000", "value": "2000000"},
        {"object": "furniture", "sum_insured": "300000", "value": "400000", "first_risk": True},
        {"object": "liability", "sum_insured": "500000"},
    ],
}


@cache
def screens(language):
    """Each page of each step, with the step."""
    found = []
    for request in (OWN_WORDS, UNDERINSURED):
        for step in sorted({*Step} - STAFF):
            chat = at(with_examples(), language, request, Position(step, ABOUT.get(step)), role="client")
            found += [(step, chat.card) for _ in each_page(chat)]
    return found


def rows_in_view(screen):
    """Notices, which are in italics and on one card only, are left out."""
    rows = (spans(row) for block in screen.blocks if not block.folded for row in block.rows)
    return [row for row in rows if getattr(row[0], "style", "") != "italic"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_question_comes_first_in_bold_with_at_most_two_rows_under_it(language):
    for step, screen in screens(language):
        if step in (Step.COMPARE, Step.DETAILS, Step.SAVED_DETAILS):
            continue
        first = screen.blocks[0]
        assert not first.folded and spans(first.rows[0])[0].style == "bold", step
        assert step in (Step.RESULT, Step.SAVED) or len(first.rows) <= 3, step
        if step not in LONG:
            # The progress and the running price make two more.
            assert len(rows_in_view(screen)) <= 5, screen.text
            assert sum(len(row_text(row)) for row in first.rows) <= 200, screen.text


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_jargon_stands_without_plain_words(language):
    for step, screen in screens(language):
        # The whole breakdown quotes the annexes word for word.
        if step in (Step.DETAILS, Step.SAVED_DETAILS):
            continue
        text = "\n".join([screen.text, *(button.label for row in screen.buttons for button in row)]).lower()
        explained = JARGON.findall(" ".join(BRACKETS.findall(text)))
        assert set(JARGON.findall(text)) <= set(explained), text


def test_the_result_leads_with_the_price_and_then_each_object_with_its_sum(catalog):
    rows = Chat(catalog).send("квартира 5 млн, вещи 500 тыс, го 300 тыс").text.splitlines()
    assert re.match(r"[\d ]+ ₽ за год — тариф", rows[0])
    assert rows.index("Вещи — 500 000 ₽") < rows.index("Что покрыто") < rows.index("Из чего сложилась цена")


def test_answers_are_folded_except_just_after_a_phrase(chat):
    def in_view():
        return "\n".join(map(row_text, rows_in_view(chat.card)))

    assert "Защита: сигнализация" in chat.send("склад, есть сигнализация").text
    assert "Защита: сигнализация" in in_view()
    assert "Защита: сигнализация" in chat.send("/help").text
    assert "Защита: сигнализация" not in in_view()


def test_what_a_tariff_requires_of_a_fact_comes_into_view_when_it_is_ticked(chat):
    chat.tap("Квартира", "Квартира целиком", "5 млн", "Основные риски")
    assert "консьерж" not in str(rows_in_view(chat.card))
    assert "консьерж" in str(rows_in_view(chat.tap("Охрана").card))


@pytest.mark.parametrize(("role", "is_told"), [("client", False), ("agent", True)])
def test_only_staff_hear_of_tariffs_for_other_kinds_of_property(catalog, role, is_told):
    chat = Chat(catalog).become(role).send("склад 10 млн")
    assert ("«Жильё»" in compared(chat)) == is_told
