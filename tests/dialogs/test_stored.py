"""Dialogs are stored under the keys that earlier versions wrote."""

import json

from dialogs.events import Tapped
from dialogs.state import Dialog
from tests.support.chat import Chat
from tests.support.products import with_examples

ANSWERS = {"place": "flat", "entries": [{"key": 0, "object": "flat", "sum_insured": "5000000"}]}
AT_A_FACTOR = {
    "id": 255,
    "at": ["factor", None],
    "trail": [["result", None], ["factors", None]],
    "offered": ["set:0.9", "back:"],
    "answers": ANSWERS,
    "passed": ["circumstances", "objects", "protection", "risks"],
    "direct": True,
    "terse": True,
    "settled": ANSWERS,
    "lever": "household.expert_down",
}


def test_a_stored_dialog_is_written_back_as_it_was():
    written = json.loads(Dialog.from_json(json.dumps(AT_A_FACTOR)).to_json())
    assert {**written, "passed": sorted(written["passed"])} == AT_A_FACTOR


def test_a_stored_dialog_obeys_the_buttons_that_it_offered(catalog):
    chat = Chat(catalog).become("agent")
    chat.stored = json.dumps(AT_A_FACTOR)
    # 13 950 ₽ less 10%.
    assert "12 555 ₽ за год" in chat.hear(Tapped("dff:factor:set:0.9")).text


def test_a_stored_dialog_goes_on_under_tariffs_that_ask_questions():
    chat = Chat(with_examples())
    chat.stored = json.dumps(
        {
            "id": 255,
            "at": ["risks", None],
            "offered": ["set:main"],
            "answers": ANSWERS,
            "passed": ["place", "objects"],
        }
    )
    chat.hear(Tapped("dff:risks:set:main")).tap("Далее", "Показать цену")
    assert "13 950 ₽ за год" in chat.text
    assert "тариф «Единая сумма (пример)»: 10 000 ₽" in chat.tap("Ответить").send("2010").text
