"""Puts a bot on the run's clocks, and lifts the limits that days of work done in a minute would meet."""

import asyncio
import json
from functools import partial
from pathlib import Path

from bot.app import service
from bot.crm import connecting, delivery
from bot.crm.http import JsonClient
from bot.desk.workflow import reminding
from bot.runtime import albums, file_jobs, flood, timers
from tests.soak.clocks import open_clocks
from tests.soak.sabotage import SABOTAGES
from tests.support.forked_workers import forked_python

_OPTIONS = "patching.json"
TICK_SECONDS = 0.05
# Less than the stand-ins take to run a late call, so that a bot which retries too early is caught.
SKIPPED_SECONDS = 30


class SkippingFeeder(delivery.Feeder):
    """Skips time only between calls, so that no call seems to take longer than it did."""

    def startable(self):
        events = super().startable()
        while not (events or self._open_leads) and self._is_waiting_briefly():
            self._clock.move(SKIPPED_SECONDS)
            events = super().startable()
        return events

    def _is_waiting_briefly(self):
        soon = self._clock() + delivery.LONGEST_DELAY
        return self._queue.due(self._name, soon, 1) and not self._queue.hold(self._name)


def prepare(folder, sabotage):
    """In the run's process. A worker that took seconds to start would never live to read a list."""
    *python, _ = forked_python("")
    (folder / _OPTIONS).write_text(json.dumps({"python": python, "sabotage": sabotage}))


def apply():
    """In each bot's process."""
    options = json.loads(Path(_OPTIONS).read_text(encoding="utf-8"))
    agency_clock, crm_clocks = open_clocks(Path.cwd())

    async def feed_each(addresses, store, _, *rest):
        feed = connecting.feed_destinations
        await asyncio.gather(*(feed([x], store, crm_clocks[x.name], *rest) for x in addresses))

    service.serve = partial(service.serve, clock=agency_clock)
    service.feed_destinations = feed_each
    connecting.Feeder = SkippingFeeder
    connecting.JsonClient = lambda http, clock: JsonClient(http, clock, clock.sleep)
    timers.TICK_SECONDS = delivery.TICK_SECONDS = TICK_SECONDS
    albums.QUIET_SECONDS = 0.3
    reminding.REMINDERS_A_MINUTE = 10**6
    flood.MESSAGES = flood.TAPS = flood.InputRate(10**6, 0.001)
    file_jobs.worker_command = lambda module: (*options["python"], f"from {module} import main; main()")
    for name in options["sabotage"]:
        SABOTAGES[name]()
