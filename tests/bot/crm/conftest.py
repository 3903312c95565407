"""Leads in a real store, delivered to a stand-in CRM step by step, on a clock that the test moves."""

import asyncio
import sqlite3
from contextlib import closing, suppress
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest

from bot.agency.call_backs import CallBack
from bot.agency.leads import Status
from bot.agency.policies import InsurancePolicy
from bot.app.settings import Settings
from bot.app.wiring import crm_addresses
from bot.crm.connecting import crm_api
from bot.crm.delivery import Feeder
from bot.crm.http import JsonClient, new_session
from bot.crm.syncing import DealCrm
from bot.desk.workflow.changes import publish
from bot.desk.workflow.erasing import expire_old_data, forget_clients
from tests.support.clock import Clock
from tests.support.crms import AmoCrmStandIn, BitrixStandIn
from tests.support.records import save_quote, store_lead
from tests.support.transactions import make_transaction


class Agency:
    def __init__(self, crm, http, store, catalog, folder):
        self.crm, self.clock, self.store = crm, crm.clock, store
        self._http, self._catalog, self._folder = http, catalog, folder
        [self.address] = crm_addresses(Settings(_env_file=None, **crm.settings))
        self.name, self.notices = self.address.name, []
        self.quote_id = save_quote(store, catalog, owner=1)
        self.restart()

    def restart(self, bot_id="123456"):
        """Drop all that the bot held in memory."""

        async def notify(notice):
            self.notices.append(notice)

        async def sleep(seconds):
            self.pass_time(seconds=seconds)

        self.api = crm_api(self.address, JsonClient(self._http, self.clock, sleep))
        destination = DealCrm(self.api, self.store, self.clock, notify, bot_id, ZoneInfo("Europe/Moscow"))
        self.feeder = Feeder(destination, self.store, self.clock, notify)

    def pass_time(self, **span):
        self.clock.now += timedelta(**span)

    @property
    def tx(self):
        tx = make_transaction(self.store, self._catalog, self._folder, self.clock.now)
        tx.config = replace(tx.config, destinations=(self.name,))
        return tx

    def add_lead(self, user=1001, **fields):
        now = self.clock.now
        lead = store_lead(self.store, self.quote_id, user=user, created_at=now, updated_at=now)
        return self.change(lead.id, **fields)

    def change(self, lead_id, **fields):
        self.store.leads.save(lead := replace(self.store.leads[lead_id], **fields))
        publish(self.tx, lead)
        return lead_id

    def sell(self, lead_id, premium):
        days = date(2027, 3, 2), date(2028, 3, 1)
        self.store.policies.save(InsurancePolicy(lead_id, "ИФ-17", *days, Decimal(premium)))
        self.change(lead_id, reported_status=Status.WON)

    def call_back(self, lead_id, at):
        self.store.call_backs.save(CallBack(lead_id, at))
        self.change(lead_id)

    def forget(self, lead_id):
        forget_clients(self.tx, [self.store.leads[lead_id]])

    def expire(self):
        self.pass_time(days=31)
        expire_old_data(self.tx)

    def back_up(self):
        """Return a function that restores the backup and starts the bot again."""
        content = self.store.db.serialize()

        def restore():
            with closing(sqlite3.connect(":memory:")) as copy:
                # The two bytes say "no write-ahead log", which a database in memory cannot have.
                copy.deserialize(content[:18] + b"\1\1" + content[20:])
                copy.backup(self.store.db)
            self.restart()

        return restore

    def kill(self):
        """End the delivery that is under way where it stands."""
        self._delivery.cancel()

    @property
    def waiting(self):
        return self.store.crm.events_waiting().get(self.name, 0)

    async def deliver(self, seconds=1800):
        """Deliver for this long, or until nothing waits. Every retry is made as early as the bot allows."""
        end = self.clock() + seconds
        while self.waiting and self.clock() < end:
            for event in (due := self.feeder.startable()):
                self._delivery = asyncio.create_task(self.feeder.deliver(event))
                with suppress(asyncio.CancelledError):
                    await self._delivery
                if self._delivery.cancelled():
                    self.restart()
            if not due:
                self.pass_time(seconds=5)
        if not self.waiting:
            self.pass_time(seconds=100)
        self.crm.land_late_calls()

    def told(self):
        return [(x.kind, x.lead_id) for x in self.notices]


@pytest.fixture(params=["bitrix", "amocrm"])
def kind(request):
    return request.param


@pytest.fixture
async def agency(kind, store, catalog, tmp_path):
    stand_in = {"bitrix": BitrixStandIn, "amocrm": AmoCrmStandIn}[kind]
    async with stand_in(Clock()) as crm, new_session() as http:
        yield Agency(crm, http, store, catalog, tmp_path)
    assert crm.violations == []
