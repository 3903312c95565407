"""The export, for the chat."""

from typing import Any, BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile
from zoneinfo import ZoneInfo

from bot.documents.export.writing import write_leads
from bot.storage import Store
from dialogs.texts import texts

# More of them, as plain text, could pass Telegram's 50 MB.
MAX_UNZIPPED = 10_000


def make(args: dict[str, Any], store: Store, out: BinaryIO) -> str:
    """An `agent_id` of None means everyone's leads."""
    form, agent_id, t, zone = (
        args["format"],
        args["agent_id"],
        texts(args["language"]),
        ZoneInfo(args["zone"]),
    )
    name, leads = f"{t('export-sheet')} {args['date']}.{form}", store.records.all(agent_id)
    if form == "xlsx" or store.records.count(agent_id) <= MAX_UNZIPPED:
        write_leads(form, leads, out, t, zone)
        return name
    with ZipFile(out, "w", ZIP_DEFLATED) as archive, archive.open(name, "w", force_zip64=True) as file:
        write_leads(form, leads, file, t, zone)
    return f"{name}.zip"
