"""From a recipe in the outbox, through a real worker process, to the chat."""

import asyncio
import json
import os

import pytest

from bot.desk.recipes import MAKERS, Maker, Recipe
from bot.runtime.file_jobs import FileJobs
from dialogs.screen import Button, Screen, paragraph
from tests.support.makers import png
from tests.support.records import rows

CARD = Screen([paragraph("card")], [[Button("Далее", "next")]])
SORRY = "Извините, не получилось подготовить файл. Попробуйте ещё раз чуть позже."


@pytest.fixture(autouse=True)
def _makers(monkeypatch):
    for name in ("note", "environment", "raises", "dies", "huge"):
        monkeypatch.setitem(MAKERS, name, Maker(f"tests.support.makers:{name}"))
    monkeypatch.setitem(MAKERS, "picture", Maker("tests.support.makers:picture", is_picture=True))


@pytest.fixture
def log(tmp_path):
    (tmp_path / "log").touch()
    return tmp_path / "log"


def seen(user):
    return [message.file.name if message.file else message.text for message in user.messages]


async def test_a_double_tap_gives_one_file_with_the_card_below_it(post, user, card):
    for _ in range(2):
        turn = post.turn(user, card)
        turn.send_file("note", {"name": 'Итог "1"/\n2.txt', "text": "привет"}, "<b>1 & 2</b>")
        turn.show_card(CARD)
    await post.flush()
    assert seen(user) == ["Итог _1___2.txt", "card"]
    assert (user.files[0].content, user.messages[0].text) == ("привет".encode(), "<b>1 & 2</b>")


async def test_a_picture_is_sent_as_a_photo(post, user):
    post.turn(user).send_file("picture", {})
    await post.flush()
    assert (list(user.last.attachment), user.files[0].content) == (["photo"], png())


async def test_retries_send_the_whole_file_without_making_it_again(api, post, user, log, tmp_path):
    before = sorted((tmp_path / "data").iterdir())
    api.fail_next("sendDocument", 502, "Bad Gateway", times=2)
    post.turn(user).send_file("note", {"log": str(log), "text": "0123456789" * 30_000})
    await post.flush()
    assert [file.content for file in user.files] == [b"0123456789" * 30_000]
    assert len(log.read_text().split()) == 1
    assert sorted((tmp_path / "data").iterdir()) == before


@pytest.mark.usefixtures("fresh_workers")
async def test_the_worker_is_light_low_in_priority_and_read_only(post, user, monkeypatch):
    monkeypatch.setenv("QUOTEBOT_TOKEN", "1:a")
    post.turn(user).send_file("environment", {})
    await post.flush()
    expected = {"writes": False, "aiogram": False, "token": False, "niceness": min(os.nice(0) + 10, 19)}
    assert json.loads(user.files[0].content) == expected


async def test_two_files_are_made_at_once_and_delay_nobody(api, post, user, card, log, tmp_path, monkeypatch):
    started, start = [], asyncio.create_subprocess_exec
    monkeypatch.setattr("asyncio.create_subprocess_exec", lambda *a, **k: started.append(a) or start(*a, **k))
    waiting, other = [user, api.user(1002), api.user(1003)], api.user(1004)
    for asker in waiting:
        post.turn(asker).send_file("note", {"log": str(log), "gate": str(tmp_path / "gate")})
    await post.wake()
    await api.until(lambda: len(log.read_text().split()) == 2, 60)
    post.turn(other).show_card(CARD)
    post.turn(user, card).answer_tap()
    await post.wake()
    await api.until(lambda: other.last and not user.unanswered_taps)
    assert len(started) == 2
    (tmp_path / "gate").touch()
    await post.flush()
    assert [len(asker.files) for asker in waiting] == [1, 1, 1]


@pytest.mark.parametrize(
    ("maker", "args", "reason"),
    [
        ("raises", {"phone": "+79161234567"}, "ValueError"),
        ("dies", {}, "the worker ended with code 7"),
        ("huge", {}, "52428801 bytes"),
        ("note", {"text": ""}, "Bad Request: file must be non-empty"),
    ],
)
async def test_a_failed_file_gives_way_to_an_apology(post, store, user, card, caplog, maker, args, reason):
    turn = post.turn(user, card)
    turn.send_file(maker, args)
    turn.show_card(CARD)
    await post.flush()
    assert seen(user) == [SORRY, "card"]
    [(kind, kept)] = rows(store, "SELECT kind, reason FROM undelivered")
    assert (kind, kept[: len(reason)]) == ("file", reason)
    assert "79161234567" not in kept + caplog.text


@pytest.mark.usefixtures("fresh_workers")
async def test_a_slow_worker_is_given_up(post, store, user, tmp_path, monkeypatch):
    monkeypatch.setattr("bot.runtime.file_jobs.WORKER_SECONDS", 0.05)
    post.turn(user).send_file("note", {"gate": str(tmp_path / "never")})
    await post.flush()
    assert seen(user) == [SORRY]
    assert rows(store, "SELECT reason FROM undelivered") == [("not made in 0.05 s",)]


async def test_a_refused_apology_is_not_counted_again(post, store, user):
    post.turn(user).send_file("note", {})
    del MAKERS["note"]
    user.block()
    await post.flush()
    assert rows(store, "SELECT reason FROM undelivered") == [("this release has no maker 'note'",)]


@pytest.mark.usefixtures("fresh_workers")
async def test_stopping_ends_the_worker(api, store, log, tmp_path):
    async def make():
        recipe = Recipe("note", {"log": str(log), "gate": str(tmp_path / "never")}, "", "ru")
        async with FileJobs(tmp_path / "data").make(recipe):
            pass

    making = asyncio.create_task(make())
    worker_id = int(await api.until(log.read_text, 60))
    making.cancel()
    with pytest.raises(asyncio.CancelledError):
        await making
    with pytest.raises(ProcessLookupError):
        os.kill(worker_id, 0)
