"""Clients and staff. Nobody repeats a step that got no reply, so a lost update cannot heal itself."""

import asyncio
import re
from functools import partial

from tests.support.client import Client, plain

LOOK_SECONDS = 0.05
DOUBLED = 0.15


class Script:
    """What somebody does, step by step, in `act`."""

    steps_done = 0
    awaited = "the start"
    is_finished = False

    async def play(self):
        await self.act()
        self.is_finished = True

    async def wait_for(self, name, condition):
        self.awaited = name
        while not (found := condition()):  # noqa: ASYNC110
            await asyncio.sleep(LOOK_SECONDS)
        self.steps_done += 1
        self.awaited = f"their turn after {name}"
        return found


class Applicant(Client, Script):
    """Leaves a lead. Has a sum, a name and a phone that no other has."""

    title = "Клиент"
    has_call = has_policy = is_erased = False

    def __init__(self, channel, service, number, rng, counts, colleagues):
        self.channel, self.name = channel, f"{self.title}{number:05}"
        super().__init__(service.user(10_000 + number, self.name), settle=None)
        self.phone = f"+7916{1_000_000 + number}"
        self.sum = 2_000_000 + 1000 * number
        self.facts = rng.choice([[], ["alarm"]])
        self.shares_contact = rng.random() < 0.5 and channel != "web"
        self.letters = []
        # The lead's number, if their agent has seen it.
        self.lead = None
        self._service = service
        self._rng = rng
        self._counts = counts
        self._answered = object()

    @property
    def card(self):
        """The newest message with something to press: word of an agent may lie below it."""
        return next((x for x in reversed(self.user.messages) if x.buttons or "keyboard" in x.markup), None)

    def offers(self, label):
        return self.card and any(label in known for known in self.labels)

    def maybe_twice(self, act):
        act()
        if self._rng.random() < DOUBLED:
            self._counts["doubled"] += 1
            act()

    def _give_phone(self):
        if self.shares_contact:
            self.user.share_contact(self.phone[1:])
        else:
            self.user.send(f"8{self.phone[2:]}")

    def _has_no_late_updates(self):
        taps = (x["callback"] for x in self._service.pending_updates if "callback" in x)
        return all(tap["user"]["user_id"] != self.user.id for tap in taps)

    def _screen(self):
        return (self.card.text, self.card.markup) if self.card else None

    async def _answer(self, name, is_asked, answer):
        await self.wait_for(name, lambda: self._screen() != self._answered and is_asked())
        self._answered = self._screen()
        answer()
        await asyncio.sleep(self._rng.uniform(0, 2 * LOOK_SECONDS))

    async def tap_when_offered(self, *labels):
        for label in labels:
            await self._answer(
                f"«{label}»",
                partial(self.offers, label),
                partial(self.maybe_twice, partial(self.press, label)),
            )

    async def act(self):
        await self.apply()

    async def apply(self):
        self.user.send("/start")
        await self.tap_when_offered("Квартира", "Квартира целиком")
        await self._answer("the sum", lambda: self.offers("5 млн"), lambda: self.user.send(f"{self.sum} руб"))
        await self.tap_when_offered("Основные риски", *(["Сигнализация"] if self.facts else []), "Далее")
        await self.tap_when_offered("Показать цену", "Оставить заявку", "Даю согласие")
        await self._answer(
            "the phone", lambda: self.user.keyboard, lambda: self.maybe_twice(self._give_phone)
        )
        if self.channel == "max":
            # MAX's webhook retries each update by itself, so a doubled tap may land on the quote shown again.
            await self.wait_for("their late updates", self._has_no_late_updates)
        # Only a dialog that was stored as finished shows its quote again.
        await self.tap_when_offered("Вернуться к расчёту")
        shown = f"{self.sum:,} ₽".replace(",", " ")
        await self.wait_for("their quote", lambda: self.offers("Оставить заявку") and shown in self.text)


class Colleague:
    """Notes which leads they were told of, and takes some of those whose clients only apply."""

    def __init__(self, api, user_id, rng, takes):
        self.user = api.user(user_id, f"Сотрудник{user_id}")
        self.told = set()
        self.taken = set()
        self._rng = rng
        self._takes = takes
        self._last_read = 0
        # Held for a task of several steps: the bot remembers only its last question to a person.
        self.attention = asyncio.Lock()

    def newest(self, *parts, after=0, start=""):
        """The bot's newest message that has all these parts. Its last line ends like the others."""
        for message in reversed(self.user.chat.messages.values()):
            if message.id <= after:
                break
            if (
                message.from_bot
                and message.text.startswith(start)
                and all(x in f"{plain(message.text)}\n" for x in parts)
            ):
                return message
        return None

    def button(self, label, lead):
        """The newest message that has such a button for the lead, and the button's data."""
        for message in reversed(self.user.chat.messages.values()):
            for button in (x for row in message.buttons for x in row):
                data = button.get("callback_data", "")
                if data.split(":")[2:3] == [str(lead)] and label in plain(button["text"]):
                    return message, data
        return None

    def read(self):
        for message in [x for x in self.user.messages if x.id > self._last_read]:
            self._last_read = message.id
            found = re.search(r"Заявка № (\d+)", plain(message.text))
            if found and (number := int(found[1])) not in self.told:
                self.told.add(number)
                is_free = re.search(rf"{Applicant.title}\d", message.text) and "Взять" in str(message.labels)
                if is_free and self._rng.random() < self._takes:
                    self.user.tap(message, "Взять")
                    self.taken.add(number)
