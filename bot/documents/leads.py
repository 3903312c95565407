"""The export, for the chat."""

from datetime import date
from typing import Any, BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile
from zoneinfo import ZoneInfo

from bot.agency.rights import Relation, Scope
from bot.documents.export.writing import write_leads
from bot.storage import Store
from bot.storage.lead_lists import Selection
from dialogs.texts import texts

# More of them, as plain text, could pass Telegram's 50 MB.
MAX_UNZIPPED = 10_000


def make(args: dict[str, Any], store: Store, out: BinaryIO) -> str:
    """Write the leads in `args["scope"]`, which the asker's rights gave, and return the file's name."""
    form, t, zone = args["format"], texts(args["language"]), ZoneInfo(args["zone"])
    person_id, relations = args["scope"]
    scope = Scope(person_id, tuple(map(Relation, relations)))
    name, leads = f"{t('export-sheet')} {args['date']}.{form}", store.records.all(scope)
    hours, today = store.branding.details().hours, date.fromisoformat(args["date"])
    if form == "xlsx" or store.lead_lists.count(Selection(scope)) <= MAX_UNZIPPED:
        write_leads(form, leads, out, t, zone, hours, today)
        return name
    with ZipFile(out, "w", ZIP_DEFLATED) as archive, archive.open(name, "w", force_zip64=True) as file:
        write_leads(form, leads, file, t, zone, hours, today)
    return f"{name}.zip"
