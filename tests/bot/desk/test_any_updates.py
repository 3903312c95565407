"""Any button data, command or link, from any role, gets an answer or a plain refusal."""

import logging
import os
import random
import re

import pytest

from bot.desk.links.payloads import INLINE, INVITE, QUOTE, REFERRAL
from bot.desk.menu import COMMANDS
from tests.support.harness import Harness

ODD = ("", "0", "1", "-1", "2", "9" * 19, "1e9", "²", "٣", "x", ":", "%", "'", "<b>", "\u202e", "1.5", "№ 1")
TEXTS = ("квартира 5 млн", "89161234567", "0,9", "15", "<i>заметка", "назад", "a\nb", "я" * 4096)
# They start a worker process, and have tests of their own.
SLOW = ("pdf", "export", "stats", "tariffs", "link", "preview")


def mutated(rng, data, seen):
    parts = data.split(":")
    position = rng.randrange(len(parts))
    match rng.randrange(4):
        case 0:
            parts[position] = rng.choice(ODD)
        case 1:
            parts = parts[:position]
        case 2:
            parts.append(rng.choice(ODD))
        case 3:
            parts[position] = rng.choice(rng.choice(seen).split(":"))
    return ":".join(parts).encode()[:64].decode(errors="ignore") or ":"


def act(rng, user, seen):
    shown = [
        (x, key["callback_data"])
        for x in user.messages[-4:]
        for row in x.buttons
        for key in row
        if "callback_data" in key
    ]
    seen += [data for _, data in shown if data not in seen]
    roll = rng.random()
    if shown and roll < 0.7:
        message, data = rng.choice(shown)
        data = (
            data if roll < 0.4 else rng.choice(seen) if roll < 0.5 else mutated(rng, rng.choice(seen), seen)
        )
        if not any(word in data for word in SLOW):
            user.tap_data(message, data)
    elif roll < 0.8:
        user.send(rng.choice(TEXTS))
    elif roll < 0.85:
        user.send(f"/start {rng.choice((INLINE, INVITE, QUOTE, REFERRAL, ''))}{rng.choice(ODD)}")
    else:
        name = rng.choice([name for name in (*COMMANDS, "id", "forget", "cancel") if name not in SLOW])
        user.send(f"/{name} {rng.choice(ODD) if roll < 0.9 else ''}")


@pytest.mark.parametrize("seed", range(int(os.environ.get("FUZZ_SEEDS", "3"))))
async def test_no_update_fails_and_no_stranger_sees_a_lead(api, tmp_path, caplog, seed):
    rng, seen = random.Random(seed), []
    async with Harness(api, tmp_path, admins={1}) as shell:
        admin, agent = shell.client(1, "Ольга"), shell.agent(2, "Борис")
        anna, stranger = shell.client(1001, "Анна", "Каренина"), shell.client(1002, "Гость")
        await anna.reach_contact()
        await anna.share_contact("79035550000")
        for _ in range(60):
            for client in (admin, agent, stranger):
                act(rng, client.user, seen)
            await shell.settle()
            assert not [text for text in stranger.texts if "Каренина" in text or re.search("555.?00", text)]
    assert [record.getMessage() for record in caplog.records if record.levelno >= logging.ERROR] == []
    assert [
        call.error for call in api.calls if call.error and call.method.startswith(("send", "answer"))
    ] == []
    assert [client.user.unanswered_taps for client in (admin, agent, stranger)] == [[], [], []]
