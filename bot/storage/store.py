"""The tables together, and the transactions over them."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from bot.storage.chats import Chats
from bot.storage.crm import CrmOutbox
from bot.storage.erasure import Erasure
from bot.storage.funnel import Funnel
from bot.storage.history import History
from bot.storage.lead_cards import LeadCards
from bot.storage.lead_lists import LeadLists
from bot.storage.leads import Leads
from bot.storage.options import TEAM_GROUP, Options
from bot.storage.outbox import Outbox
from bot.storage.prompts import Prompts
from bot.storage.pruning import Pruning
from bot.storage.quotes import Quotes
from bot.storage.records import Records
from bot.storage.staff import Staff
from bot.storage.tallies import Tallies
from bot.storage.tariff_reviews import TariffReviews
from bot.storage.untaken import Untaken
from bot.storage.updates import Updates


class Store:
    """One connection, shared by every task: never `await` inside a transaction."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self.db = db
        self.updates = Updates(db)
        self.chats = Chats(db)
        self.quotes = Quotes(db)
        self.leads = Leads(db, self.quotes)
        self.lead_lists = LeadLists(db)
        self.lead_cards = LeadCards(db)
        self.history = History(db)
        self.untaken = Untaken(db)
        self.prompts = Prompts(db)
        self.tariff_reviews = TariffReviews(db)
        self.outbox = Outbox(db)
        self.options = Options(db)
        self.staff = Staff(db)
        self.funnel = Funnel(db)
        self.records = Records(db)
        self.tallies = Tallies(db)
        self.crm = CrmOutbox(db)
        self.erasure = Erasure(db)
        self.pruning = Pruning(db)

    @contextmanager
    def transaction(self, *, durable: bool = True) -> Iterator[None]:
        """One that is not `durable` skips the wait for the disk, and may be undone by a power cut."""
        self.db.execute("PRAGMA synchronous = FULL" if durable else "PRAGMA synchronous = NORMAL")
        self.db.execute("BEGIN IMMEDIATE")
        try:
            yield
            self.db.execute("COMMIT")
        except BaseException:
            self.db.rollback()
            raise
        self.erasure.scrub_journal()

    @contextmanager
    def savepoint(self) -> Iterator[None]:
        self.db.execute("SAVEPOINT part")
        try:
            yield
        except BaseException:
            # A full disk can end the whole transaction, and the savepoint with it.
            if self.db.in_transaction:
                self.db.execute("ROLLBACK TO part")
                self.db.execute("RELEASE part")
            raise
        self.db.execute("RELEASE part")

    def follow_chat(self, old_id: int, new_id: int) -> None:
        """A group that becomes a supergroup gets a new id."""
        self.outbox.redirect(old_id, new_id)
        if self.options.get(TEAM_GROUP) == str(old_id):
            self.options.set(TEAM_GROUP, str(new_id))
            if language := self.chats.language(old_id):
                self.chats.choose_language(new_id, language)

    def adopt(self, bot_id: int) -> None:
        """Ids of updates and messages mean nothing to another bot. Dialogs, quotes and leads stay."""
        with self.transaction():
            if self.updates.switch_bot(bot_id):
                self.chats.forget_cards()
                self.lead_cards.clear()
                self.outbox.clear()
