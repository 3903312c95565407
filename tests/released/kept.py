"""A data folder that a release wrote, brought back to life together with its chats. See `scenario.py`."""

import json
import shutil
import sqlite3
import time
from contextlib import closing
from datetime import datetime
from pathlib import Path

from aiohttp import web
from click.testing import CliRunner

from bot.cli import main
from bot.tryout.standin import File, Message, StandIn
from bot.tryout.standin.chats import PendingTap
from tests.support.client import Client, plain
from tests.support.harness import Harness

HERE = Path(__file__).parent
# Oldest first. Each has a folder here, made by `make.py`.
RELEASED_COMMITS = ("7939eca",)
DATABASES = ("leads.sqlite", "tariffs.sqlite")


def copy_databases(kept, data_dir):
    data_dir.mkdir(parents=True)
    for name in DATABASES:
        shutil.copyfile(kept / name, data_dir / name)
    # Shrinking the file took it out of the mode that a bot leaves it in.
    with closing(sqlite3.connect(data_dir / "leads.sqlite")) as db:
        db.execute("PRAGMA journal_mode = WAL")
    return data_dir


def read_jsonl(content):
    return [json.loads(line) for line in content.splitlines()]


def only_keys_of(old, new):
    """`new` without the keys that `old` lacks, at any depth: a later version may add keys."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: only_keys_of(old[key], new[key]) for key in old if key in new}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [only_keys_of(*pair) for pair in zip(old, new, strict=True)]
    return new


class Agency:
    """A copy of the kept folder, a stand-in with the kept chats, and a CRM.

    The people are attributes named as in the scenario. `async with agency.bot()` runs today's bot on it all.
    """

    def __init__(self, commit, data_dir):
        self.kept = HERE / commit
        self.facts = self.read_json("facts.json")
        self.data_dir = copy_databases(self.kept, data_dir)
        self._move_recipes()
        self.api = StandIn(self.facts["token"])
        self.api.app.router.add_post("/crm", self._take_crm_event)
        self.crm_events = []
        self.group = self.api.group(self.facts["group"])
        self.chats = {"group": self.group.chat}
        for name, account in self.facts["people"].items():
            setattr(self, name, Client(self.api.user(*account), self.settle))
            self.chats[name] = self.api.user(*account).chat
        for name, chat in self.read_json("chats.json").items():
            self._rebuild(self.chats[name], chat)
        ids = {"file_id": self.facts["sent_file_id"], "file_unique_id": "sent"}
        self._workbook = File("Тарифы.xlsx", self.read("sent.xlsx"), _ids=ids)
        self.api._state.files.add(self._workbook)

    def read(self, name):
        return (self.kept / name).read_bytes()

    def read_json(self, name):
        return json.loads(self.read(name))

    def _move_recipes(self):
        """A workbook's review names the data folder by its path, which an upgrade in place keeps."""
        paths = [json.dumps(str(x))[1:-1] for x in (self.facts["data_dir"], self.data_dir)]
        with closing(sqlite3.connect(self.data_dir / "leads.sqlite")) as db, db:
            db.execute("UPDATE outbox SET body = replace(body, ?, ?)", paths)
            db.execute("UPDATE tariff_reviews SET recipe = replace(recipe, ?, ?)", paths)

    def drop_unsent_files(self):
        """Making them takes seconds, which most tests need not spend. Call it before the upgrade."""
        with closing(sqlite3.connect(self.data_dir / "leads.sqlite")) as db, db:
            db.execute("DELETE FROM outbox WHERE kind IN ('file', 'review')")

    def _rebuild(self, chat, kept):
        bot = self.api._state.profile.account
        for x in kept["messages"]:
            file = x["file"] and File(x["file"], b"not kept")
            chat.add(Message(x["id"], bot, x["text"], x["entities"], markup=x["markup"], file=file))
        chat.blocked = kept["blocked"]
        chat.keyboard_message = chat.messages.get(kept["keyboard_message"])
        for tap in kept["open_taps"]:
            chat.add_tap(PendingTap(*tap, made_at=time.monotonic()))

    async def _take_crm_event(self, request):
        self.crm_events.append(await request.json())
        return web.Response(status=204)

    def bot(self):
        """Its clock stands where the release's stopped."""
        self.shell = Harness(self.api, self.data_dir, crm_url=f"{self.api.url}/crm", **self.facts["settings"])
        self.shell.clock.now = datetime.fromisoformat(self.facts["now"])
        return self.shell

    def quotebot(self, *arguments):
        """Runs a command on the data folder, and returns its output."""
        environment = {"QUOTEBOT_DATA_DIR": str(self.data_dir)}
        result = CliRunner().invoke(main, [str(x) for x in arguments], env=environment)
        assert result.exit_code == 0, result.output
        return result.stdout_bytes

    def check_leads_are_as_exported(self):
        then = read_jsonl(self.read("leads.jsonl"))
        assert only_keys_of(then, read_jsonl(self.quotebot("leads", "export"))) == then

    async def settle(self):
        await self.shell.settle()

    def lead(self, number):
        return next(lead for lead in self.shell.leads() if lead["id"] == number)

    def old_button(self, chat, data):
        """The newest message that the release left in this chat with such a button, and the button's data."""
        for message in reversed(self.read_json("chats.json")[chat]["messages"]):
            for button in (x for row in message["markup"].get("inline_keyboard", []) for x in row):
                if data in button.get("callback_data", ""):
                    return self.chats[chat].messages[message["id"]], button["callback_data"]
        raise LookupError(f"No button with {data!r} in the chat of {chat}")

    async def tap_old(self, name, data, chat=None):
        """Taps a button that the release sent, whatever its message shows by now. Returns the message."""
        message, data = self.old_button(chat or name, data)
        getattr(self, name).user.tap_data(message, data)
        await self.settle()
        return message

    def all_text(self):
        return "\n".join(plain(x.text) for chat in self.chats.values() for x in chat.messages.values())
