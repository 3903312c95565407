"""One round of load on one bot, and what it cost."""

import time
from collections.abc import Awaitable, Sequence
from itertools import islice
from statistics import fmean
from typing import NamedTuple

from benchmarks.clients import NEW_IDS, Applicant, Person, in_turns
from benchmarks.rig import Rig

_BARE_TAPS = [f"Вариант {number}" for number in range(1, 7)] * 2


class Round(NamedTuple):
    """Means over its updates."""

    cpu_ms: float
    wait_ms: float
    per_second: float


async def conversations(rig: Rig, count: int, at_once: int) -> Round:
    applicants = [Applicant(rig, user_id) for user_id in islice(NEW_IDS, count)]
    measured = await _measured(rig, applicants, [x.apply() for x in applicants], at_once)
    for applicant in applicants:
        applicant.check_lead()
    return measured


async def bare_taps(rig: Rig, count: int, at_once: int) -> Round:
    """As many taps as `count` conversations have updates. Sending the cards is not counted."""
    people = [Person(rig, user_id) for user_id in islice(NEW_IDS, count)]
    await _measured(rig, people, [x.send("/start") for x in people], at_once)
    return await _measured(rig, people, [x.tap(*_BARE_TAPS) for x in people], at_once)


async def _measured(
    rig: Rig, people: Sequence[Person], talks: Sequence[Awaitable[None]], at_once: int
) -> Round:
    for person in people:
        person.waits.clear()
    cpu, began = rig.cpu_seconds(), time.perf_counter()
    await in_turns(iter(talks), at_once)
    await rig.settle()
    cpu, seconds = rig.cpu_seconds() - cpu, time.perf_counter() - began
    if unanswered := sum(len(person.user.unanswered_taps) for person in people):
        raise AssertionError(f"{unanswered} taps were not answered")
    waits = [wait for person in people for wait in person.waits]
    return Round(1000 * cpu / len(waits), 1000 * fmean(waits), len(waits) / seconds)
