"""The largest list of policies: how long it is read, and how long a step of loading holds the event loop."""

import json
import time
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.figures import Figure, table
from bot.policy_lists import applying
from bot.policy_lists.limits import MAX_POLICIES
from bot.policy_lists.planning import plan_load
from bot.policy_lists.sheets import sheets_of
from bot.policy_lists.wording import proposal_of
from bot.storage import Store
from bot.storage.opening import open_store
from bot.storage.policy_loads import LoadProposal
from dialogs.texts import texts

REACH_MS = 50


def measure(quick: bool) -> list[Figure]:
    """Load lists into one database, and time the last in CPU time."""
    lists, now = 2 if quick else 20, datetime.now(UTC)
    with TemporaryDirectory(prefix="bench-") as folder, open_store(Path(folder)) as store:
        for n in range(lists):
            reading, keeping, pieces = _load(store, _list(n * MAX_POLICIES, now), now)
    longest = max(keeping, *pieces)
    detail = (
        f"{longest:.0f} ms (keeping the preview {keeping:.0f} ms, a piece's median {median(pieces):.0f} ms)"
    )
    name = f"a list of {MAX_POLICIES:,} policies that makes {lists * MAX_POLICIES:,}"
    return [
        Figure(f"A worker's reading of {name}", f"{reading / 1000:.1f} s"),
        Figure("The longest step of its loading", detail, f"< {REACH_MS} ms", longest < REACH_MS),
    ]


def _load(store: Store, content: bytes, now: datetime) -> tuple[float, float, list[float]]:
    def timed(work: Callable[[], object]) -> float:
        began = time.process_time()
        with store.transaction():
            work()
        return (time.process_time() - began) * 1000

    began, loads = time.process_time(), store.policy_loads
    output = json.dumps(proposal_of(texts("ru"), plan_load(sheets_of(content), store, now.date(), 365)))
    reading = (time.process_time() - began) * 1000
    keeping = timed(lambda: loads.add(None, LoadProposal(*json.loads(output)), now.timestamp()))
    [load] = loads.proposed()
    assert load.planned == MAX_POLICIES
    timed(lambda: applying.confirm(store, load))
    pieces = []
    while running := loads.running():
        pieces.append(timed(partial(applying.apply_piece, store, running, now)))
    return reading, keeping, pieces


def _list(first: int, now: datetime) -> bytes:
    rows = (
        f"SYS-{n:07};Иванова Анна {n};+7926{1234567 + n * 10};"
        f"РЕСО;{now + timedelta(n % 365):%d.%m.%Y};{9000 + n},50"
        for n in range(first, first + MAX_POLICIES)
    )
    return "\n".join(["Полис;Клиент;Телефон;СК;Окончание;Премия", *rows]).encode()


if __name__ == "__main__":
    print(table(measure(quick=False)))
