"""How long clients wait at Telegram's own rate, while files are being made."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Iterator
from itertools import count
from statistics import median, quantiles

from benchmarks.clients import CROWD, NEW_IDS, Applicant, Person, in_turns
from benchmarks.figures import Figure
from benchmarks.rig import ADMIN, Rig
from bot.storage import read_store
from bot.storage.gauges import read_gauges

TAPS_A_SECOND = 30
REACH_MS = 100


async def measure(rig: Rig, quick: bool) -> list[Figure]:
    """An export of every lead and a PDF are each asked for again as soon as they arrive."""
    admin, reader = Person(rig, ADMIN), Applicant(rig, next(NEW_IDS))
    await reader.reach_result()
    await admin.send("/export")
    formats, began = admin.card, time.perf_counter()
    slots = count(began, 1 / TAPS_A_SECOND)
    applicants: list[Applicant] = []

    async def export() -> None:
        admin.user.tap_data(formats, "export:csv")
        await rig.reply(ADMIN, lambda call: call.method == "sendDocument")

    async def pace() -> None:
        await asyncio.sleep(next(slots) - time.perf_counter())

    def talks() -> Iterator[Awaitable[None]]:
        while not exports.done():
            applicants.append(Applicant(rig, next(NEW_IDS), pace))
            yield applicants[-1].apply()

    async with asyncio.TaskGroup() as tasks:
        exports = tasks.create_task(
            _repeat(export, lambda: time.perf_counter() - began < (4 if quick else 20))
        )
        tasks.create_task(_repeat(lambda: reader.tap("PDF"), lambda: not exports.done()))
        # Few enough that conversations reach their leads meanwhile.
        tasks.create_task(in_turns(talks(), CROWD // 8))
        await exports
        waits = [1000 * wait for applicant in applicants for wait in applicant.waits]
        rate = len(waits) / (time.perf_counter() - began)
    await rig.settle()
    for applicant in applicants:
        applicant.check_lead()
    if not (reader.user.files and all(file.content.startswith(b"%PDF") for file in reader.user.files)):
        raise AssertionError("No PDF was made")
    with read_store(rig.folder) as store:
        assert store
        leads = read_gauges(store, time.time()).leads
    p99 = quantiles(waits, n=100, method="inclusive")[-1]
    name = (
        f"p99 from update to reply at {rate:.0f} taps a second, during PDFs and an export of {leads:,} leads"
    )
    measured = f"{p99:.0f} ms (median {median(waits):.0f} ms, {len(waits)} taps)"
    return [Figure(name, measured, f"< {REACH_MS} ms", p99 < REACH_MS)]


async def _repeat(work: Callable[[], Awaitable[None]], goes_on: Callable[[], bool]) -> None:
    while goes_on():
        await work()
