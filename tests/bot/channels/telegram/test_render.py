from bot.channels.telegram.render import keyboard, to_html
from dialogs.screen import Block, Button, ContactKeys, Screen, Span, bold, paragraph

HELLO = [paragraph("Привет")]


def test_all_text_is_escaped():
    link = Span("<a>", "italic", url='https://example.ru/?a="1"&b')
    screen = Screen(
        [paragraph("1 < 2 & 3", (bold("<b>"), " ", link)), Block([Span("x>", "code")], folded=True)]
    )
    assert to_html(screen) == (
        "1 &lt; 2 &amp; 3\n"
        '<b>&lt;b&gt;</b> <a href="https://example.ru/?a=&quot;1&quot;&amp;b"><i>&lt;a&gt;</i></a>\n\n'
        "<blockquote expandable><code>x&gt;</code></blockquote>"
    )


def markup(screen):
    return keyboard(screen).model_dump(exclude_none=True)


def test_buttons():
    buttons = [[Button("Далее", "next", primary=True), Button("Сайт", url="https://example.ru")]]
    assert markup(Screen(HELLO, buttons)) == {
        "inline_keyboard": [
            [
                {"text": "Далее", "callback_data": "next", "style": "primary"},
                {"text": "Сайт", "url": "https://example.ru"},
            ]
        ]
    }


def test_contact_keys_come_and_go():
    [[share], [back]] = markup(Screen(HELLO, contact_keys=ContactKeys("Номер", "Назад", "+7…")))["keyboard"]
    assert (share["text"], share["request_contact"], back) == ("Номер", True, {"text": "Назад"})
    assert markup(Screen(HELLO, removes_keys=True)) == {"remove_keyboard": True}
