"""Every screen in every language, for the largest request too. `Chat` checks Telegram's limits on each."""

import re
from copy import copy, deepcopy
from dataclasses import replace
from decimal import Decimal
from functools import cache
from itertools import cycle, islice

import pytest

from dialogs.answers import Answers
from dialogs.effects import DeleteQuote
from dialogs.machine import awaits_phone, draw
from dialogs.session import Session
from dialogs.state import Dialog, PhraseProposal, Position, Step
from dialogs.texts import LANGUAGES
from dialogs.transitions import ANY_CONTACT, CONTACT, TABLE, TYPED
from pricing import parse_request
from pricing import vocabulary as v
from tests.support.chat import Chat
from tests.support.driver import each_page, press
from tests.support.products import with_examples

SMALL = {"place": "house", "walls": "wood", "items": [{"object": "house", "sum_insured": "3000000"}]}
OWN_WORDS = {
    "place": "house",
    "walls": "stone",
    "items": [
        {"object": "house", "sum_insured": "3000000", "risks": ["main", "spill"]},
        {"object": "garage", "sum_insured": "300000"},
        {"object": "liability", "sum_insured": "500000"},
    ],
    "facts": ["minor"],
    "answers": {"built_year": 2010, "bank": "vtb", "loan_balance": 3000000, "loan_signed": "2024-05-02"},
}
ABOUT = {Step.CALL_TIME: "2027-03-02", Step.SUM: 0, Step.ITEM: 0, Step.VALUE: 0, Step.QUESTION: "built_year"}


def largest(place):
    def item(number, name):
        found = {"object": name, "sum_insured": f"{600_000_000_000 + number}.99"}
        if name in v.PROPERTY:
            return {
                **found,
                "value": 10**12,
                "first_risk": number % 2 == 0,
                "risks": v.PROPERTY_RISKS[number % 9 :],
            }
        return {**found, "risks": v.LIABILITY_RISKS} if name == v.LIABILITY else found

    return {
        "place": place,
        "walls": "wood",
        "house_value": 10**12,
        "items": [item(*pair) for pair in enumerate(islice(cycle(v.PLACE_OBJECTS[place]), 50))],
        "facts": v.FACTS,
        "claim_free_years": 5,
        "term": {"start": "2027-09-28", "end": "2028-09-27"},
        "deductible": {"percent": "12.345"},
    }


@cache
def priced(catalog, language, answers, role, feature):
    chat = Chat(catalog, language, name="О" * 300, policy_url="https://example.ru/" + "p" * 480)
    chat.become(role)
    dialog = Dialog(
        2**32, Position(Step.RESULT), answers=answers, asks_only_missing=True, feature=feature, viewed=1
    )
    dialog.passed, dialog.omitted_means_no = set(Step), True
    dialog.proposal = PhraseProposal(answers, True)
    chat.stored = dialog.to_json()
    return chat.send("/help")


def at(catalog, language, request, position, role="agent"):
    feature = "loan_balance" if position.step == Step.PURPOSE_PLACE else "guard"
    chat = copy(priced(catalog, language, Answers.of(parse_request(request, catalog)), role, feature))
    vars(chat).update({name: copy(x) for name, x in vars(chat).items() if isinstance(x, list | dict)})
    dialog = chat.dialog
    dialog.heard = deepcopy(dialog) if position.step == Step.HEARD else None
    dialog.at, dialog.back_stack = position, [Position(Step.RESULT)]
    chat.stored = dialog.to_json()
    return chat.send("/no-such-command")


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    ("request_", "has_examples"),
    [
        (SMALL, False),
        (largest("house"), False),
        (largest("business"), False),
        (OWN_WORDS, True),
        ({**largest("flat"), "items": largest("flat")["items"][:20]}, True),
    ],
    ids=["small", "house", "business", "own-words", "flat-with-examples"],
)
def test_every_screen_renders_and_offers_only_actions_of_its_row(catalog, language, request_, has_examples):
    catalog = with_examples() if has_examples else catalog
    for step in Step:
        if (step == Step.HARMS and request_ is SMALL) or (step == Step.PURPOSE_PLACE and not has_examples):
            continue
        chat = at(catalog, language, request_, Position(step, ABOUT.get(step)))
        for _ in islice(each_page(chat), 3):
            actions = {offer.partition(":")[0] for offer in chat.dialog.offered}
            assert actions <= {*TABLE[step].transitions, "back"} - {TYPED, CONTACT, ANY_CONTACT}
            # Only places in the Russian annexes, and the operator's name, stay in Russian.
            if language == "en" and step not in (
                Step.DETAILS,
                Step.SAVED_DETAILS,
                Step.CONSENT,
                Step.TALK_CONSENT,
                Step.LANGUAGE,
            ):
                assert not re.search("[а-яё]", chat.text + "".join(chat.labels), re.IGNORECASE), chat.text


