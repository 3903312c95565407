"""Faults put into a bot from the test side, to show that the run finds them."""

import asyncio
from contextlib import asynccontextmanager
from dataclasses import replace

from bot.crm.ledger import Ledger
from bot.crm.syncing import DealCrm
from bot.desk import receipts, relaying, timed_jobs
from bot.desk.workflow import talking
from bot.policy_lists import applying
from bot.runtime.intake import Intake
from bot.runtime.running import Runtime
from bot.storage.erasure import Erasure
from bot.storage.timers import TimerKind

# Time for the confirming request to leave.
HEAD_START = 0.1


def confirm_early():
    """Confirms updates before their commit, as aiogram's own polling does."""
    take, in_order, tasks = Intake.take, asyncio.Lock(), set()

    async def take_later(intake, batch, *cursor):
        await asyncio.sleep(HEAD_START)
        async with in_order:
            while batch:
                batch = await take(intake, batch, *cursor)

    async def return_at_once(intake, batch, *cursor):
        tasks.add(task := asyncio.create_task(take_later(intake, batch, *cursor)))
        task.add_done_callback(tasks.discard)
        return []

    Intake.take = return_at_once


def _twice(function):
    return lambda *args: [function(*args), function(*args)][-1]


def misroute_messages():
    readers = talking.readers
    talking.readers = lambda tx, lead: readers(tx, replace(lead, agent_id=None))


def store_messages_twice():
    talking._record = _twice(talking._record)


def give_no_receipts():
    receipts.RECEIPTS = dict.fromkeys(receipts.RECEIPTS, lambda *_: None)


def remind_twice():
    timed_jobs.HANDLERS[TimerKind.CALL_BACK] = _twice(timed_jobs.HANDLERS[TimerKind.CALL_BACK])


def skip_renewals():
    timed_jobs.HANDLERS[TimerKind.RENEWAL] = lambda *_: None


def load_rows_twice():
    applying._add = _twice(applying._add)


def erase_in_part():
    relaying.withdraw_copies = Erasure.erase_notes = lambda *_: None
    DealCrm._erase = lambda *_: asyncio.sleep(0)


def skip_crm_look_ups():
    Ledger.needs_look_up = lambda *_: False


def wait_for_every_channel():
    offering = Runtime._offering

    @asynccontextmanager
    async def once_all_connect(runtime, channel):
        async with offering(runtime, channel):
            while runtime._alive - runtime._connected.keys():  # noqa: ASYNC110
                await asyncio.sleep(0.01)
            yield

    Runtime._offering = once_all_connect


SABOTAGES = {
    x.__name__.replace("_", "-"): x
    for x in (
        confirm_early,
        misroute_messages,
        store_messages_twice,
        give_no_receipts,
        remind_twice,
        skip_renewals,
        load_rows_twice,
        erase_in_part,
        skip_crm_look_ups,
        wait_for_every_channel,
    )
}
