"""Every page of the desk, drawn in both languages on a database that refuses to be written."""

import re
from dataclasses import replace

import pytest

from bot.agency.leads import Status
from bot.agency.people import Chat
from bot.agency.policies import InsurancePolicy
from bot.agency.rights import Action
from bot.app.wiring import config_of
from bot.desk.pages.table import PAGES
from bot.desk.showing import draw
from bot.desk.transaction import BotAccount, Transaction
from bot.desk.views import View
from bot.storage.tariff_reviews import PendingReview
from bot.tariffs.history import Author
from bot.tariffs.library import Library
from dialogs.buttons import MAX_DATA_BYTES
from dialogs.texts import LANGUAGES, texts
from tests.support.desk import plant
from tests.support.records import CONSENT
from tests.support.scenarios import leave_lead
from tests.support.versions import NOW, adopt, flats_at

WORDS = {"desk:list": "open", "notice:text": "desk-cancelled", "notice:id": "1", "notice:taken": "phone"}
WORDS |= {"today:show": "all", "today:list": "mine"}
WORDS |= {"notice:policy-sent": "link"}
WORDS |= {"notice:undelivered": "blocked"}
WORDS |= {"faq:suggested": "payment"}
WORDS |= {"rates:ask": "household"}


@pytest.mark.parametrize("language", LANGUAGES)
async def test_drawing_changes_nothing(shell, catalog, admin, boris, anna, language):
    await admin.send("/id")
    await leave_lead(anna)
    await boris.tap("Взять")
    adopt(shell.data_dir, flats_at("0.4"))
    adopt(shell.data_dir, flats_at("0.5"))
    library = Library(shell.data_dir)
    library.roll_back(library.state(NOW), Author("shell", "olga"))
    shell.store.tariff_reviews.put(shell.person_id(1), PendingReview("key", "", ""))
    for question in ("Где офис?", "Как оплатить?"):
        shell.store.faq.add([question], "Ответ")
        shell.store.unanswered.count(question, question, NOW.date())
    plant(shell, catalog, status=Status.WON, client_id=shell.person_id(1))
    shell.store.policies.save(InsurancePolicy(2, "77", NOW.date(), NOW.date(), None))
    shell.store.reminder_consents.give(shell.person_id(1), CONSENT)
    values = {"lead": 1, "person": shell.person_id(2), "account": 2, "day": "2027-04-01", "text": "анна"}
    values["moment"] = 1_806_000_000
    config = replace(config_of(shell.settings), reminds_clients=True)
    tx = Transaction(shell.store, config, BotAccount("1", "bot", ""), catalog, NOW)
    tariffs = (shell.data_dir / "tariffs.sqlite").read_bytes()

    shell.store.db.execute("PRAGMA query_only = ON")
    for pattern in PAGES.table:
        given = values | {"number": 2, "word": WORDS.get(":".join(pattern.split(":")[:2]), "key")}
        given["lead"] = 2 if PAGES.table[pattern].right is Action.RECORD_POLICY else 1
        address = re.sub("<([a-z]+)>", lambda found, given=given: str(given[found[1]]), pattern)
        address = address.replace(":link:link", ":link:blocked")
        first, second = (draw(tx, Chat("telegram", "1"), View(address), texts(language)).screen for _ in "12")
        assert first == second and first.text, pattern
        assert all(len(x.data.encode()) <= MAX_DATA_BYTES for row in first.buttons for x in row), pattern
    shell.store.db.execute("PRAGMA query_only = OFF")
    assert (shell.data_dir / "tariffs.sqlite").read_bytes() == tariffs
