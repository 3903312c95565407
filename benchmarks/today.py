"""The CPU time of /today, from the event to its commit, among 100,000 leads."""

import time
from datetime import UTC, datetime
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.figures import Figure
from bot.agency.people import Identity
from bot.app.settings import Settings
from bot.app.wiring import config_of
from bot.desk.incoming import Account, Incoming
from bot.desk.outgoing import load_screen
from bot.desk.routing import handle
from bot.desk.transaction import BotAccount, Transaction
from bot.storage import Store
from bot.storage.opening import open_store
from dialogs.effects import SaveQuote
from dialogs.estimate import make_estimate
from dialogs.events import Command
from pricing import parse_request
from pricing.build import EXAMPLES, read_sources
from pricing.catalog import Catalog

LEADS = 100_000
REACH_MS = 20

_STAFF = 10
_ROUNDS = 25
_NOW = datetime(2027, 3, 1, 9, tzinfo=UTC)
_REQUEST = {"place": "flat", "items": [{"object": "flat", "sum_insured": "5000000"}]}
# By `kind`, the last three digits of a shuffled number: 500 new leads, 2,500 open renewals, 3,000 more in
# work, and 30,000 policies. Of those in work, 2,000 have a call within ten days, and 500 wait for an answer.
_ROWS = (
    f"""CREATE TEMP TABLE past AS
    WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < {LEADS})
    SELECT n, n * 7919 % 1000 AS kind, 1 + n / 1000 % {_STAFF} AS agent,
        strftime('%Y-%m-%dT%H:%M:%S+00:00', {_NOW.timestamp()} - ({LEADS} - n) * 250, 'unixepoch') AS at
    FROM numbers""",
    """INSERT INTO leads (id, created_at, updated_at, status, name, phone, phone_verified, quote_id, agent_id,
        waiting_since, answered_at)
    SELECT n, at, at, CASE WHEN kind < 10 THEN 'new' WHEN kind < 60 THEN 'in_work'
            WHEN kind < 360 THEN 'won' ELSE 'lost' END,
        'Клиент ' || n, '+7926' || (1000000 + n), 1, 1, iif(kind < 3, NULL, agent),
        iif(kind BETWEEN 45 AND 49, at, NULL), iif(kind % 3, NULL, at)
    FROM past""",
    f"""INSERT INTO policies (lead_id, number, first_day, last_day, premium)
    SELECT n, n, date(at), date('{_NOW.date()}', (iif(kind < 85, n % 30, 30 + n % 330)) || ' days'), 1000000
    FROM past WHERE kind BETWEEN 60 AND 359""",
    "CREATE INDEX temp.past_by_kind ON past (kind, n / 1000)",
    """UPDATE leads SET renews = sold.n FROM past JOIN past AS sold
        ON sold.kind = past.kind + 55 AND sold.n / 1000 = past.n / 1000
    WHERE leads.id = past.n AND past.kind BETWEEN 5 AND 29""",
    f"""INSERT INTO call_backs
    SELECT n, {int(_NOW.timestamp())} + (n % 241 - 24) * 3600, n % 2
    FROM past WHERE kind BETWEEN 30 AND 49""",
)


def _fill(store: Store, catalog: Catalog) -> None:
    for user in range(1, _STAFF + 1):
        store.staff.set_agent(store.people.find_or_add(Identity("telegram", str(user)), 0).id, True)
    store.staff.set_admins([1])
    estimate = make_estimate(parse_request(_REQUEST, catalog), catalog)
    store.quotes.save(SaveQuote(estimate, _NOW.date()), 1, _NOW)
    for sql in _ROWS:
        store.db.execute(sql)


def _milliseconds(tx: Transaction, user: int) -> float:
    identity = Identity("telegram", str(user))
    event = Incoming("", identity.chat, Account(identity, "Агент"), Command("today", ""))
    began = time.process_time()
    with tx.store.transaction():
        handle(tx, event)
    spent = (time.process_time() - began) * 1000
    [(content,)] = tx.store.db.execute("SELECT content FROM outbox WHERE kind = 'screen'")
    if len(load_screen(content).blocks) != 5:
        raise RuntimeError("/today did not show its title and all four sections")
    tx.store.db.execute("DELETE FROM outbox")
    return spent


def measure() -> list[Figure]:
    catalog = Catalog([*read_sources(), *read_sources(EXAMPLES)])
    with TemporaryDirectory(prefix="bench-") as folder, open_store(Path(folder)) as store:
        with store.transaction():
            _fill(store, catalog)
        config = config_of(Settings(_env_file=None, data_dir=Path(folder)))
        tx = Transaction(store, config, BotAccount("1", "bot", ""), catalog, _NOW.astimezone(config.timezone))
        admin, agent = (median(_milliseconds(tx, user) for _ in range(_ROUNDS)) for user in (1, 2))
    measured = f"{admin:.1f} ms for an admin, {agent:.1f} ms for an agent"
    return [
        Figure(f"`/today` with {LEADS:,} leads", measured, f"< {REACH_MS} ms", max(admin, agent) < REACH_MS)
    ]


if __name__ == "__main__":
    for figure in measure():
        print(f"{figure.name}: {figure.measured}")
