"""The longest stall of the bot's event loop, over the costliest things that it does on the large database."""

import asyncio
import sys
from collections.abc import Awaitable, Callable
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks import database, watched_bot
from benchmarks.clients import CROWD, NEW_IDS, Person
from benchmarks.figures import Figure, table
from benchmarks.history import add_history
from benchmarks.phrases import costly_messages
from benchmarks.rig import ADMIN, Rig, our_bot
from benchmarks.rounds import conversations
from benchmarks.watched_bot import Stall
from bot.agency.people import Identity
from bot.storage import read_store
from bot.storage.database import FILE_NAME, reader

KEY = "longest_stall_ms"
REACH_MS = 50
ITEMS = 50

_ROUNDS = 3
_RETENTION_RUNS = 15
# Each query, and the leads that it must find, said without the bot's own way of searching.
_SEARCHES = {
    "клиент 12": "name LIKE 'Клиент %12%'",
    "КЛИЕНТ": "name LIKE 'Клиент%'",
    "к л и е н т": "name LIKE 'Клиент%'",
    "Иванова": "name LIKE '%Иванова%'",
    "10-77": "phone LIKE '%1077%'",
    "8 926": "phone LIKE '%8926%' OR phone LIKE '+7926%'",
}


async def measure(rig: Rig, quick: bool) -> tuple[float, list[Figure]]:
    """The bot must be a watched one. Its data is of no use afterwards."""
    parts: dict[str, Callable[[], Awaitable[None]]] = {
        "the costliest messages": lambda: _send_costly_messages(rig),
        f"a phrase of {ITEMS} items, to its price": lambda: _price_long_phrases(rig, clients),
        f"«Как дешевле» on {ITEMS} items": lambda: _ask_for_cheaper(clients),
        "search": lambda: _search(rig),
        "`/stats`": lambda: _ask_for_stats(rig),
        "retention": lambda: _expire(rig, _RETENTION_RUNS // 3 if quick else _RETENTION_RUNS),
    }
    clients = [Person(rig, next(NEW_IDS)) for _ in range(_ROUNDS)]
    await rig.settle()
    rig.signal(watched_bot.WATCH)
    stalls = {name: await _longest_stall(rig, act) for name, act in parts.items()}
    longest = max(stalls.values()).ms
    return longest, [
        Figure(
            f"`{KEY}`: the event loop's longest stall",
            f"**{longest:.0f} ms**",
            f"≤ {REACH_MS} ms",
            longest <= REACH_MS,
        ),
        *(Figure(f"… in {name}", f"{x.ms:.0f} ms ({x.cpu_ms:.0f} ms of CPU)") for name, x in stalls.items()),
    ]


async def _longest_stall(rig: Rig, act: Callable[[], Awaitable[None]]) -> Stall:
    notes = rig.folder / watched_bot.NOTES
    notes.write_text("")
    await act()
    await rig.settle()
    # A stall is noted once it is over.
    await asyncio.sleep(0.1)
    stalls = [Stall(*map(float, line.split())) for line in notes.read_text().splitlines()]
    _check(stalls, "The bot noted no stall, so it is not being watched")
    return max(stalls)


async def _send_costly_messages(rig: Rig) -> None:
    for seed in range(_ROUNDS):
        # Seeds of their own, so that the bot has seen none of these words.
        for text in costly_messages(1000 + seed).values():
            user = rig.api.user(next(NEW_IDS), "Клиент")
            user.send(text)
            await rig.reply(user.id, lambda call: call.method.startswith("send"))
            await rig.settle()


def _long_phrase(seed: int) -> str:
    """It has nearly as many sums as a phrase may, and three tariffs price it."""
    rng = Random(seed)
    buildings = (
        f"{rng.choice(('баня', 'гараж'))} {rng.randrange(300, 990)} тыс стоимостью 1 млн"
        for _ in range(ITEMS - 1)
    )
    risks = "от пожара, залива, кражи, стихии, боя стёкол, терроризма, наезда"
    return f"кирпичный дом 5 млн, {', '.join(buildings)}, {risks}, сигнализация, в рассрочку"


async def _price_long_phrases(rig: Rig, clients: list[Person]) -> None:
    for client in clients:
        await client.send(_long_phrase(client.user.id))
        _check("Как дешевле" in client.card.labels, f"The phrase was not priced: {client.card.text}")
        with read_store(rig.folder) as store:
            assert store
            owner = store.people.find(Identity("telegram", str(client.user.id)))
            [(quote_id,)] = store.db.execute("SELECT id FROM quotes WHERE owner_id = ?", (owner.id,))
            quote = store.quotes.get(quote_id)
        _check(quote and len(quote.estimate.request.items) == ITEMS, f"The quote has not {ITEMS} items")


async def _ask_for_cheaper(clients: list[Person]) -> None:
    for client in clients:
        await client.tap("Как дешевле")
        _check("дешевле на" in client.card.text, f"No saving was shown: {client.card.text}")


async def _search(rig: Rig) -> None:
    admin = Person(rig, ADMIN)
    for query, condition in _SEARCHES.items():
        count = _count(rig, f"leads WHERE {condition}")
        for _ in range(_ROUNDS):
            await admin.send(f"/leads {query}")
            lines = ["".join(line.split()) for line in admin.card.text.splitlines()]
            expected = f"Всего:{count}" if count else "Такихзаявокнет."
            _check(expected in lines, f"«{query}» should find {count} leads: {admin.card.text}")


async def _ask_for_stats(rig: Rig) -> None:
    admin = Person(rig, ADMIN)
    await admin.send("/stats")
    before = len(admin.user.files)
    admin.user.tap_data(admin.card, "stats:0")
    await rig.reply(ADMIN, lambda _: len(admin.user.files) == before + 2)
    _check(all(x.content.startswith(b"\x89PNG") for x in admin.user.files[before:]), "No chart was drawn")


async def _expire(rig: Rig, runs: int) -> None:
    """The clock goes forward, so that nearly half of the data is past retention at once."""
    tables = ("quotes WHERE owner_id != 0", "conversations", "seen_events", "leads WHERE phone IS NOT NULL")
    before = [_count(rig, x) for x in tables]
    rig.signal(watched_bot.SKIP_AHEAD)
    # It runs once a second while there is more to erase.
    async with asyncio.timeout(10 * runs):
        while (rig.folder / "log").read_text().count("Erased personal data (age)") < runs:  # noqa: ASYNC110
            await asyncio.sleep(0.5)
    for name, held in zip(tables, before, strict=True):
        _check(_count(rig, name) <= held - runs, f"Too little was erased from {name}")


def _count(rig: Rig, rows: str) -> int:
    with reader(rig.folder / FILE_NAME) as db:
        return int(db.execute(f"SELECT count(*) FROM {rows}").fetchone()[0])


def _check(holds: object, fault: str) -> None:
    if not holds:
        raise AssertionError(fault)


async def _measure_alone(folder: Path, quick: bool) -> list[Figure]:
    async with our_bot(folder / "large", is_watched=True) as rig:
        await rig.started()
        await conversations(rig, CROWD, CROWD)
        await asyncio.to_thread(add_history, rig.folder, database.large_size(quick))
        # Meanwhile the bot loads its dictionary, which is a part of its start.
        await asyncio.sleep(3)
        return (await measure(rig, quick))[1]


if __name__ == "__main__":
    with TemporaryDirectory(prefix="bench-") as scratch:
        print(table(asyncio.run(_measure_alone(Path(scratch), "--quick" in sys.argv))))
