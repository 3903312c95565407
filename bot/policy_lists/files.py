"""The worker's part: the findings on a spreadsheet that an admin sent, the whole report, and the template."""

import json
from base64 import b64decode
from datetime import date
from typing import Any, BinaryIO

from bot.documents import text
from bot.policy_lists.planning import plan_load
from bot.policy_lists.reading import all_headings
from bot.policy_lists.sheets import is_archive, sheets_of
from bot.policy_lists.template import write_template
from bot.policy_lists.wording import fault_text, proposal_of
from bot.storage import Store
from bot.tariffs import files as tariff_files
from bot.tariffs.workbook.cells import Sheet
from bot.tariffs.workbook.diagnostics import DiagnosticLog, Fault
from bot.tariffs.workbook.layout import HEAD, STAMPS
from bot.tariffs.workbook.tables import find_tables
from dialogs.texts import Texts, texts


def review(args: dict[str, Any], store: Store, out: BinaryIO) -> str:
    """Write JSON with a `list_proposal` or a `list_fault`, or else the findings on a tariff workbook."""
    t, content = texts(args["language"]), b64decode(args["content"])
    try:
        sheets = sheets_of(content)
        if is_archive(content) and _holds_tariffs(t, sheets):
            return tariff_files.review(args, store, out)
        if not args["takes_lists"]:
            raise Fault("not-in-chat")
        plan = plan_load(sheets, store, date.fromisoformat(args["date"]), args["keep_days"])
        found: dict[str, object] = {"list_proposal": proposal_of(t, plan)}
    except Fault as fault:
        is_unknown = fault.reason == "no-headings" and args["is_workbook"]
        found = {"list_fault": fault_text(t, Fault("neither") if is_unknown else fault)}
    out.write(json.dumps(found, ensure_ascii=False).encode())
    return "review.json"


def make_report(args: dict[str, Any], store: Store, out: BinaryIO) -> str:
    t = texts(args["language"])
    report = store.policy_loads.report(args["load"]) or t("list-outdated")
    return text.make({"text": report, "name": f"{t('list-file.report')}.txt"}, store, out)


def make_template(args: dict[str, Any], store: Store, out: BinaryIO) -> str:
    write_template(t := texts(args["language"]), out)
    return f"{t('list-file.template')}.xlsx"


def _holds_tariffs(t: Texts, sheets: list[Sheet]) -> bool:
    kinds = {found.table for sheet in sheets for found in find_tables(sheet, DiagnosticLog(t))}
    if STAMPS in kinds or HEAD in kinds:
        return STAMPS in kinds or not any(x.is_complete for x in all_headings(sheets))
    return bool(kinds) and not any(all_headings(sheets))
