"""Fetches a workbook that an admin sent, has a worker check it, and hands the findings to the desk."""

import json
import logging
from base64 import b64encode

from bot.common.backoff import Backoff
from bot.desk.recipes import Recipe
from bot.desk.transaction import Transaction
from bot.desk.workflow.workbooks import post_findings, too_large
from bot.runtime.channel import Channel, DeliveryError, FileTooLarge, TryLater
from bot.runtime.file_jobs import FileJobs, NotMade
from bot.runtime.transactions import Transactions
from bot.storage.outbox import OutboxEntry
from bot.tariffs.report import Part
from dialogs.texts import texts

# The admin's chat waits meanwhile, and they can always send the file again.
DOWNLOAD_ATTEMPTS = 4

log = logging.getLogger(__name__)


async def check_workbook(
    entry: OutboxEntry, channel: Channel, transactions: Transactions, files: FileJobs
) -> None:
    """The entry stays in the outbox until the findings replace it, so a restart only repeats the work."""
    recipe = Recipe.from_json(entry.content)
    t, limit = texts(recipe.language), recipe.args["limit"]
    try:
        content = await _download(channel, recipe.args["file_id"], limit)
        args = recipe.args | {"content": b64encode(content).decode(), "now": transactions.clock()}
        async with files.make(recipe._replace(args=args)) as made:
            made.file.seek(0)
            found = json.load(made.file)
    except FileTooLarge:
        found = {"parts": [[too_large(t, limit)]]}
    except (DeliveryError, NotMade) as error:
        log.error("A workbook was not checked: %s", error)
        found = {
            "parts": [[t("tariffs-failed" if isinstance(error, NotMade) else "tariffs-failed.download")]]
        }

    def post(tx: Transaction) -> None:
        if tx.store.outbox.remove(entry.id):
            post_findings(tx, entry.chat, recipe, [Part(*x) for x in found["parts"]], found.get("proposal"))

    await transactions.commit(post, channel.name)


async def _download(channel: Channel, reference: str, limit: int) -> bytes:
    backoff = Backoff()
    for _ in range(DOWNLOAD_ATTEMPTS - 1):
        try:
            return await channel.fetch_file(reference, limit)
        except TryLater as error:
            await backoff.pause(f"A workbook is not fetched yet ({error})", error.asked_seconds)
    return await channel.fetch_file(reference, limit)
