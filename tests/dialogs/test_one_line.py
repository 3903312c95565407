"""A quote typed in one line, in the chat."""

import pytest

from pricing import parse_request
from tests.support.cases import cases


@pytest.mark.parametrize("case", cases("phrases"), ids=lambda case: case["text"])
def test_a_phrase_gives_the_result_at_once_or_a_question(chat, case):
    chat.send(case["text"])
    if case["expect"] == "not_understood":
        assert not chat.quotes
    else:
        expected, found = parse_request(case["expect"]), parse_request(chat.request)
        assert set(found.facts) == set(expected.facts)
        assert found.model_copy(update={"facts": expected.facts}) == expected
        assert "\n\nПонял так:" in chat.text
        assert "Оставить заявку" in chat.labels


def test_only_what_is_missing_is_asked(chat):
    assert "Из чего стены" in chat.send("дом 3 млн, баня, сигнализация").text
    assert "Баня: на какую сумму" in chat.tap("Каменные").text
    assert "Оставить заявку" in chat.send("400к").labels
    assert chat.request["facts"] == ["alarm"]


def test_a_phrase_with_no_place_is_asked_for_one_that_fits(chat):
    chat.send("отделка 800 тыс, сдаю")
    assert not [label for label in chat.labels if "Бизнес" in label]
    assert chat.tap("Квартира").request == {
        "place": "flat",
        "items": [{"object": "finish", "sum_insured": "800000"}],
        "facts": ["rented_out"],
    }
    assert "Оставить заявку" in chat.labels


def test_an_ambiguous_sum_is_asked_with_its_meanings(chat):
    assert chat.send("квартира 5 с сигнализацией").labels[:2] == ["5 000 ₽", "5 000 000 ₽"]
    assert "13 252,50 ₽" in chat.tap("5 000 000 ₽").text


def test_unknown_words_are_named_and_the_client_decides(result):
    before = result.request
    assert "бассейном" in result.send("квартира 7 млн с бассейном").text
    assert "бассейном" not in result.stored
    assert result.tap("Назад").request == before
    result.send("квартира 7 млн с бассейном").tap("Да, считать")
    assert result.request["items"] == [{"object": "flat", "sum_insured": "7000000"}]


def test_a_few_words_change_the_present_quote(result):
    assert "12 192,30 ₽ за год" in result.send("франшиза 1%").text
    assert result.send("без сигнализации").request["facts"] == []


def test_words_typed_on_the_way_do_not_skip_the_questions_to_come(chat):
    chat.tap("Квартира", "Квартира целиком", "5 млн", "Основные").send("сигнализация")
    assert "✅ Сигнализация −698 ₽" in chat.labels
    assert "Что из этого" in chat.tap("Далее").text


@pytest.mark.parametrize(
    "text", ["привет", "осаго на солярис", "89161234567", "+7 916 123-45-67", "<b>", "а" * 4096]
)
def test_text_that_is_no_quote_changes_nothing(result, text):
    before = result.request
    assert result.send(text).request == before
    assert "Оставить заявку" in result.labels


def test_a_whole_phrase_is_taken_at_any_question_but_a_stray_number_is_not(result):
    assert result.tap("Изменить", "Срок").send("5000").request["items"][0]["sum_insured"] == "5000000"
    assert result.send("склад 50 млн").request["place"] == "business"


def test_the_same_place_with_no_sum_amends_the_quote(result):
    assert result.send("квартира сдаётся").request["facts"] == ["alarm", "rented_out"]


def test_a_whole_phrase_after_a_result_is_a_new_quote_and_says_so(result):
    assert "прежний остался в /my" in result.send("квартира 6 млн").text
    assert (result.request["facts"], len(result.quotes)) == ([], 2)


def test_an_answer_in_words_keeps_the_answers_so_far(chat):
    chat.tap("Дом или дача", "Выбрать самому", "Баня", "Далее", "5 млн").send("дом деревянный").send(
        "баня 400к"
    )
    assert "От чего защитить" in chat.text
    assert chat.request["walls"] == "wood"
    assert [item["sum_insured"] for item in chat.request["items"]] == ["5000000", "400000"]


def test_the_way_forward_can_be_typed(result):
    assert result.send("оставить заявку").send("Даю согласие.").card.contact_keys


def test_the_card_shows_what_was_skipped_or_corrected_and_the_dialog_keeps_none_of_it(chat):
    chat.send("Меня зовут Аглая, квортира 5 млн")
    assert "Не учитывал: «зовут Аглая»" in chat.text
    assert "Исправил: «квортира» → «квартира»" in chat.text
    assert chat.request["items"] == [{"object": "flat", "sum_insured": "5000000"}]
    assert "Аглая" not in chat.stored
