"""What a channel needs of the bot when no outside service keeps its chats."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable
from datetime import datetime
from functools import partial
from typing import NamedTuple, TypeVar

from bot.agency.people import Chat, Identity
from bot.agency.talks import TalkMessage
from bot.desk.handlers.quoting import first_card
from bot.desk.lookups import has_staff_in_chat
from bot.documents.palette import DEFAULT_COLOUR, Palette, palette
from bot.runtime.transactions import Transactions
from bot.storage import Store
from bot.storage.outages import retry_on_outage
from bot.storage.visitor_files import VisitorFile as VisitorFile
from bot.storage.visitors import MessageKind as MessageKind
from bot.storage.visitors import Visitor as Visitor
from bot.storage.visitors import VisitorMessage as VisitorMessage
from dialogs.screen import Screen
from dialogs.state import Dialog, Step

T = TypeVar("T")
_PART_BYTES = 2**18


class AgencyLook(NamedTuple):
    name: str
    phone: str
    colours: Palette
    # A PNG.
    logo: bytes | None


class HostedChats:
    """`visitors` and `files` are used inside `read` or `write`, which wait out a fault of the disk.

    `first_card` gives the card that a stranger would get in a language, and stores nothing.
    """

    def __init__(
        self,
        store: Store,
        clock: Callable[[], float],
        first_card: Callable[[str], Awaitable[Screen]],
        *,
        policy_url: str = "",
        has_talk: bool = True,
        has_staff_in_chat: Callable[[], bool] = lambda: True,
    ) -> None:
        self._store = store
        self.visitors = store.visitors
        self.files = store.visitor_files
        self.clock = clock
        self.first_card = first_card
        self.policy_url = policy_url
        self.has_talk = has_talk
        self.has_staff_in_chat = has_staff_in_chat

    async def read(self, query: Callable[..., T], *args: object) -> T:
        return await retry_on_outage(partial(query, *args))

    async def write(self, change: Callable[..., T], *args: object, durable: bool = False) -> T:
        """A power cut that undoes a delivery also undoes its removal from the outbox, which comes later."""

        def run() -> T:
            with self._store.transaction(durable=durable):
                return change(*args)

        return await retry_on_outage(run)

    async def add_file(self, chat: str, file: VisitorFile, content: bytes, *, is_upload: bool) -> None:
        """Other work runs between its parts. Nobody is given its id until all are stored."""
        await self.write(self.files.add, chat, file, self.clock(), is_upload)
        for number, start in enumerate(range(0, len(content), _PART_BYTES)):
            await self.write(self.files.add_part, file.id, number, content[start : start + _PART_BYTES])
            await asyncio.sleep(0)

    async def file_parts(self, file_id: str) -> AsyncIterator[bytes]:
        """They end early if the file is erased meanwhile."""
        number = 0
        while part := await self.read(self.files.part, file_id, number):
            yield part
            number += 1
            await asyncio.sleep(0)

    def look(self) -> AgencyLook:
        branding = self._store.branding
        details = branding.details()
        colours = palette(branding.colour() or DEFAULT_COLOUR)
        return AgencyLook(details.name, details.phone, colours, branding.logo())

    def is_waiting(self, chat: Chat, answer_to: str | None = None) -> bool:
        """Say whether the outbox holds a message for the chat, or the answer to this tap."""
        outbox = self._store.outbox
        return bool(outbox.next_for(chat) or (answer_to and outbox.has_answer(chat.channel, answer_to)))

    def is_making_file(self, chat: Chat) -> bool:
        return self._store.outbox.has_file_for(chat)

    def is_in_talk(self, identity: Identity) -> bool:
        """Say whether the person's next message goes to an agent."""
        stored = self._store.conversations.dialog(self._store.people.find(identity).id)
        return bool(stored and Dialog.from_json(stored).step is Step.TALK)

    def chosen_language(self, identity: Identity) -> str | None:
        person = self._store.people.find(identity)
        return person.language if person.chose_language else None

    def phones(self, chat: str) -> set[str]:
        """Return the numbers in the visitor's leads."""
        return {x.phone for x in self.visitors.leads(chat) if x.phone}

    def lead_times(self, chat: str) -> list[float]:
        return [datetime.fromisoformat(x.created_at).timestamp() for x in self.visitors.leads(chat)]

    def claim_written(self, chat: str) -> list[TalkMessage]:
        """Return what the visitor has written to agents since the last call, and tie its files to leads."""
        found = [(x, lead.id) for lead in self.visitors.leads(chat) for x in self._written(chat, lead.id)]
        found.sort(key=lambda pair: pair[0].id)
        for message, lead_id in found:
            self.visitors.note_written(chat, message.id)
            for file in message.attachments:
                self.files.give_to_lead(file.reference, lead_id)
        return [message for message, _ in found]

    def _written(self, chat: str, lead_id: int) -> list[TalkMessage]:
        return list(filter(None, map(self._store.talks.get, self.visitors.written_since(chat, lead_id))))


def hosted_chats(transactions: Transactions, channel: str) -> HostedChats:
    async def card_in(language: str) -> Screen:
        draw = partial(first_card, channel=channel, language=language)
        return await transactions.commit(draw, channel, durable=False)

    config = transactions.config
    return HostedChats(
        transactions.store,
        transactions.clock,
        card_in,
        policy_url=config.policy_url,
        has_talk=not config.form_url,
        has_staff_in_chat=partial(has_staff_in_chat, transactions.store, config),
    )
