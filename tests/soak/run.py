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
from functools import partial
from random import Random
from unittest import mock

from bot.storage import read_store
from bot.tryout.standin import StandIn
from tests.soak import patching
from tests.soak.arrivals import Arrivals
from tests.soak.clocks import open_clocks
from tests.soak.crms import Crms
from tests.soak.network import MAX_TOO_MANY, Network
from tests.soak.people import LOOK_SECONDS, Applicant, Colleague
from tests.soak.rates import MaxRateWatch, RateWatch
from tests.soak.stories import CHANNELS, DAYS_TO_RENEWALS, PARTS, ListLoading
from tests.soak.verdict import Verdict
from tests.soak.visitors import Site
from tests.support.max import MaxStandIn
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
UNPARSABLE = {
    "telegram": {"message": {"text": "no chat, no date, no id"}},
    "max": {"update_type": "message_created", "timestamp": 1, "message": {"sender": {"name": "no id"}}},
}
MAX_WEBHOOK = "https://bot.example/max"
# While one messenger is down, a step elsewhere must take less than this, and so less than a call's timeout.
HELD_UP_SECONDS = 20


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
    # The clients' channels, in turn. Staff are in Telegram.
    channels: tuple = CHANNELS
    # The messengers that go down for a while, one after another.
    outages: tuple = ()
    # Keys of SABOTAGES.
    sabotage: tuple = ()


