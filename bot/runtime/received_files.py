"""Fetches the files that users sent, has a worker process each, and hands the result to the desk.

A file's entry stays in the outbox until its result is handled, so a restart only repeats the work.
One chat's files are taken in order. They hold up neither that chat's messages nor other chats' files.
"""

import asyncio
import json
import logging
from base64 import b64encode
from functools import partial
from typing import NoReturn

from bot.agency.people import Chat, Identity
from bot.common.backoff import Backoff
from bot.common.errors import describe
from bot.desk.incoming import Account, FileFailure, Incoming, ProcessedFile
from bot.desk.recipes import SPEECH, Recipe
from bot.desk.transaction import Transaction
from bot.runtime.channel import Channel, DeliveryError, FileTooLarge, TryLater
from bot.runtime.file_jobs import FileJobs, NotMade
from bot.runtime.intake import handle_one
from bot.runtime.recogniser import Recogniser
from bot.runtime.transactions import Transactions
from bot.speech.notes import NotHeard, SpeechFault
from bot.storage.outages import retry_on_outage
from bot.storage.outbox import OutboxEntry

# The sender is waiting, and can always send the file again.
DOWNLOAD_ATTEMPTS = 4

log = logging.getLogger(__name__)


class ReceivedFiles:
    def __init__(
        self, channel: Channel, transactions: Transactions, files: FileJobs, recogniser: Recogniser
    ) -> None:
        self._channel = channel
        self._transactions = transactions
        self._outbox = transactions.store.outbox
        self._files = files
        self._recogniser = recogniser
        self._open_chats: set[str] = set()
        self._new_entries = asyncio.Event()
        transactions.on_queued.append(self._new_entries.set)

    async def run(self) -> NoReturn:
        last_id, read = 0, partial(self._outbox.received_after, self._channel.name)
        async with asyncio.TaskGroup() as tasks:
            while True:
                self._new_entries.clear()
                last_id, chat_ids = await retry_on_outage(partial(read, last_id))
                for chat_id in chat_ids - self._open_chats:
                    self._open_chats.add(chat_id)
                    tasks.create_task(self._serve_chat(Chat(self._channel.name, chat_id)))
                await self._new_entries.wait()

    async def _serve_chat(self, chat: Chat) -> None:
        while entry := await retry_on_outage(partial(self._outbox.next_received, chat)):
            try:
                recipe = Recipe.from_json(entry.content)
                work = partial(_hand_over, entry, ProcessedFile(recipe, await self._result(recipe)))
            except Exception as error:
                # Left in the outbox, the entry would fail again at every start.
                log.error("Outbox entry %d failed: %s", entry.id, describe(error))
                work = partial(_set_aside, entry, type(error).__name__)
            await self._transactions.commit(work, self._channel.name)
        # Nothing is awaited between finding the queue empty and this, so no entry is missed.
        self._open_chats.remove(chat.id)

    async def _result(self, recipe: Recipe) -> bytes | FileFailure:
        try:
            return await self._process(recipe, await self._download(recipe))
        except FileTooLarge:
            return FileFailure.TOO_LARGE
        except (DeliveryError, NotMade) as error:
            log.error("A received file was not processed (%s): %s", recipe.maker, error)
            return FileFailure.NOT_PROCESSED if isinstance(error, NotMade) else FileFailure.NOT_FETCHED

    async def _download(self, recipe: Recipe) -> bytes:
        fetch = partial(self._channel.fetch_file, recipe.args["file_id"], recipe.args["limit"])
        backoff = Backoff()
        for _ in range(DOWNLOAD_ATTEMPTS - 1):
            try:
                return await fetch()
            except TryLater as error:
                await backoff.pause(f"A file is not fetched yet ({error})", error.asked_seconds)
        return await fetch()

    async def _process(self, recipe: Recipe, content: bytes) -> bytes:
        if recipe.maker == SPEECH:
            return json.dumps(await self._hear(content, recipe.language)).encode()
        args = recipe.args | {"content": b64encode(content).decode(), "now": self._transactions.clock()}
        async with self._files.make(recipe._replace(args=args)) as made:
            made.file.seek(0)
            return made.file.read()

    async def _hear(self, audio: bytes, language: str) -> dict[str, str]:
        try:
            return {"text": await self._recogniser.hear(audio, language)}
        except NotHeard as error:
            if error.fault is SpeechFault.NO_MODEL:
                log.error("A voice note was refused: the speech model does not load. Run `quotebot doctor`")
            return {"fault": error.fault}


def _hand_over(entry: OutboxEntry, processed: ProcessedFile, tx: Transaction) -> None:
    # The entry is gone if its sender has been erased or dismissed meanwhile.
    if tx.store.outbox.remove(entry.id):
        sender = Account(Identity(entry.chat.channel, entry.chat.id), language_code=processed.recipe.language)
        handle_one(tx, Incoming(f"file-{entry.id}", entry.chat, sender, processed))


def _set_aside(entry: OutboxEntry, reason: str, tx: Transaction) -> None:
    tx.store.outbox.set_aside(entry.id, reason)
    if tx.store.outbox.remove(entry.id):
        tx.tell(entry.chat, "shell-apology")
