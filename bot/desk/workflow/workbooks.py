"""Posts the findings on a tariff workbook that an admin sent."""

import secrets
from collections.abc import Sequence
from decimal import Decimal

from bot.agency.people import Chat
from bot.agency.rights import Action, may
from bot.desk.recipes import Recipe
from bot.desk.showing import send
from bot.desk.transaction import Transaction
from bot.desk.views import view
from bot.storage.outbox import Kind
from bot.storage.tariff_reviews import PendingReview
from bot.tariffs import report
from dialogs.texts import Texts, texts
from dialogs.wording.numbers import number


def too_large(t: Texts, limit: int) -> str:
    return t("tariffs-too-large", limit=number(t, round(Decimal(limit) / 2**20, 1)))


def post_findings(
    tx: Transaction, chat: Chat, recipe: Recipe, parts: Sequence[report.Part], proposal: str | None
) -> None:
    """Post the report and, if the workbook can be adopted, ask when. `recipe` is the one that checked it."""
    store, t, admin = tx.store, texts(recipe.language), tx.reader_of(chat)
    if not may(admin, Action.EDIT_TARIFFS):
        return
    store.tariff_reviews.drop(admin.id)
    if report.fits(whole := report.whole(parts)):
        tx.post(chat, whole)
    else:
        tx.post(chat, report.abridged(t, parts))
        args = {"name": f"{t('tariffs-file.report')}.txt", "text": whole.text}
        file = Recipe("text", args, t("tariffs-file.whole"), t.language)
        store.outbox.add(chat, Kind.FILE, file.to_json(), tx.seconds)
    if proposal:
        key = secrets.token_hex(8)
        store.tariff_reviews.put(admin.id, PendingReview(key, recipe.to_json(), proposal))
        send(tx, chat, view("tariffs:ask", key), t)