class Run:
    def __init__(self, server, folder, plan):
        self.counts, self.rates, self.applicants = Counter(), RateWatch(), []
        self.max_rates = MaxRateWatch()
        self._server, self._folder, self._plan = server, folder, plan
        self._rng, self._people_rng = Random(plan.seed), Random(-plan.seed - 0.5)
        self._api = api = StandIn("123456:TEST-secret-of-the-stand-in-bot", rate_limits=plan.real_rates)
        self._arrivals = arrivals = Arrivals(api, len({"telegram", *plan.channels}))
        self._network = Network(self._branch(), self.counts, 0, plan.stall_seconds, arrivals.note_lost_reply)
        self._max = MaxStandIn("TEST-secret-of-the-stand-in-for-MAX", rate_limits=plan.real_rates)
        self._max_counts = Counter()
        self._max_network = Network(
            self._branch(), self._max_counts, 0, plan.stall_seconds, arrivals.note_lost_reply, MAX_TOO_MANY
        )
        self._max.middlewares.append(self._max_network.middleware)
        self._max.listeners += [partial(arrivals.hear_max, self._max), self.max_rates]
        self._site = Site(self._branch(), self.counts, arrivals, plan.real_rates)
        self._services = {"telegram": api, "max": self._max, "web": self._site}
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
        async with self._api as api, self._max, self._site, self._crms.serving() as crm_settings:
            # Staff come back to a lead's messages however many have come since.
            with (
                _reserved_port() as port,
                _reserved_port() as max_port,
                _reserved_port() as web_port,
                mock.patch("bot.tryout.standin.chats.MAX_MESSAGES", 10**6),
            ):
                settings = {"admins": ADMIN, **crm_settings, **({} if plan.real_rates else {"send_rate": 0})}
                settings |= _webhook_settings(port) if plan.mode == "webhook" else {}
                settings |= self._connect_max(max_port) | self._connect_site(web_port)
                patching.prepare(self._folder, plan.sabotage)
                self._bot = ForkedBot(self._server, api, self._folder, patching.__name__, **settings)
                async with self._bot:
                    await self._invite_agents()
                    found = [fault async for fault in self._drive()]
            self.counts.update({f"MAX {name}": count for name, count in self._max_counts.items()})
            for answers in (api.webhook.answers, Counter(self._max.webhook.statuses)):
                if bool(answers[200]) != (plan.mode == "webhook"):
                    found.append(f"a webhook's answers were {dict(answers)} in {plan.mode} mode")
            found += [f"MAX refused {x.method}: {x.error}" for x in self._max.malformed] + self._site.refusals
            verdict = Verdict(self._bot, self._arrivals, self._colleagues)
            found += verdict.findings(self.applicants, self._loading, self._crms)
            return [*found, *self.rates.findings(), *(f"in MAX, {x}" for x in self.max_rates.findings())]

    def _connect_max(self, port):
        """Returns the bot's settings, as does `_connect_site`."""
        self._max.webhook.route(MAX_WEBHOOK, f"http://127.0.0.1:{port}/max")
        self._max.files.sends_until_ready = 1
        webhook = {"max_webhook_url": MAX_WEBHOOK, "max_webhook_listen": port, "max_webhook_secret": "m" * 16}
        settings = {"max_token": self._max.token, "max_api_url": self._max.url}
        return settings | (webhook if self._plan.mode == "webhook" else {})

    def _connect_site(self, port):
        self._site.url = f"http://127.0.0.1:{port}"
        return {"web_listen": f"127.0.0.1:{port}", "web_proxies": "127.0.0.1"}

    def _set_faulty_share(self, share):
        self._network.share = self._max_network.share = self._site.share = self._crms.share = share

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
        self._set_faulty_share(self._plan.faulty_share)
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
            for channel in self._plan.outages:
                for fault in await self._cut_off(channel):
                    yield fault
            await self._pass_days()
        finally:
            for task in (meddling, loading, *self._applying):
                if not task.cancel() and not task.cancelled():
                    task.result()

    async def _cut_off(self, channel):
        """While the channel answers nothing, a new bot must start and the others' clients reach a lead."""
        network = self._max_network if channel == "max" else self._network
        await self._come_to_rest()
        self._set_faulty_share(0)
        with read_store(self._bot.data_dir) as self._store:
            stranded = self._let_in(Applicant, channel)
            await self._until(lambda: stranded.steps_done >= 3)
            network.is_down = True
            self.counts[f"{channel} down"] += 1
            others = [self._let_in(Applicant, x) for x in self._plan.channels if x != channel]
            wait = partial(self._until, longest_standstill=HELD_UP_SECONDS)
            await wait(lambda: all(x.steps_done >= 4 for x in others))
            held_up = [x for x in others if x.steps_done < 4]
            await self._stop(signal.SIGKILL)
        await self._restart()
        with read_store(self._bot.data_dir) as self._store:
            await wait(lambda: all(x.is_finished for x in others))
            held_up = held_up or [x for x in others if not x.is_finished]
            found = [
                f"{channel} was down, and a client in {x.channel} waited for {x.awaited}" for x in held_up
            ]
            if stranded.is_finished:
                found.append(f"{channel} was meant to be down, and served a client")
            network.is_down = False
            self._set_faulty_share(self._plan.faulty_share)
            await self._until(lambda: not self._under_way())
        return found

    async def _restart(self):
        # The stand-in may yet have to read the last calls of the bot that is gone.
        await asyncio.sleep(0.02)
        self._arrivals.note_stop()
        self.rates.note_start()
        self.max_rates.note_start()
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
        for channel, service in self._services.items():
            self.counts[f"stopped with {channel} updates unconfirmed"] += bool(service.pending_updates)
        self.counts["stopped with messages unsent"] += bool(self._store.outbox.waiting())
        self.counts["stopped with CRM events unsent"] += bool(self._store.crm.events_waiting())
        return await self._bot.stop(stop_signal)

    def _is_working(self):
        store = self._store
        return bool(
            any(service.pending_updates for service in self._services.values())
            or store.outbox.waiting()
            or store.crm.events_waiting()
            or store.timers.due(self._clock(), 1)
        )

    async def _until(
        self,
        condition,
        *,
        keep_busy=False,
        quiet_seconds=QUIET_SECONDS,
        longest_standstill=LONGEST_STANDSTILL,
    ):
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
                if now - busy_at > quiet_seconds or now - moved_at > longest_standstill:
                    return False
            await asyncio.sleep(0.004)
        return True

    def _let_client_in(self, keep_busy):
        under_way = self._under_way()
        if self._plan.real_rates and max(under_way, self._store.outbox.waiting()) >= BACKLOG_AT_REAL_RATES:
            return
        if len(self.applicants) < self._wanted_clients or (keep_busy and not under_way):
            number, channels = len(self.applicants), self._plan.channels
            self._let_in(PARTS[number % len(PARTS)], channels[number % len(channels)])

    def _let_in(self, part, channel):
        rng, number = Random(self._people_rng.random()), len(self.applicants)
        client = part(channel, self._services[channel], number, rng, self.counts, self._colleagues)
        self.applicants.append(client)
        self._applying.append(asyncio.create_task(client.play()))
        return client

    async def _meddle(self, rng):
        """Repeats updates and adds unparsable ones, for as long as the clients move."""
        while True:
            steps = self._steps_done()
            await asyncio.sleep(rng.uniform(0, 0.3))
            if steps != self._steps_done():
                self.counts["repeated"] += 1
                self.counts["unparsable"] += (is_garbled := self.counts["repeated"] % 10 == 1)
                for channel, garbled in UNPARSABLE.items():
                    if updates := (service := self._services[channel]).updates:
                        service.redeliver(rng.choice(updates))
                        if is_garbled:
                            service.push(garbled)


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
