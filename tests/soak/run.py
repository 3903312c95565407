"""One fault run. The seed fixes the people and the plan of faults; the timing is the machine's."""

import asyncio
import re
import signal
import socket
import sys
import time
from collections import Counter
from contextlib import contextmanager
from dataclasses import dataclass
from random import Random
from unittest import mock

from bot.storage import read_store
from bot.tryout.standin import StandIn
from tests.soak import patching
from tests.soak.arrivals import Arrivals
from tests.soak.clocks import open_clocks
from tests.soak.crms import Crms
from tests.soak.network import Network
from tests.soak.people import LOOK_SECONDS, Colleague
from tests.soak.rates import RateWatch
from tests.soak.stories import DAYS_TO_RENEWALS, PARTS, ListLoading
from tests.soak.verdict import Verdict
from tests.support.process import ForkedBot

ADMIN, AGENTS = 1, (2, 3)
# A little under the mean of the clients' parts.
STEPS_A_CLIENT = 16
# The clock jumps to when the calls are due, and then to the renewals. One kill in five comes after a jump.
JUMP_DAYS = (1, DAYS_TO_RENEWALS - 1)
KILLS_TO_ONE_AFTER_A_JUMP = 5
# So many clients more than the next stop needs are let in, which keeps work in flight for it.
CLIENTS_AHEAD = 4
# At real rates a member of staff gets one message a second. With more clients under way, or more messages
# waiting, an announcement would be late enough for the bot to take its reader for unreachable.
BACKLOG_AT_REAL_RATES = 30
# With nothing to fetch or send for this long, whoever still waits will wait for ever.
QUIET_SECONDS = 3
LONGEST_STANDSTILL = 180
UNPARSABLE = {"message": {"text": "no chat, no date, no id"}}


@dataclass(frozen=True, kw_only=True)
class Plan:
    seed: int = 1
    mode: str
    real_rates: bool
    # More come if the stops outlast them.
    clients: int
    kills: int
    terminations: int
    stall_seconds: float
    faulty_share: float = 0.08
    # Keys of SABOTAGES.
    sabotage: tuple = ()


