"""Clients who go from /start to a lead, each with a sum and facts of their own."""

import asyncio
import json
import time
from collections.abc import Awaitable, Callable, Iterator
from decimal import Decimal
from functools import partial
from random import Random

from benchmarks.rig import Rig
from bot.agency.people import Identity
from bot.storage import read_store
from bot.tryout.standin.chats import Message

# Clients at once, each of whom acts as soon as the bot has replied.
CROWD = 32
# Stored clients have the even ids below this, and those who talk have odd ones scattered among them.
ID_RANGE = 10**9
# None comes twice, since half the step has no factor in common with the range.
NEW_IDS = ((1 + 2 * 123_456_791 * number) % ID_RANGE for number in range(1, ID_RANGE // 2))

_PROTECTIONS = {"Сигнализация": "alarm", "Охрана": "guard", "Огнетушители": "extinguishers"}
_CIRCUMSTANCES = {
    "1-й или последний": "first_or_top_floor",
    "Сдаётся": "rented_out",
    "Газовая": "open_fire",
    "Коммуникациям": "old_utilities",
    "Деревянные": "wooden_floors",
    "Сауна": "sauna",
}
_PER_M2 = {"finish": 45_000, "contents": 15_000}

Pace = Callable[[], Awaitable[object]]


class Person:
    """`waits` has the seconds from each of their updates to the card that answered it."""

    def __init__(self, rig: Rig, user_id: int, pace: Pace | None = None) -> None:
        self.rig = rig
        self.user = rig.api.user(user_id, f"Клиент {user_id}")
        self.waits: list[float] = []
        self._pace = pace

    @property
    def card(self) -> Message:
        assert self.user.last
        return self.user.last

    async def send(self, text: str) -> None:
        await self._act(lambda: self.user.send(text))

    async def tap(self, *labels: str) -> None:
        for label in labels:
            await self._act(partial(self.user.tap, self.card, label))

    async def _act(self, action: Callable[[], object]) -> None:
        if self._pace:
            await self._pace()
        began = time.perf_counter()
        action()
        await self.rig.reply(self.user.id, lambda call: call.method != "deleteMessage" and self._is_asked())
        self.waits.append(time.perf_counter() - began)

    def _is_asked(self) -> bool:
        return bool(self.card.buttons or "keyboard" in self.card.markup)


class Applicant(Person):
    """Twelve updates: /start, a typed sum or area, nine taps and a typed phone.

    Half take the recommended set and have its three sums estimated, and half name a whole flat's sum.
    """

    def __init__(self, rig: Rig, user_id: int, pace: Pace | None = None) -> None:
        super().__init__(rig, user_id, pace)
        rng = Random(user_id)
        self._sum = rng.randrange(1_000_000, 20_000_000)
        self._phone = f"+7916{rng.randrange(10**6, 10**7)}"
        self._protection = rng.choice(list(_PROTECTIONS))
        self._circumstance = rng.choice(list(_CIRCUMSTANCES))
        self._area = Decimal(rng.randrange(250, 1500)) / 10 if rng.random() < 0.5 else None
        self._result = ""

    async def reach_result(self) -> None:
        await self.send("/start")
        await self.tap("Квартира", "Ремонт, вещи и соседи" if self._area else "Квартира целиком")
        await self.send(f"{self._area} м2" if self._area else f"{self._sum} руб")
        await self.tap("Далее" if self._area else "Основные риски")
        await self.tap(self._protection, "Далее", self._circumstance, "Показать цену")

    async def apply(self) -> None:
        await self.reach_result()
        self._result = self.card.text
        await self.tap("Оставить заявку", "Даю согласие")
        await self.send(self._phone)

    def _items(self) -> list[dict[str, object]]:
        if not self._area:
            return [{"object": "flat", "sum_insured": str(self._sum)}]
        sums = {name: int(self._area * x + 25_000) // 50_000 * 50_000 for name, x in _PER_M2.items()}
        sums["liability"] = 500_000
        return [{"object": name, "sum_insured": str(x), "estimated": True} for name, x in sums.items()]

    def check_lead(self) -> None:
        """There is one, with what the client gave and at the price that they saw."""
        with read_store(self.rig.folder) as store:
            assert store
            client = store.people.find(Identity("telegram", str(self.user.id)))
            [lead] = (store.records.get(x.id) for x in store.leads.of_client(client.id))
        request = json.loads(lead.request or "{}")
        facts = {_PROTECTIONS[self._protection], _CIRCUMSTANCES[self._circumstance]}
        stored = lead.phone, set(request["facts"]), request["items"], lead.total
        shown = "".join(self._result.partition("Итого:")[2].partition("₽")[0].split()).replace(",", ".")
        given = self._phone, facts, self._items(), Decimal(shown)
        if stored != given:
            raise AssertionError(f"A client gave {given}, and the lead has {stored}")


async def in_turns(talks: Iterator[Awaitable[None]], at_once: int) -> None:
    async def lane() -> None:
        for talk in talks:
            await talk

    async with asyncio.TaskGroup() as lanes:
        for _ in range(at_once):
            lanes.create_task(lane())
