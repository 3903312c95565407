"""Clients and staff. Nobody repeats a step that got no reply, so a lost update cannot heal itself."""

import asyncio
import re

from tests.support.client import Client, plain

LOOK_SECONDS = 0.05
DOUBLED = 0.15
# No applicant takes fewer.
FEWEST_STEPS = 12


class Applicant(Client):
    """Has a sum, a name and a phone that no other has."""

    def __init__(self, api, number, rng, counts):
        super().__init__(api.user(10_000 + number, f"Клиент{number}"), settle=None)
        self.name = f"Клиент{number}"
        self.phone = f"+7916{1_000_000 + number}"
        self.sum = 2_000_000 + 1000 * number
        self.facts = rng.choice([[], ["alarm"]])
        self.shares_contact = rng.random() < 0.5
        self.steps_done = 0
        self._rng = rng
        self._counts = counts
        taps = ["Основные риски", *(["Сигнализация"] if self.facts else []), "Далее", "Показать цену"]
        self.steps = [
            ("/start", lambda: True, lambda: self.user.send("/start")),
            *map(self._tapping, ["Квартира", "Квартира целиком"]),
            ("the sum", lambda: self._offers("5 млн"), lambda: self.user.send(f"{self.sum} руб")),
            *map(self._tapping, [*taps, "Оставить заявку", "Даю согласие"]),
            ("the phone", lambda: self.user.keyboard, lambda: self._maybe_twice(self._give_phone)),
            # Only a dialog that was stored as finished shows its quote again.
            self._tapping("Вернуться к расчёту"),
            ("the end", lambda: self._offers("Оставить заявку"), lambda: None),
        ]

    @property
    def card(self):
        """The newest message with something to press: word of an agent may lie below it."""
        return next((x for x in reversed(self.user.messages) if x.buttons or "keyboard" in x.markup), None)

    def _tapping(self, label):
        return label, lambda: self._offers(label), lambda: self._maybe_twice(lambda: self.press(label))

    def _offers(self, label):
        return self.card and any(label in known for known in self.labels)

    def _maybe_twice(self, act):
        act()
        if self._rng.random() < DOUBLED:
            self._counts["doubled"] += 1
            act()

    def _give_phone(self):
        if self.shares_contact:
            self.user.share_contact(self.phone[1:])
        else:
            self.user.send(f"8{self.phone[2:]}")

    def _screen(self):
        return (self.card.text, self.card.markup) if self.card else None

    async def apply(self):
        answered = object()
        for _, is_asked, answer in self.steps:
            while self._screen() == answered or not is_asked():  # noqa: ASYNC110
                await asyncio.sleep(LOOK_SECONDS)
            answered = self._screen()
            answer()
            self.steps_done += 1
            await asyncio.sleep(self._rng.uniform(0, 2 * LOOK_SECONDS))


class Colleague:
    """Notes which leads they were told of, since the stand-in keeps only a chat's latest messages."""

    def __init__(self, api, user_id, rng, takes):
        self.user = api.user(user_id, f"Сотрудник{user_id}")
        self.told = set()
        self.taken = set()
        self._rng = rng
        self._takes = takes
        self._last_read = 0

    def read(self):
        for message in [x for x in self.user.messages if x.id > self._last_read]:
            self._last_read = message.id
            found = re.search(r"Заявка № (\d+)", plain(message.text))
            if found and (number := int(found[1])) not in self.told:
                self.told.add(number)
                if self._rng.random() < self._takes and any("Взять" in x for x in message.labels):
                    self.user.tap(message, "Взять")
                    self.taken.add(number)
