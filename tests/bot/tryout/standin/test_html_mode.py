import pytest


def entity(kind, offset, length, **extra):
    return {"type": kind, "offset": offset, "length": length, **extra}


@pytest.mark.parametrize(
    ("source", "text", "entities"),
    [
        ("🏠 <B>дом <i>1</i></B>", "🏠 дом 1", [entity("bold", 3, 5), entity("italic", 7, 1)]),
        ("&lt;&amp;lt;&gt;&quot;&#8381;&#x20BD; &nbsp; & >", '<&lt;>"₽₽ &nbsp; & >', []),
        ("\n <u> a </u>\n<b></b>", "a", [entity("underline", 0, 1)]),
        ("<blockquote>a</blockquote>", "a", [entity("blockquote", 0, 1)]),
        (
            "<blockquote expandable><s>a</s></blockquote>",
            "a",
            [entity("expandable_blockquote", 0, 1), entity("strikethrough", 0, 1)],
        ),
        (
            '<a href="https://example.org/?a=1&amp;b=>">a</a>',
            "a",
            [entity("text_link", 0, 1, url="https://example.org/?a=1&b=>")],
        ),
        ('<a href="javascript:alert(1)">a</a>', "a", []),
        ("<span class='tg-spoiler'>a</span>", "a", [entity("spoiler", 0, 1)]),
        ('<pre><code class="language-sql">a</code></pre>', "a", [entity("pre", 0, 1, language="sql")]),
        ("<code>/a</code> /b и/c", "/a /b и/c", [entity("code", 0, 2), entity("bot_command", 3, 2)]),
        ("(https://example.org/a).", "(https://example.org/a).", [entity("url", 1, 21)]),
    ],
)
async def test_html_becomes_text_and_entities(client, source, text, entities):
    message = await client.say(source, parse_mode="HTML")
    assert (message.text, message.entities, message.html) == (text, entities, source)


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("да<br>", 'Unsupported start tag "br" at byte offset 4'),
        ("1 < 2", 'Unsupported start tag "" at byte offset 2'),
        ("a<b", "Unclosed start tag at byte offset 1"),
        ('<a href="x>a</a>', "Unclosed start tag at byte offset 0"),
        ("<b>a", 'Can\'t find end tag corresponding to start tag "b"'),
        ("a</b>", "Unexpected end tag at byte offset 1"),
        ("<b>a</b", "Unclosed end tag at byte offset 4"),
        ("<b><i>a</b></i>", 'Unmatched end tag at byte offset 7, expected "</i>", found "</b>"'),
        ("<span>a</span>", 'Tag "span" must have class "tg-spoiler" at byte offset 0'),
        ("&#xD800;", "Text contains invalid Unicode characters after decoding HTML entities"),
    ],
)
async def test_bad_html_is_refused(client, user, source, reason):
    refusal = await client.refusal("sendMessage", chat_id=user.id, text=source, parse_mode="HTML")
    assert refusal == f"400 Bad Request: can't parse entities: {reason}"


async def test_tags_are_text_without_a_parse_mode(client):
    message = await client.say("<b>a", entities=[entity("italic", 3, 1)])
    assert (message.text, message.entities, message.html) == ("<b>a", [entity("italic", 3, 1)], "&lt;b&gt;a")


async def test_formatting_past_a_hundred_entities_is_lost(client):
    message = await client.say("<b>a</b> " * 101, parse_mode="HTML")
    assert len(message.entities) == 100
