"""Gives a database a past: random quotes, and copies of the rows that real conversations have left in it."""

import os
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import cache
from itertools import islice
from pathlib import Path

from benchmarks import samples
from benchmarks.clients import CROWD, ID_RANGE
from benchmarks.rig import ADMIN
from bot.storage.database import FILE_NAME
from bot.storage.packing import pack
from bot.storage.timers import TimerKind
from dialogs.estimate import Estimate
from pricing.money import to_kopecks

QUOTES_A_LEAD = 10
# With its share of the other tables, and of the write-ahead log.
BYTES_A_QUOTE = 1500

# Not the seed that the dictionary was trained with.
SEED = 1

_QUOTES_A_CLIENT = 5
# Each row is packed alone, so a repeat is no smaller than the first.
_DISTINCT_QUOTES = 997
# Above the ids of the people and messages of real conversations.
_FIRST_ID = 100_000
# Short of the year after which data expires.
_DAYS = 300
# When timers are due. A benchmark that moves the clock forward would set off months of them at once.
_FAR_AHEAD = "strftime('%s', 'now', '+1 year') + n"
# It bounds the write-ahead log.
_QUOTES_A_COMMIT = 20_000

# `past` has a row for each quote to add. Its `model` is the real conversation to copy.
_PAST = f"""
    CREATE TEMP TABLE past AS
    WITH RECURSIVE numbers (n) AS (SELECT :first UNION ALL SELECT n + 1 FROM numbers WHERE n < :last)
    SELECT n, 1 + n / {QUOTES_A_LEAD} % :models AS model, {_FIRST_ID} + n * 7919 % :clients AS client,
        2 + n * 7919 % :clients * ({ID_RANGE // 2} / :clients) * 2 AS account,
        strftime('%Y-%m-%dT%H:%M:%S+00:00', julianday() - {_DAYS} * (1 - 1.0 * n / :quotes)) AS at,
        n % {QUOTES_A_LEAD} = 0 AS has_lead, n % {QUOTES_A_LEAD} = 0 AND :copies AS is_copy
    FROM numbers
"""
_COPIES = (
    f"""INSERT INTO quotes (id, token, owner_id, created_at, valid_until, total, pinned, estimate)
    SELECT n, hex(randomblob(11)), client, at, date(at, '+14 days'),
        iif(is_copy, quotes.total, pool.total), has_lead, iif(is_copy, quotes.estimate, pool.estimate)
    FROM past CROSS JOIN quotes ON id = (SELECT quote_id FROM leads WHERE id = model)
    CROSS JOIN pool ON pool.rowid = 1 + n % {_DISTINCT_QUOTES}""",
    "INSERT OR IGNORE INTO people SELECT client, strftime('%s', at) FROM past",
    """INSERT OR IGNORE INTO identities (channel, external_id, person_id)
    SELECT 'telegram', account, client FROM past""",
    "INSERT OR IGNORE INTO cards SELECT 'telegram', account, n, 1 FROM past",
    """INSERT OR IGNORE INTO conversations (person_id, dialog, language, active_at)
    SELECT client, dialog, language, strftime('%s', at)
    FROM past CROSS JOIN conversations ON person_id = (SELECT client_id FROM leads WHERE id = model)""",
    """INSERT INTO leads (created_at, updated_at, status, client_id, name, phone, phone_verified, quote_id,
        tariff, tariff_version, total, consent_version, consent_at, agent_id)
    SELECT at, at, iif(n % 7 = 0, 'in_work', iif(n % 3, 'lost', 'won')), client, 'Клиент ' || account,
        '+7926' || (1000000 + n), n % 4 = 0, n, tariff, tariff_version, total, consent_version, at,
        (SELECT person_id FROM staff WHERE is_admin)
    FROM past CROSS JOIN leads ON id = model WHERE has_lead""",
    """INSERT INTO lead_events (lead_id, at, kind, agent_id)
    SELECT leads.id, at, value, agent_id FROM past CROSS JOIN leads ON quote_id = n
    CROSS JOIN json_each(json_array('created', 'taken', iif(status = 'in_work', 'note', status)))""",
    f"""INSERT INTO messages (id, channel, chat, external_id, view)
    SELECT {_FIRST_ID} + n, 'telegram', {ADMIN}, -n, 'desk:card:' || id
    FROM past CROSS JOIN leads ON quote_id = n""",
    f"""INSERT INTO mentions (message_id, lead_id, person_id)
    SELECT {_FIRST_ID} + n, iif(value, leads.id, NULL), iif(value, NULL, agent_id)
    FROM past CROSS JOIN leads ON quote_id = n CROSS JOIN json_each('[1, 0]')""",
    # A won lead has a policy, and a timer for its renewal.
    """INSERT INTO policies (lead_id, number, first_day, last_day, premium, commission)
    SELECT id, 'АВ-' || n, date(at, '+1 day'), date(at, '+1 year'), total, total / 5
    FROM past CROSS JOIN leads ON quote_id = n WHERE status = 'won'""",
    """UPDATE leads SET covered_until = date(created_at, '+1 year', '+2 days')
    WHERE quote_id IN (SELECT n FROM past) AND +status = 'won'""",
    f"""INSERT INTO timers (kind, subject_id, due_at, lead_id)
    SELECT '{TimerKind.RENEWAL}', id, {_FAR_AHEAD}, id
    FROM past CROSS JOIN leads ON quote_id = n WHERE status = 'won'""",
    # One in work has a call planned.
    f"""INSERT INTO call_backs SELECT id, {_FAR_AHEAD}, 0
    FROM past CROSS JOIN leads ON quote_id = n WHERE status = 'in_work'""",
    f"""INSERT INTO timers (kind, subject_id, due_at, lead_id)
    SELECT '{TimerKind.CALL_BACK}', id, due_at, id
    FROM past CROSS JOIN leads ON quote_id = n CROSS JOIN call_backs ON lead_id = id""",
    # About as many as three days of such traffic leave.
    "INSERT INTO seen_events SELECT 'telegram', -n, strftime('%s') FROM past WHERE has_lead",
    "DROP TABLE past",
)


