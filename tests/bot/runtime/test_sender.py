import pytest

from dialogs.screen import Button, ContactKeys, Screen, paragraph
from tests.support.records import rows

KEYS = Screen([paragraph("phone")], contact_keys=ContactKeys("Номер", "Назад", "+7"))
NO_KEYS = Screen([paragraph("done")], removes_keys=True)


def screen(text):
    return Screen([paragraph(text)], [[Button("Далее", "next")]])


def seen(user):
    return [message.text for message in user.messages]


async def test_a_tap_on_the_card_edits_it_and_no_change_is_no_failure(post, store, user, card):
    for _ in range(2):
        post.turn(user, card).show_card(screen("second"))
        await post.flush()
    assert (user.messages, card.text, store.outbox.undelivered()) == ([card], "second", 0)


async def test_typed_input_moves_the_card_down(post, user, card):
    user.send("5 млн")
    post.turn(user).show_card(screen("second"))
    await post.flush()
    assert seen(user) == ["5 млн", "second"]


async def test_the_card_goes_below_a_permanent_message(post, user, card):
    turn = post.turn(user, card)
    turn.reply(screen("notice"))
    turn.show_card(screen("second"))
    await post.flush()
    assert seen(user) == ["notice", "second"]
    post.turn(user, user.messages[0]).show_card(screen("third"))
    await post.flush()
    assert seen(user) == ["notice", "third"]


async def test_a_reply_keyboard_is_never_edited_in_or_out(post, api, user, card):
    post.turn(user, card).show_card(KEYS)
    await post.flush()
    assert (seen(user), len(user.keyboard)) == (["phone"], 2)
    post.turn(user, user.last).show_card(screen("back"))
    await post.flush()
    assert (seen(user), user.keyboard) == (["back"], None)
    assert "editMessageText" not in [call.method for call in api.calls]


async def test_a_card_that_is_gone_is_sent_anew(post, store, user, card):
    user.clear_history()
    post.turn(user, card).show_card(screen("second"))
    await post.flush()
    assert (seen(user), store.outbox.undelivered()) == (["second"], 0)


async def test_a_card_that_cannot_be_edited_is_sent_anew(post, api, user, card):
    api.fail_next("editMessageText", 400, "Bad Request: message can't be edited")
    post.turn(user, card).show_card(screen("second"))
    await post.flush()
    assert (seen(user), card.text) == (["second"], "first")


async def test_a_newer_card_replaces_an_unsent_one_and_still_moves_down(post, api, user, card):
    user.send("5 млн")
    post.turn(user).show_card(screen("second"))
    post.turn(user, card).show_card(screen("third"))
    await post.flush()
    assert seen(user) == ["5 млн", "third"]
    assert [call.params["text"] for call in api.calls if "text" in call.params] == ["first", "third"]


async def test_taking_the_keys_away_is_not_lost_to_a_newer_card(post, api, user):
    turn = post.turn(user)
    turn.show_card(KEYS)
    turn.reply(NO_KEYS)
    turn.show_card(screen("next"))
    await post.flush()
    assert [call.params["text"] for call in api.calls if "text" in call.params] == ["done", "next"]


@pytest.mark.parametrize(("status", "description"), [(502, "Bad Gateway"), (401, "Unauthorized")])
async def test_retries_keep_a_chat_s_order(post, api, user, status, description):
    api.fail_next("sendMessage", status, description, times=3)
    for text in "abc":
        post.turn(user).reply(screen(text))
    await post.flush()
    assert seen(user) == ["a", "b", "c"]


async def test_a_chat_that_must_wait_holds_up_neither_others_nor_its_answers(post, api, user, card, caplog):
    api.fail_next("editMessageText", 429, "Too Many Requests: retry after 600", retry_after=600)
    post.turn(user, card).show_card(screen("second"))
    await post.wake()
    await api.until(lambda: "trying again in 600.0 s" in caplog.text)
    other, turn = api.user(1002), post.turn(user, card)
    turn.toast = "Готово"
    turn.answer_tap()
    post.turn(other).reply(screen("hello"))
    await post.wake()
    await api.until(lambda: other.messages and user.toasts)
    assert (seen(other), user.toasts, seen(user)) == (["hello"], ["Готово"], ["first"])


async def test_what_can_never_be_delivered_is_set_aside(post, api, store, user):
    blocker = api.user(1002)
    blocker.block()
    post.turn(user).reply(screen("x" * 5000))
    post.turn(user).reply(screen("short"))
    post.turn(blocker).show_card(screen("unwanted"))
    await post.flush()
    assert (seen(user), store.outbox.undelivered()) == (["short"], 2)
    assert rows(
        store, "SELECT external_id, reason FROM undelivered JOIN identities USING (person_id) ORDER BY 1"
    ) == [
        ("1001", "Bad Request: message is too long"),
        ("1002", "Forbidden: bot was blocked by the user"),
    ]


async def test_an_answer_is_retried_but_not_when_it_is_late(post, api, store, user, card):
    api.fail_next("answerCallbackQuery", 500, "Internal Server Error")
    post.turn(user, card).answer_tap()
    await post.flush()
    assert user.unanswered_taps == []
    post.turn(user, card).answer_tap()
    post.clock.now = post.clock.now.replace(hour=10)
    await post.flush()
    assert (len(user.unanswered_taps), store.outbox.undelivered()) == (1, 0)


async def test_a_backlog_larger_than_a_page_goes_out(post, api):
    users = [api.user(user_id) for user_id in range(1, 131)]
    for text in "ab":
        for user in users:
            post.turn(user).reply(screen(text))
    await post.flush()
    assert [seen(user) for user in users] == [["a", "b"]] * 130