class Run:
    def __init__(self, server, folder, plan):
        self.counts, self.rates, self.applicants = Counter(), RateWatch(), []
        self._server, self._folder, self._plan = server, folder, plan
        self._rng, self._people_rng = Random(plan.seed), Random(-plan.seed - 0.5)
        self._api = api = StandIn("123456:TEST-secret-of-the-stand-in-bot", rate_limits=plan.real_rates)
        self._arrivals = arrivals = Arrivals(api)
        self._network = Network(self._branch(), self.counts, 0, plan.stall_seconds, arrivals.note_lost_reply)
        self._clock, crm_clocks = open_clocks(folder)
        self._crms = Crms(crm_clocks, self._branch(), self.counts)
        api.app.middlewares.append(self._network.middleware)
        api.listeners += [self.rates, arrivals]
        self._colleagues = [Colleague(api, x, self._branch(), 0.2 * (x != ADMIN)) for x in (ADMIN, *AGENTS)]
        self._loading = ListLoading(self._colleagues[0])
        self._late_kills = plan.kills // KILLS_TO_ONE_AFTER_A_JUMP
        # Each other stop comes when the clients together have taken so many steps.
        signals = [signal.SIGKILL] * (plan.kills - self._late_kills) + [signal.SIGTERM] * plan.terminations
        self._rng.shuffle(signals)
        steps = self._rng.choices(range(1, plan.clients * STEPS_A_CLIENT), k=len(signals))
        self._stops = list(zip(sorted(steps), signals, strict=True))
        self._wanted_clients = 0
        self._applying = []

    def _branch(self):
        return Random(self._rng.random())

    def _steps_done(self):
        return sum(applicant.steps_done for applicant in self.applicants)

    def _under_way(self):
        return sum(not task.done() for task in self._applying)

    async def findings(self):
        plan = self._plan
        async with self._api as api, self._crms.serving() as crm_settings:
            # Staff come back to a lead's messages however many have come since.
            with _reserved_port() as port, mock.patch("bot.tryout.standin.chats.MAX_MESSAGES", 10**6):
                settings = {"admins": ADMIN, **crm_settings, **({} if plan.real_rates else {"send_rate": 0})}
                settings |= _webhook_settings(port) if plan.mode == "webhook" else {}
                patching.prepare(self._folder, plan.sabotage)
                self._bot = ForkedBot(self._server, api, self._folder, patching.__name__, **settings)
                async with self._bot:
                    await self._invite_agents()
                    found = [fault async for fault in self._drive()]
            if bool(api.webhook.answers[200]) != (plan.mode == "webhook"):
                found.append(f"the webhook's answers were {dict(api.webhook.answers)} in {plan.mode} mode")
            verdict = Verdict(self._bot, self._arrivals, self._colleagues)
            found += verdict.findings(self.applicants, self._loading, self._crms)
            return [*found, *self.rates.findings()]

    async def _invite_agents(self):
        admin, *agents = (colleague.user for colleague in self._colleagues)

        def invitations():
            return re.findall(r"\?start=(inv_[\w-]+)", " ".join(x.text for x in admin.messages))

        for count, agent in enumerate(agents, 1):
            admin.send("/invite")
            await self._bot.until(lambda count=count: len(invitations()) == count)
            agent.send(f"/start {invitations()[-1]}")
            await self._bot.until(lambda agent=agent: agent.last)

    async def _drive(self):
        self._network.share = self._crms.share = self._plan.faulty_share
        loading = asyncio.create_task(self._loading.play())
        meddling = asyncio.create_task(self._meddle(self._branch()))
        try:
            # Reading a list may take longer than a bot lives. So the stops begin as the first one is loaded.
            self._wanted_clients = min(CLIENTS_AHEAD, self._plan.clients)
            with read_store(self._bot.data_dir) as self._store:
                await self._until(lambda: self._loading.steps_done)
            for steps, stop_signal in self._stops:
                self._wanted_clients = min(steps // STEPS_A_CLIENT + CLIENTS_AHEAD, self._plan.clients)
                if (status := await self._stop_amid_work(steps, stop_signal)) is None:
                    yield f"the run stood still before step {steps}"
                    break
                if status != (0 if stop_signal == signal.SIGTERM else -signal.SIGKILL):
                    yield f"{stop_signal.name} ended the bot with status {status}"
                await self._restart()
            self._wanted_clients = self._plan.clients
            with read_store(self._bot.data_dir) as self._store:
                await self._until(
                    lambda: (
                        len(self.applicants) >= self._plan.clients
                        and not self._under_way()
                        and loading.done()
                    )
                )
            meddling.cancel()
            await self._pass_days()
        finally:
            for task in (meddling, loading, *self._applying):
                if not task.cancel() and not task.cancelled():
                    task.result()

    async def _restart(self):
        # The stand-in may yet have to read the last calls of the bot that is gone.
        await asyncio.sleep(0.02)
        self._arrivals.note_stop()
        self.rates.note_start()
        await self._bot.start()

    async def _pass_days(self):
        """The clock jumps only at rest, or else the bot would take a call under way for a very slow one."""
        for number, days in enumerate(JUMP_DAYS):
            await self._come_to_rest()
            self._clock.move(days * 86400)
            for _ in range(number, self._late_kills, len(JUMP_DAYS)):
                with read_store(self._bot.data_dir) as self._store:
                    sent = self.rates.sent
                    await self._until(lambda sent=sent: self.rates.sent > sent, quiet_seconds=0.3)
                    await self._stop(signal.SIGKILL)
                await self._restart()
        await self._come_to_rest()

    async def _come_to_rest(self):
        with read_store(self._bot.data_dir) as self._store:
            await self._until(lambda: False, quiet_seconds=0.1)

    async def _stop_amid_work(self, steps, stop_signal):
        """Returns the bot's exit status, or None if the clients never got that far."""
        # It is closed while no bot runs, so that the next one has to recover the write-ahead log.
        with read_store(self._bot.data_dir) as self._store:
            sent, began = self.rates.sent, time.monotonic()
            # A stall may keep a process from ever sending, and that is a moment for a kill too.
            await self._until(lambda: self.rates.sent > sent or time.monotonic() > began + 1, keep_busy=True)
            if not await self._until(lambda: self._steps_done() >= steps, keep_busy=True):
                return None
            await asyncio.sleep(self._rng.uniform(0, 0.15))
            # Work that is noticed has only just begun, so the stop comes a little way into it.
            while not self._is_working():
                if not await self._until(self._is_working, keep_busy=True):
                    return None
                await asyncio.sleep(self._rng.uniform(0, 0.01))
            return await self._stop(stop_signal)

    async def _stop(self, stop_signal):
        self.counts[stop_signal.name] += 1
        self.counts["stopped with updates unconfirmed"] += bool(self._api.pending_updates)
        self.counts["stopped with messages unsent"] += bool(self._store.outbox.waiting())
        self.counts["stopped with CRM events unsent"] += bool(self._store.crm.events_waiting())
        return await self._bot.stop(stop_signal)

    def _is_working(self):
        store = self._store
        return bool(
            self._api.pending_updates
            or store.outbox.waiting()
            or store.crm.events_waiting()
            or store.timers.due(self._clock(), 1)
        )

    async def _until(self, condition, *, keep_busy=False, quiet_seconds=QUIET_SECONDS):
        """Lets clients in and staff read while it waits. False if everything came to rest first."""
        progress, moved_at, busy_at, looked_at = None, 0, 0, 0
        while not condition():
            if (now := time.monotonic()) - looked_at >= LOOK_SECONDS:
                looked_at = now
                self._bot.check_running()
                self._let_client_in(keep_busy)
                for colleague in self._colleagues:
                    colleague.read()
                if progress != (progress := (self._steps_done(), self.rates.sent)):
                    moved_at = busy_at = now
                if self._is_working():
                    busy_at = now
                if now - busy_at > quiet_seconds or now - moved_at > LONGEST_STANDSTILL:
                    return False
            await asyncio.sleep(0.004)
        return True

    def _let_client_in(self, keep_busy):
        under_way = self._under_way()
        if self._plan.real_rates and max(under_way, self._store.outbox.waiting()) >= BACKLOG_AT_REAL_RATES:
            return
        if len(self.applicants) < self._wanted_clients or (keep_busy and not under_way):
            rng = Random(self._people_rng.random())
            number = len(self.applicants)
            part = PARTS[number % len(PARTS)]
            self.applicants.append(part(self._api, number, rng, self.counts, self._colleagues))
            self._applying.append(asyncio.create_task(self.applicants[-1].play()))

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


def _webhook_settings(port):
    return {
        "webhook_url": f"http://127.0.0.1:{port}/hook",
        "webhook_listen": port,
        "webhook_secret": "w" * 16,
    }


@contextmanager
def _reserved_port():
    """A free port. Linux lets it stay bound beside the bot, so that nothing takes it between two bots."""
    with socket.socket() as holder:
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind(("127.0.0.1", 0))
        port = holder.getsockname()[1]
        if sys.platform != "linux":
            holder.close()
        yield port
