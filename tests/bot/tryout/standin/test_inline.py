import pytest


def article(id="1", text="<b>Цена</b>", **fields):
    content = {"message_text": text, "parse_mode": "HTML"}
    return {"type": "article", "id": id, "title": "Тариф", "input_message_content": content, **fields}


async def test_a_chosen_result_reaches_the_other_person_and_not_the_bot(api, client, user):
    query, other = user.inline("я" * 300), api.user(2)
    assert (query.results, api.updates[-1]["inline_query"]["query"]) == (None, "я" * 256)
    await client.ok("answerInlineQuery", inline_query_id=query.id, results=[article()])
    user.choose(query.results[0], to=other)
    assert [(x.text, x.sender["id"]) for x in other.messages] == [("Цена", user.id)]
    assert len(api.updates) == 1


async def test_a_query_is_answered_once_and_in_time(client, user, clock):
    first, second = user.inline("a"), user.inline("b")
    await client.ok("answerInlineQuery", inline_query_id=first.id)
    assert "too old" in await client.refusal("answerInlineQuery", inline_query_id=first.id)
    clock.now += 30
    assert "too old" in await client.refusal("answerInlineQuery", inline_query_id=second.id)


@pytest.mark.parametrize(
    ("params", "reason"),
    [
        ({"results": [article(str(n)) for n in range(51)]}, "RESULTS_TOO_MUCH"),
        ({"results": [article(), article()]}, "RESULT_ID_DUPLICATE"),
        ({"results": [article("я" * 33)]}, "RESULT_ID_INVALID"),
        ({"results": [article(title=" ")]}, "ARTICLE_TITLE_EMPTY"),
        ({"results": [article(text="<b>")]}, "can't parse entities"),
        ({"results": [article(text="я" * 4097)]}, "MESSAGE_TOO_LONG"),
        ({"results": [article(reply_markup={"keyboard": [["a"]]})]}, "inline keyboard expected"),
        ({"results": [{"type": "article"}]}, "can't parse inline query result"),
        ({"button": {"text": "a", "start_parameter": "a b"}}, "START_PARAM_INVALID"),
    ],
)
async def test_bad_answers_are_refused(client, user, params, reason):
    assert reason in await client.refusal("answerInlineQuery", inline_query_id=user.inline("a").id, **params)
