"""One fault run. The seed fixes the people and the plan of faults; the timing is the machine's."""

import asyncio
import os
import signal
import time
from collections import Counter
from pathlib import Path
from random import Random

from bot.storage import open_store, read_store
from bot.tryout.standin import StandIn
from tests.soak.network import Network
from tests.soak.people import LOOK_SECONDS, Applicant, Colleague
from tests.soak.verdict import findings
from tests.support.process import BotProcess

ADMIN, AGENTS = 1, (2, 3)
CLIENTS_A_SECOND = 20
FAULTY_SHARE = 0.08
# With nothing to fetch or send for this long, whoever still waits will wait for ever.
QUIET_SECONDS = 3
LONGEST_STANDSTILL = 180
UNPARSABLE = {"message": {"text": "no chat, no date, no id"}}


class SabotagedBot(BotProcess):
    def __init__(self, *args, **settings):
        super().__init__(*args, **settings)
        self._environment["PYTHONPATH"] += f"{os.pathsep}{Path(__file__).with_name('sabotage')}"


class Run:
    def __init__(self, folder, seed, clients, *, stops, stall_seconds, sabotage=False):
        self.counts = Counter()
        self._rng = Random(seed)
        self._api = api = StandIn("123456:TEST-secret-of-the-stand-in-bot")
        self._network = Network(self._branch(), self.counts, FAULTY_SHARE, stall_seconds)
        api.app.middlewares.append(self._network.middleware)
        self._applicants = [Applicant(api, x, self._branch(), self.counts) for x in range(clients)]
        self._colleagues = [Colleague(api, x, self._branch(), 0.2 * (x != ADMIN)) for x in (ADMIN, *AGENTS)]
        self._folder = folder
        self._bot_type = SabotagedBot if sabotage else BotProcess
        # Each stop comes when the clients together have taken so many steps.
        steps = sum(len(applicant.steps) for applicant in self._applicants)
        self._stops = sorted(self._rng.sample(range(2 * clients, steps - clients), stops))

    def _branch(self):
        return Random(self._rng.random())

    def _steps_done(self):
        return sum(applicant.steps_done for applicant in self._applicants)

    async def findings(self):
        async with self._api as api:
            bot = self._bot_type(api, self._folder, admins=ADMIN, send_rate=0)
            with open_store(bot.data_dir) as store, store.transaction():
                for agent in AGENTS:
                    store.staff.note(agent, f"Сотрудник{agent}")
                    store.staff.set_agent(agent, True)
            async with bot:
                found = [fault async for fault in self._drive(bot)]
            found += [f"the log has: {line}" for line in bot.log.splitlines() if _is_alarming(line)]
            with read_store(bot.data_dir) as store:
                return [*found, *findings(store, self._applicants, self._colleagues)]

    async def _drive(self, bot):
        await bot.until(lambda: any(call.method == "getMe" for call in self._api.calls))
        tasks = [asyncio.create_task(x.apply(n / CLIENTS_A_SECOND)) for n, x in enumerate(self._applicants)]
        tasks.append(asyncio.create_task(self._meddle(self._branch())))
        try:
            for number, steps in enumerate(self._stops):
                if await self._until(bot, lambda steps=steps: self._steps_done() >= steps):
                    await asyncio.sleep(self._rng.uniform(0, 0.1))
                    sent = signal.SIGTERM if number % 2 else signal.SIGKILL
                    self.counts[sent.name] += 1
                    if (status := await bot.stop(sent)) and sent == signal.SIGTERM:
                        yield f"SIGTERM ended the bot with status {status}"
                    await bot.start()
            await self._until(bot, lambda: all(task.done() for task in tasks[:-1]))
            tasks[-1].cancel()
            self._network.share = 0
            await self._until(bot, lambda: False, quiet_seconds=0.3)
        finally:
            for task in tasks:
                if not task.cancel() and not task.cancelled():
                    task.result()

    async def _until(self, bot, condition, quiet_seconds=QUIET_SECONDS):
        """False if everything came to rest first."""
        steps, moved_at, busy_at = None, 0, 0
        with read_store(bot.data_dir) as store:
            while not condition():
                bot.check_running()
                for colleague in self._colleagues:
                    colleague.read()
                now = time.monotonic()
                if steps != (steps := self._steps_done()):
                    moved_at = busy_at = now
                if self._api.pending_updates or store.outbox.waiting():
                    busy_at = now
                if now - busy_at > quiet_seconds or now - moved_at > LONGEST_STANDSTILL:
                    return False
                await asyncio.sleep(LOOK_SECONDS)
        return True

    async def _meddle(self, rng):
        """Repeats updates and adds unparsable ones, for as long as the clients move."""
        while True:
            steps = self._steps_done()
            await asyncio.sleep(rng.uniform(0, 0.3))
            if steps != self._steps_done():
                self._api.redeliver(rng.choice(self._api.updates))
                self.counts["repeated"] += 1
                if self.counts["repeated"] % 10 == 1:
                    self._api.push(UNPARSABLE)
                    self.counts["unparsable"] += 1


def _is_alarming(line):
    return (
        "Traceback" in line or "TEST-secret" in line or ("ERROR" in line and "could not be read" not in line)
    )
