"""Tells the admins that a tariff's formula has failed: once for each row of each edition of the tariff."""

import logging
import zlib

from bot.agency.rights import Action
from bot.desk.lookups import people_who_may
from bot.desk.transaction import Transaction, texts_of
from dialogs.estimate import Estimate
from dialogs.screen import Screen, paragraph
from pricing.result import Text

log = logging.getLogger(__name__)


def report_tariff_faults(tx: Transaction, estimate: Estimate | None) -> None:
    """The estimate is one made by the tariffs in force. Nothing of its request is told or logged."""
    store = tx.store
    for decline in estimate.declined if estimate else ():
        if decline.reason != "tariff_fault":
            continue
        row, version = decline.message or Text(""), tx.catalog.known[decline.tariff].version
        option = f"tariff_fault_{version}_{zlib.crc32(row.ru.encode()):08x}"
        if store.options.get(option):
            continue
        store.options.set(option, str(int(tx.seconds)))
        # As an error, it would be a cause for another alert.
        log.warning("A formula failed in tariff %s (%s), row %r", decline.tariff, version, row.ru)
        for admin in people_who_may(store, Action.EDIT_TARIFFS):
            t = texts_of(admin)
            text = t("alert-formula", title=decline.title.get(t.language), row=row.get(t.language))
            tx.post(
                store.people.chat_of(admin.id),
                Screen([paragraph(text), paragraph(t("alert-formula.advice"))]),
            )