def everything(session, chat):
    said = session.notices, session.messages, session.toast, session.suggested_sums
    return deepcopy((session.dialog, said, list(chat.quotes), chat.leads, chat.pdfs, chat.context.language))


@pytest.mark.parametrize("step", Step)
@pytest.mark.parametrize("is_stored", [True, False])
def test_drawing_changes_nothing(catalog, step, is_stored):
    request = {**SMALL, "items": [*SMALL["items"], {"object": "liability", "sum_insured": "500000"}]}
    position = Position(step, ABOUT.get(step))
    chat = at(with_examples() if step == Step.PURPOSE_PLACE else catalog, "ru", request, position)
    dialog = chat.dialog
    assert dialog.at == position
    if not is_stored:
        dialog.saved, dialog.offered = None, []
        chat.quotes.clear()
    session = Session(dialog, chat.context, chat.perform, TABLE)
    before = everything(session, chat)
    assert draw(session) == draw(session)
    assert everything(session, chat) == before


def test_a_drawing_that_tries_to_write_is_stopped(result, monkeypatch):
    row = replace(TABLE[Step.RESULT], show=lambda session: session.perform(DeleteQuote(1)))
    monkeypatch.setitem(TABLE, Step.RESULT, row)
    with pytest.raises(TypeError, match="DeleteQuote while drawing result"):
        result.send("/help")
    assert list(result.quotes) == [1]


def test_buttons_name_the_dialog_in_hex_then_the_step_its_item_the_action_and_the_value(catalog):
    chat = at(catalog, "ru", SMALL, Position(Step.SUM, 0))
    assert chat.button("2 млн").data == "d100000000:sum.0:set:2000000"
    assert chat.button("Назад").data == "d100000000:sum.0:back:"


def test_only_the_phone_questions_await_a_phone():
    assert [step for step in Step if awaits_phone(Dialog(1, Position(step)))] == [
        "contact",
        "client_phone",
        "talk_phone",
    ]


def test_the_pages_of_the_largest_breakdown_add_up_to_its_total(catalog):
    chat = press(at(catalog, "ru", largest("house"), Position(Step.EDIT)), "back").tap("Подробнее")
    text = "\n".join(chat.text for _ in each_page(chat)).replace(" ", "").replace(",", ".").replace("−", "-")
    figures = re.findall(r"×.*[=:]([-+]?\d+\.\d\d)₽$", text, re.MULTILINE)
    assert len(figures) > 100
    assert sum(map(Decimal, figures)) == Decimal(re.search(r"Итого:([\d.]+)₽", text)[1])


def test_the_language_can_be_changed_in_the_middle(chat):
    chat.tap("Квартира", "Квартира целиком", "5 млн").send("/language").tap("English")
    assert "Against what?" in chat.text
    chat.tap("Main risks", "Alarm", "Next", "Show the price")
    assert "13,252.50 ₽ a year — the “Home” tariff" in chat.text


def test_every_step_answers_questions_and_stays_where_it_is(catalog):
    for step in sorted({x for x in Step if not TABLE[x].is_talk} - {Step.HARMS, Step.PURPOSE_PLACE}):
        chat = at(catalog, "ru", SMALL, Position(step, ABOUT.get(step)))
        before = chat.dialog
        chat.send("что такое франшиза? а стёкла входят? осаго делаете?")
        assert all(x in chat.shown for x in ("часть ущерба", "бой стёкол", "свяжется с вами")), step
        assert step == Step.CLIENT_NAME or "Пожалуйста!" in chat.send("спасибо").shown, step
        assert (chat.dialog.at, chat.dialog.answers) == (before.at, before.answers), step
