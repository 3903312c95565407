"""When whoever should hear of a lead cannot be reached, for any reason, the next audience is told."""

import pytest

from tests.support.client import Client
from tests.support.desk import standing
from tests.support.scenarios import (
    ask_for_call,
    hand_over,
    leave_lead,
    move_clock,
    open_card,
    press,
    referral,
    shown,
)

ON_CARD = "123-45-67"
ERRORS = {
    "blocked": (403, "Forbidden: bot was blocked by the user", {}),
    "not found": (400, "Bad Request: chat not found", {}),
    "unknown": (400, "Bad Request: SOMETHING_NEW", {}),
    "server": (502, "Bad Gateway", {}),
    "flood": (429, "Too Many Requests: retry after 3600", {"retry_after": 3600}),
}
each_error = pytest.mark.parametrize("error", ERRORS)


def break_chat(shell, chat_id, error):
    status, description, parameters = ERRORS[error]
    shell.api.fail_chat(chat_id, status, description, **parameters)


async def tried(shell, chat_id):
    """Wait until the bot has failed to send to the chat."""
    await shell.until(lambda: any(x.error and x.params.get("chat_id") == chat_id for x in shell.api.calls))


async def is_offered_next(shell, place, earlier=None):
    """Let three minutes pass, and wait for a card that can be taken and is not among `earlier`."""
    place = place.user if isinstance(place, Client) else place
    earlier = earlier or place.messages
    move_clock(shell, minutes=3)
    await shell.until(lambda: any("Взять" in x.labels for x in place.messages if x not in earlier))
    return standing(shell) == ("new", None) and ON_CARD in shown(place)


@each_error
async def test_a_lead_taken_in_the_group_by_an_unreachable_agent_returns(shell, group, boris, anna, error):
    await leave_lead(anna)
    break_chat(shell, 2, error)
    boris.user.tap(group.last, "Взять")
    await tried(shell, 2)
    assert await is_offered_next(shell, group)
    assert "занимается" not in shown(anna)


async def test_so_does_one_taken_by_an_agent_who_never_started_the_bot(shell, group, anna):
    gleb = shell.agent(7, "Глеб", started=False)
    await leave_lead(anna)
    # The lead may come back before the tap has settled.
    earlier = group.messages
    await press(shell, gleb, "desk:take:1", group.last)
    assert await is_offered_next(shell, group, earlier)
    assert "занимается" not in shown(anna)


async def test_the_client_learns_of_the_agent_once_the_agent_has_the_card(shell, group, boris, anna):
    await leave_lead(anna)
    break_chat(shell, 2, "server")
    boris.user.tap(group.last, "Взять")
    await tried(shell, 2)
    await shell.until(lambda: ON_CARD not in shown(group))
    assert "занимается" not in shown(anna)
    shell.api.restore_chat(2)
    await shell.wait(minutes=1)
    await shell.wait(minutes=3)
    assert ON_CARD in boris.text and shown(anna).count("занимается Борис") == 1
    assert standing(shell) == ("in_work", 2)


@each_error
async def test_an_announcement_goes_from_the_agent_to_the_group_to_all(
    shell, group, boris, vera, anna, error
):
    await anna.send(await referral(boris))
    await ask_for_call(anna)
    for chat_id in (2, group.id):
        break_chat(shell, chat_id, error)
    anna.user.share_contact("79161234567")
    await tried(shell, 2)
    move_clock(shell, minutes=3)
    await tried(shell, group.id)
    move_clock(shell, minutes=3)
    await shell.until(lambda: ON_CARD in shown(vera))
    assert standing(shell) == ("new", None) and "Взять" in vera.labels


@pytest.mark.parametrize("error", ["blocked", "server"])
async def test_a_lead_handed_to_an_unreachable_agent_returns(shell, admin, boris, vera, anna, error):
    await leave_lead(anna)
    await open_card(shell, admin)
    await admin.tap("Ещё", "Передать")
    break_chat(shell, 2, error)
    admin.press("Борис")
    await tried(shell, 2)
    assert await is_offered_next(shell, vera)


async def test_a_late_announcement_does_not_show_a_lead_that_a_colleague_took(shell, boris, vera, anna):
    await anna.send(await referral(boris))
    await ask_for_call(anna)
    break_chat(shell, 2, "server")
    anna.user.share_contact("79161234567")
    await tried(shell, 2)
    assert await is_offered_next(shell, vera)
    vera.press("Взять")
    await shell.until(lambda: "Оформлена" in vera.labels)
    shell.api.restore_chat(2)
    await shell.settle()
    assert standing(shell) == ("in_work", 3) and ON_CARD not in shown(boris)


async def test_a_lead_whose_agent_was_reached_stays_with_them(shell, admin, boris, vera, anna):
    await leave_lead(anna)
    await hand_over(shell, admin, "Борис")
    for _ in range(2):
        await shell.wait(minutes=3)
    assert standing(shell) == ("new", 2) and ON_CARD not in shown(vera)


@pytest.mark.parametrize("how", ["close", "delete"])
async def test_the_staff_are_told_when_the_groups_topic_takes_no_messages(shell, admin, vera, anna, how):
    topic = shell.api.group(-(10**12) - 50).topic()
    admin.user.send("/group", chat=topic)
    await shell.settle()
    getattr(topic, how)()
    await leave_lead(anna)
    await shell.wait(minutes=3)
    assert ON_CARD in shown(vera)


@pytest.mark.parametrize("how", ["off", "moved", "kicked"])
async def test_free_leads_are_told_anew_when_the_group_is_left(shell, admin, group, boris, anna, how):
    await leave_lead(anna)
    other = shell.api.group(-60)
    if how == "kicked":
        group.kick_bot()
    else:
        admin.user.send("/group off" if how == "off" else "/group", chat=other)
    await shell.settle()
    assert "123-45-67" in shown(other if how == "moved" else boris)


async def test_a_passing_fault_does_not_take_a_lead_that_is_in_work(shell, admin, boris, vera, anna):
    await leave_lead(anna)
    await boris.tap("Взять")
    shell.api.fail_chat(2, 502, "Bad Gateway")
    anna.user.send("+79035550011")
    await shell.until(lambda: any(call.error for call in shell.api.calls))
    move_clock(shell, minutes=3)
    await shell.until(lambda: "до её агента не дошло" in shown(admin))
    shell.api.restore_chat(2)
    await shell.settle()
    assert standing(shell) == ("in_work", 2) and "555-00-11" in boris.text and "555-00-11" not in shown(vera)


@pytest.mark.parametrize(("is_blocked", "after"), [(False, ("in_work", 2)), (True, ("new", None))])
async def test_a_lead_that_an_admin_reopens_reaches_somebody(shell, admin, boris, anna, is_blocked, after):
    await leave_lead(anna)
    await boris.tap("Взять", "Отказ", "Дорого")
    if is_blocked:
        boris.user.block()
    await open_card(shell, admin)
    await admin.tap("Вернуть в работу")
    await shell.wait(minutes=1)
    assert (standing(shell), "вернул вашу заявку" in shown(boris)) == (after, not is_blocked)
