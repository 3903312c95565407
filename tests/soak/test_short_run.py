import pytest

from bot.tryout.standin import Call
from tests.soak.arrivals import Arrival, delivery_faults
from tests.soak.network import FAULTS
from tests.soak.rates import RateWatch
from tests.soak.run import Plan, Run

SENT = Call("sendMessage", {"chat_id": 7}, None)
REFUSED = SENT._replace(error="Too Many Requests: retry after 1")


@pytest.mark.parametrize(
    ("mode", "clients", "channels"),
    [("polling", 4, ("telegram", "max", "web")), ("webhook", 3, ("max", "web", "telegram"))],
)
async def test_nothing_is_lost_amid_kills_and_a_bad_network(fork_server, tmp_path, mode, clients, channels):
    plan = Plan(
        mode=mode,
        real_rates=False,
        clients=clients,
        channels=channels,
        kills=5,
        terminations=1,
        stall_seconds=0.3,
        faulty_share=0.03,
    )
    run = Run(fork_server, tmp_path, plan)
    assert await run.findings() == []
    assert (run.counts["SIGKILL"], run.counts["SIGTERM"]) == (5, 1)
    met = {name.removeprefix("MAX ") for name, count in run.counts.items() if count}
    assert {*FAULTS, "repeated", "unparsable", "doubled", "letters"} <= met
    assert {x.channel for x in run.applicants} == set(channels)


def test_only_a_copy_whose_arrival_the_bot_could_not_learn_excuses_another():
    def faults(*copies):
        return list(delivery_faults("it", [Arrival(chat, "", None, x) for chat, x in copies], 7, [8]))

    assert faults((7, True), (7, False), (8, False)) == []
    assert faults((7, False), (7, False)) == ["it was sent to 7 2 times"]
    assert faults((9, False)) == ["it did not reach 7", "it reached {9}"]


def test_a_429_is_held_against_the_process_whose_own_messages_earned_it():
    watch = RateWatch()
    for call in [SENT] * 40 + [REFUSED]:
        watch(call)
    watch.note_start()
    watch(REFUSED)
    assert (watch.sent, watch.caused, watch.after_restart) == (40, 1, 1)
    assert list(watch.findings()) == ["the bot caused 1 429s in 40 messages"]
