"""The tables together, and the transactions over them."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from bot.storage.agent_contacts import AgentContacts
from bot.storage.announcements import Announcements
from bot.storage.branding import Branding
from bot.storage.call_backs import CallBacks
from bot.storage.cards import Cards
from bot.storage.channels import Channels
from bot.storage.commission import Commission
from bot.storage.conversations import Conversations
from bot.storage.crm import CrmOutbox
from bot.storage.crm_objects import CrmObjects
from bot.storage.erased_policies import ErasedPolicies
from bot.storage.erasure import Erasure
from bot.storage.faq import Faq, Unanswered
from bot.storage.funnel import Funnel
from bot.storage.history import LeadHistory
from bot.storage.lead_lists import LeadLists
from bot.storage.leads import Leads
from bot.storage.messages import Messages
from bot.storage.options import Options
from bot.storage.outbox import Outbox
from bot.storage.outcomes import Outcomes
from bot.storage.packing import add_sql_function
from bot.storage.people import People
from bot.storage.policies import Policies
from bot.storage.policy_loads import PolicyLoads
from bot.storage.policy_sendings import PolicySendings
from bot.storage.prompts import Prompts
from bot.storage.pruning import Pruning
from bot.storage.quote_codes import QuoteCodes
from bot.storage.quotes import Quotes
from bot.storage.records import Records
from bot.storage.relays import Relays
from bot.storage.reminder_consents import ReminderConsents
from bot.storage.staff import Staff
from bot.storage.talks import Talks
from bot.storage.tariff_reviews import TariffReviews
from bot.storage.team_group import TeamGroups
from bot.storage.timers import Timers
from bot.storage.visitor_files import VisitorFiles
from bot.storage.visitors import Visitors


class Store:
    """One connection, shared by every task: never `await` inside a transaction."""

    def __init__(self, db: sqlite3.Connection) -> None:
        add_sql_function(db)
        self.db = db
        self.agent_contacts = AgentContacts(db)
        self.announcements = Announcements(db)
        self.branding = Branding(Options(db))
        self.call_backs = CallBacks(db)
        self.cards = Cards(db)
        self.channels = Channels(db)
        self.commission = Commission(db)
        self.conversations = Conversations(db)
        self.crm = CrmOutbox(db)
        self.erased_policies = ErasedPolicies(db)
        self.crm_objects = CrmObjects(db)
        self.erasure = Erasure(db)
        self.faq = Faq(db)
        self.funnel = Funnel(db)
        self.history = LeadHistory(db)
        self.lead_lists = LeadLists(db)
        self.leads = Leads(db)
        self.messages = Messages(db)
        self.options = Options(db)
        self.outbox = Outbox(db)
        self.outcomes = Outcomes(db)
        self.people = People(db)
        self.policies = Policies(db)
        self.policy_loads = PolicyLoads(db)
        self.policy_sendings = PolicySendings(db)
        self.prompts = Prompts(db)
        self.pruning = Pruning(db)
        self.quote_codes = QuoteCodes(db)
        self.quotes = Quotes(db)
        self.records = Records(db)
        self.relays = Relays(db)
        self.reminder_consents = ReminderConsents(db)
        self.staff = Staff(db)
        self.talks = Talks(db)
        self.tariff_reviews = TariffReviews(db)
        self.team_group = TeamGroups(db)
        self.timers = Timers(db)
        self.unanswered = Unanswered(db)
        self.visitor_files = VisitorFiles(db)
        self.visitors = Visitors(db)

    @property
    def changes(self) -> int:
        """A number that grows with every write."""
        return self.db.total_changes

    @contextmanager
    def transaction(self, *, durable: bool = True) -> Iterator[None]:
        """Commit the block, or undo it. Unless `durable`, a power cut may undo the commit."""
        self.db.execute("PRAGMA synchronous = FULL" if durable else "PRAGMA synchronous = NORMAL")
        self.db.execute("BEGIN IMMEDIATE")
        try:
            yield
            self.db.execute("COMMIT")
        except BaseException:
            self.db.rollback()
            raise
        finally:
            self.branding.end_transaction()
        self.erasure.empty_journal()

    @contextmanager
    def savepoint(self) -> Iterator[None]:
        """Inside a transaction, undo only this block if it raises."""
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
