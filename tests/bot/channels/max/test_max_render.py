"""Screens within MAX's limits, as the stand-in's own checks read them."""

import pytest

from bot.channels.max.render import message_body
from dialogs.screen import Button, Screen, Span, bold, paragraph
from tests.support.max.bodies import read_body


def layout(*rows):
    body = read_body(message_body(Screen([paragraph("a")], rows)))
    return [[button["text"] for button in row] for row in body.buttons]


def taps(*labels):
    return [Button(label, "data") for label in labels]


def test_a_long_breakdown_loses_its_styles_before_its_links_and_never_a_line():
    link = Span("Политика", url="https://example.ru/p")
    lines = [(bold(f"Строка {n:03}"), " — 13 252,50 ₽") for n in range(150)]
    screen = Screen([paragraph(*lines, link)])
    body = read_body(message_body(screen))
    assert body.text == screen.text and "<b>" not in body.html and 'href="https://example.ru/p"' in body.html
    assert "<b>" in message_body(Screen([paragraph(*lines[:100])]))["text"]


def test_a_text_whose_escapes_do_not_fit_goes_with_no_format():
    text = "<b>&😀" * 666
    assert message_body(Screen([paragraph(text)])) == {"text": text, "attachments": []}


@pytest.mark.parametrize(
    ("labels", "lengths"),
    [
        (["3 млн", "5 млн", "10 млн"], [3]),
        (["‹ Назад", "Оставить заявку"], [2]),
        (["‹ Назад", "Оставить заявку на звонок"], [1, 1]),
        (["Оформлена", "Не дозвонился", "Отказ"], [2, 1]),
        (list("12345678"), [4, 4]),
    ],
)
def test_a_row_is_split_until_its_labels_show_whole(labels, lengths):
    rows = layout(taps(*labels))
    assert [len(row) for row in rows] == lengths and [x for row in rows for x in row] == labels


def test_a_row_with_a_link_has_three_buttons_at_most():
    assert layout([*taps("1", "2", "3"), Button("4", url="https://example.ru")]) == [["1", "2"], ["3", "4"]]


def test_no_button_is_lost_to_the_limit_on_rows():
    assert [len(row) for row in layout(*[taps("я" * 30, "ю" * 30)] * 20)] == [2] * 20
    assert [x for row in layout(*[taps(str(n)) for n in range(45)]) for x in row] == list(map(str, range(45)))


def test_a_label_past_the_limit_is_cut_between_characters():
    assert layout(taps("😀" * 100)) == [["😀" * 63 + "…"]]