# The totals and stored estimates that quotes are drawn from.
Pool = list[tuple[int | None, bytes]]


def make_pool(estimates: Iterator[Estimate], packer: Callable[[bytes], bytes] = pack) -> Pool:
    return [
        (to_kopecks(best.total) if (best := x.offer()) else None, packer(x.to_json().encode()))
        for x in islice(estimates, _DISTINCT_QUOTES)
    ]


@cache
def _usual_pool() -> Pool:
    return make_pool(samples.under_packaged_tariffs(SEED))


def add_history(folder: Path, quotes: int, pool: Pool | None = None) -> None:
    """Brings the number of quotes to `quotes`. The bot may be running, but must be idle.

    A lead's quote is a real conversation's. With a `pool` every quote is from it, and fits no lead.
    """
    with closing(sqlite3.connect(folder / FILE_NAME)) as db:
        db.executescript("PRAGMA synchronous = OFF; PRAGMA cache_size = -200000")
        with db:
            db.execute("CREATE TEMP TABLE pool (total, estimate)")
            db.executemany("INSERT INTO pool VALUES (?, ?)", pool or _usual_pool())
        [(models, held, last_id)] = db.execute(
            f"SELECT (SELECT min(count(*), {CROWD}) FROM leads), count(*), max(id) FROM quotes"
        )
        end = last_id + quotes - held
        sizes = {
            "models": models,
            "quotes": end,
            "clients": quotes // _QUOTES_A_CLIENT + 1,
            "copies": not pool,
        }
        for first in range(last_id + 1, end + 1, _QUOTES_A_COMMIT):
            with db:
                db.execute(_PAST, sizes | {"first": first, "last": min(first + _QUOTES_A_COMMIT - 1, end)})
                for sql in _COPIES:
                    db.execute(sql)
        db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    # Or else the bot's first commits would wait for these writes.
    with (folder / FILE_NAME).open("rb+") as file:
        os.fsync(file.fileno())
