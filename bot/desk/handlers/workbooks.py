"""Has an admin's spreadsheet checked, and posts the findings: on tariffs, or on a list of policies."""

import json
import secrets
from decimal import Decimal

from bot.agency.rights import Action, may
from bot.desk.handlers import policy_lists
from bot.desk.incoming import Document, FileFailure, Incoming
from bot.desk.recipes import Recipe
from bot.desk.turn import Turn
from bot.desk.views import View, view
from bot.storage.outbox import Kind
from bot.storage.policy_loads import LoadProposal
from bot.storage.tariff_reviews import PendingReview
from bot.tariffs import report
from bot.tariffs.workbook_limits import MAX_PACKED_BYTES
from dialogs.texts import Texts
from dialogs.wording.numbers import number

_TEXT_TABLES = (".csv", ".tsv", ".txt")
# Of these, only .xlsx can be read. The others are taken so that their sender is told how to save the file.
_SPREADSHEETS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".numbers")


def is_workbook(document: Document) -> bool:
    return document.name.lower().endswith(_SPREADSHEETS + _TEXT_TABLES)


def sent_in(event: Incoming) -> list[Document]:
    """Return the workbooks in a message, or in any part of an album."""
    contents = (part.content for part in event.parts or [event])
    return [x for x in contents if isinstance(x, Document) and is_workbook(x)]


def check(turn: Turn, document: Document) -> None:
    """Have a worker read the file, which tells tariffs from policies. A CSV can only hold policies."""
    t, is_text = turn.t, document.name.lower().endswith(_TEXT_TABLES)
    takes_lists = may(turn.actor, Action.LOAD_POLICIES) and not turn.config.form_url
    if is_text and not takes_lists:
        turn.say(t("list-fault.not-in-chat"))
        return
    turn.store.tariff_reviews.drop(turn.actor.id)
    if document.size > MAX_PACKED_BYTES:
        turn.say(_too_large(t, MAX_PACKED_BYTES))
        return
    turn.say(t("list-reading" if is_text else "tariffs-checking"))
    args = {
        "zone": turn.config.timezone.key,
        "language": t.language,
        "date": turn.now.date().isoformat(),
        "keep_days": turn.config.keep_days,
        "takes_lists": takes_lists,
        "is_workbook": not is_text,
    }
    turn.process_file("spreadsheet", document.reference, MAX_PACKED_BYTES, args)


def post_findings(turn: Turn, recipe: Recipe, result: bytes | FileFailure) -> View | None:
    """Post the report and, if the workbook can be adopted, ask when."""
    store, t = turn.store, turn.t
    store.tariff_reviews.drop(turn.actor.id)
    if isinstance(result, FileFailure):
        reasons = {
            FileFailure.TOO_LARGE: _too_large(t, recipe.args["limit"]),
            FileFailure.NOT_FETCHED: t("tariffs-failed.download"),
            FileFailure.NOT_PROCESSED: t("tariffs-failed"),
        }
        turn.reply(report.whole([report.Part(reasons[result])]))
        return None
    found = json.loads(result)
    if "list_proposal" in found:
        return policy_lists.propose(turn, LoadProposal(*found["list_proposal"]))
    if "list_fault" in found:
        turn.say(found["list_fault"])
        return None
    parts = [report.Part(*x) for x in found["parts"]]
    if report.fits(whole := report.whole(parts)):
        turn.reply(whole)
    else:
        turn.reply(report.abridged(t, parts))
        args = {"name": f"{t('tariffs-file.report')}.txt", "text": whole.text}
        file = Recipe("text", args, t("tariffs-file.whole"), t.language)
        store.outbox.add(turn.private_chat, Kind.FILE, file.to_json(), turn.seconds)
    if not found["proposal"]:
        return None
    key = secrets.token_hex(8)
    store.tariff_reviews.put(turn.actor.id, PendingReview(key, recipe.to_json(), found["proposal"]))
    return view("tariffs:ask", key)


def _too_large(t: Texts, limit: int) -> str:
    return t("tariffs-too-large", limit=number(t, round(Decimal(limit) / 2**20, 1)))
