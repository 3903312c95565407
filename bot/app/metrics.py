"""The Prometheus metrics, worked out only when they are asked for."""

import logging
import sqlite3
from collections.abc import Callable, Iterator, Mapping
from itertools import accumulate

from prometheus_client import ProcessCollector
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily, Metric
from prometheus_client.registry import Collector

from bot.runtime.vitals import LATENCY_BOUNDS, Vitals
from bot.storage import Store
from bot.storage.gauges import read_gauges

_GAUGES = {
    "outbox_messages": "Messages and other calls that are committed and not yet sent",
    "outbox_oldest_seconds": "Age of the oldest of them",
    "set_aside_messages": "Messages kept because they could never be delivered",
    "crm_backlog_events": "Events that the CRM has yet to take",
    "crm_oldest_seconds": "Age of the oldest of those events",
    "untaken_leads": "Leads that nobody has taken",
}


class Metrics(Collector):
    def __init__(self, vitals: Vitals, store: Store, clock: Callable[[], float]) -> None:
        self._vitals = vitals
        self._store = store
        self._clock = clock
        self._process = ProcessCollector(registry=None)

    def collect(self) -> Iterator[Metric]:
        vitals = self._vitals
        yield GaugeMetricFamily("quotebot_healthy", "1 while /health answers 200", int(not vitals.faults()))
        yield _by_channel("channel_up", "1 while the channel receives", vitals.channels())
        yield CounterMetricFamily(
            "quotebot_updates", "Updates taken, repeats included", sum(vitals.latencies)
        )
        yield HistogramMetricFamily(
            "quotebot_update_commit_seconds",
            "From the arrival of an update's batch to its commit",
            list(zip([*map(str, LATENCY_BOUNDS), "+Inf"], accumulate(vitals.latencies), strict=True)),
            vitals.latency_sum,
        )
        yield CounterMetricFamily("quotebot_errors", "Errors logged", vitals.logged[logging.ERROR])
        yield CounterMetricFamily(
            "quotebot_warnings", "Retries and other warnings", vitals.logged[logging.WARNING]
        )
        yield from self._process.collect()
        try:
            gauges = read_gauges(self._store, self._clock())
            waiting = {name: self._store.outbox.waiting(name) for name in vitals.channels()}
        except sqlite3.Error:
            # The rest is needed most when the disk is out.
            return
        yield _by_channel("channel_outbox_messages", "Messages that wait for the channel", waiting)
        yield CounterMetricFamily("quotebot_leads", "Leads ever made", gauges.leads)
        for name, meaning in _GAUGES.items():
            yield GaugeMetricFamily(f"quotebot_{name}", meaning, getattr(gauges, name))


def _by_channel(name: str, meaning: str, values: Mapping[str, int]) -> Metric:
    family = GaugeMetricFamily(f"quotebot_{name}", meaning, labels=["channel"])
    for channel, value in values.items():
        family.add_metric([channel], int(value))
    return family
