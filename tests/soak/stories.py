"""What clients and their agents do beyond leaving a lead. A story notes what they did, for the verdict."""

import asyncio
import re
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial

from bot.tryout.standin.files import File
from tests.soak.people import Applicant, Script
from tests.support.client import JPEG, plain
from tests.support.policy_lists import csv_of

# The run ends with so many days gone: past the day of each renewal, and short of each policy's end.
DAYS_TO_RENEWALS = 345
LISTED_POLICIES = 3


@dataclass
class Letter:
    """A message from one person to another. No other has its text or its files."""

    text: str
    files: list[bytes]
    author: int
    reader: int
    # Who else may get it.
    others: tuple = ()


class Talker(Applicant):
    """A client who talks with `agent`. The other agents leave the lead alone."""

    title = "Собеседник"

    def __init__(self, channel, service, number, rng, counts, colleagues):
        super().__init__(channel, service, number, rng, counts, colleagues)
        self.agent = rng.choice(colleagues[1:])
        self._staff = tuple(x.user.id for x in colleagues)

    def _letter(self, author, reader, photos, others=()):
        text = f"Письмо {self.user.id}-{len(self.letters)}."
        files = [JPEG + f"{text}{n}".encode() for n in range(photos)]
        self.letters.append(letter := Letter(text, files, author.id, reader.id, others))
        self._counts["letters"] += 1
        return letter

    async def ask(self, *, with_consent):
        letter = self._letter(self.user, self.agent.user, 0, others=self._staff)
        sent = self.user.send(f"/agent {letter.text}")
        if with_consent:
            await self.tap_when_offered("Даю согласие")
        await self._wait_for_receipt(sent)

    async def send_photos(self, count):
        letter = self._letter(self.user, self.agent.user, count)
        await self._wait_for_receipt(_send(self.user, letter))

    async def _wait_for_receipt(self, sent):
        await self.wait_for(
            "the client's receipt", lambda: self.card.id > sent.id and "сообщение доставлено" in self.text
        )

    async def get_answer(self, photos=0):
        """The agent replies to the client's last text, and so takes the lead."""
        agent, question = self.agent, self.letters[-1].text
        letter = self._letter(agent.user, self.user, photos)

        def copy():
            return agent.newest(question, start="💬")

        await self.wait_for("the question", copy)
        self.lead = int(re.search(r"№\s(\d+)", copy().text)[1])
        async with agent.attention:
            # The bot does not know a copy whose call got no reply. It says so, and the agent tries again.
            while not await self._is_delivered(_send(agent.user, letter, reply_to=copy())):
                self._counts["answers refused"] += 1
                await asyncio.sleep(0.5)
        agent.taken.add(self.lead)
        await self.wait_for("the answer", lambda: any(letter.text in x for x in self.texts))

    async def _is_delivered(self, sent):
        def receipt():
            return self.agent.newest(f"✓ Доставлено клиенту · заявка № {self.lead}\n", after=sent.id)

        def refusal():
            return self.agent.newest("Клиенту это не отправлено", after=sent.id)

        await self.wait_for("the agent's receipt", lambda: receipt() or refusal())
        return receipt()

    async def agent_taps(self, *labels):
        for label in labels:
            found = await self.wait_for(f"«{label}»", lambda x=label: self.agent.button(x, self.lead))
            self.maybe_twice(lambda found=found: self.agent.user.tap_data(*found))


def _send(user, letter, **where):
    """Returns the last message."""
    files = [File("photo.jpg", content, "photo") for content in letter.files]
    if len(files) > 1:
        return user.send_album(files, letter.text, **where)[-1]
    return user.send_file(files[0], letter.text, **where) if files else user.send(letter.text, **where)


class Enquirer(Talker):
    """Asks before any price, then applies. The agent plans a call and never makes it."""

    has_call = True

    async def act(self):
        await self.ask(with_consent=True)
        await self.get_answer()
        await self.apply()
        async with self.agent.attention:
            await self.agent_taps("Назначить звонок", "Через 2 часа")
            await self.wait_for("the planned call", lambda: self.agent.button("Звонок сделан", self.lead))


class Buyer(Talker):
    """Applies, asks, sends an album, and is sold a policy."""

    has_policy = True

    async def act(self):
        await self.apply()
        await self.ask(with_consent=False)
        await self.get_answer(photos=1)
        await self.send_photos(3)
        async with self.agent.attention:
            await self.agent_taps("Оформлена", "Записать так")
            await self.wait_for(
                "the recorded policy", lambda: self.agent.newest(self.name, "на продление придёт")
            )


class Leaver(Talker):
    """Applies, talks, has a call planned, and then has their data erased."""

    is_erased = True

    async def act(self):
        await self.apply()
        await self.ask(with_consent=False)
        await self.get_answer()
        await self.send_photos(1)
        async with self.agent.attention:
            await self.agent_taps("Назначить звонок", "Через 2 часа")
            await self.wait_for("the planned call", lambda: self.agent.button("Звонок сделан", self.lead))
        self.user.send("/forget")
        await self.wait_for("the question of erasure", lambda: self.offers("Да, удалить"))
        self.press("Да, удалить")
        await self.wait_for("the erasure", self._sees_erasure)

    def _sees_erasure(self):
        # Erasure ends a visitor's token, so a retry after a lost answer is told only that.
        is_expired = self.channel == "web" and self.user.has_expired
        return is_expired or any("данные удалены" in x.lower() for x in self.texts)


# Clients take these parts and these channels in turn, so twelve clients play each part in each channel.
PARTS = (Buyer, Enquirer, Leaver, Applicant)
CHANNELS = ("telegram", "max", "web")


class ListLoading(Script):
    """The admin loads a list of policies, and then the same list with one more."""

    def __init__(self, admin):
        self.numbers = [f"СП-{n}" for n in range(LISTED_POLICIES)]
        self._admin = admin

    async def act(self):
        end = date.today() + timedelta(DAYS_TO_RENEWALS + 15)  # noqa: DTZ011
        rows = [f"{x};Из списка {x};+7903555000{n};;{end};12500,50" for n, x in enumerate(self.numbers)]
        await self._load(rows[:-1], new=len(rows) - 1)
        await self._load(rows, new=1)

    async def _load(self, rows, new):
        # A client's erasure outdates a preview. The bot says so, and the admin sends the list again.
        while not await self._try_load(rows, new):  # noqa: ASYNC110
            await asyncio.sleep(0)

    async def _try_load(self, rows, new):
        admin = self._admin
        sent = admin.user.send_document("Полисы.csv", csv_of(*rows))

        async def reply(name, words):
            find = partial(admin.newest, after=sent.id)
            await self.wait_for(name, lambda: find(words) or find("Пришлите файл ещё раз"))
            return find(words)

        if not (preview := await reply("the preview", f"Новых полисов: {new}")):
            return False
        [label] = [x for x in preview.labels if "Загрузить" in plain(x)]
        admin.user.tap(preview, label)
        admin.user.tap(preview, label)
        return await reply("the load", f"Добавлено полисов: {new}")
