"""Figures for metrics and the doctor. None reads the quotes or scans the leads."""

from typing import NamedTuple

from bot.storage.store import Store


class Gauges(NamedTuple):
    outbox_messages: int
    outbox_oldest_seconds: float
    set_aside_messages: int
    crm_backlog_events: int
    crm_oldest_seconds: float
    untaken_leads: int
    # Ever made, erased ones included.
    leads: int


def read_gauges(store: Store, now: float) -> Gauges:
    [(queued_at, untaken, leads)] = store.db.execute(
        "SELECT (SELECT queued_at FROM outbox ORDER BY id LIMIT 1),"
        " (SELECT count(*) FROM leads WHERE status = 'new'),"
        " (SELECT seq FROM sqlite_sequence WHERE name = 'leads')"
    )
    age = 0 if queued_at is None else max(now - queued_at, 0)
    outbox = store.outbox
    return Gauges(outbox.waiting(), age, outbox.undelivered(), *store.crm.backlog(now), untaken, leads or 0)
