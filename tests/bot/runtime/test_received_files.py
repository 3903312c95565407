import asyncio
from base64 import b64decode
from contextlib import asynccontextmanager
from io import BytesIO

import pytest

from bot.channels.telegram.updates import read_update
from bot.runtime.channel import Upload
from bot.runtime.file_jobs import FileJobs
from tests.support.scenarios import FLAT


@pytest.fixture
def settings():
    return {"admins": {1}}


@pytest.fixture
def worker(monkeypatch):
    """Reports a workbook's content as its findings, once the event is set."""
    may_finish = asyncio.Event()

    @asynccontextmanager
    async def make(_, recipe):
        await may_finish.wait()
        yield Upload(
            "", BytesIO(b'{"parts": [["%s"]], "proposal": null}' % b64decode(recipe.args["content"]))
        )

    monkeypatch.setattr(FileJobs, "make", make)
    return may_finish


async def test_files_keep_their_order_and_hold_up_no_message(shell, worker):
    admin = shell.client(1, "Ирина").user
    admin.send_document("a.xlsx", b"first")
    admin.send_document("b.xlsx", b"second")
    admin.send(FLAT)
    await shell.until(lambda: admin.last and "₽" in admin.last.text)
    worker.set()
    await shell.settle()
    assert [x.text for x in admin.messages[-2:]] == ["first", "second"]


async def test_a_result_is_dropped_if_its_sender_has_lost_the_right(shell, worker):
    admin = shell.client(1, "Ирина").user
    admin.send_document("a.xlsx", b"findings")
    await shell.until(lambda: admin.last)
    with shell.store.transaction():
        shell.store.db.execute("DELETE FROM staff")
    worker.set()
    await shell.settle()
    assert "findings" not in [x.text for x in admin.messages]


async def test_a_photo_carries_the_file_of_its_largest_size(api):
    sent = api.user().send_photo("логотип", b"picture")
    photo = read_update(api.updates[-1], "bot").content
    assert (photo.reference, photo.size, photo.caption) == (sent.file.id, 7, "логотип")
