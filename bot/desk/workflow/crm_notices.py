"""Tells the admins what a CRM needs of them."""

from datetime import timedelta

from bot.agency.rights import Action
from bot.crm.destination import MAIL, TITLES, CrmNotice, NoticeKind
from bot.desk.lookups import people_who_may
from bot.desk.transaction import Transaction, texts_of
from bot.desk.views import button
from bot.storage.timers import TimerKind
from dialogs.screen import Screen, paragraph
from dialogs.wording.numbers import day

TOKEN_WARNING_DAYS = (30, 7, 1)
_STILL_WAITING = (NoticeKind.HELD, NoticeKind.PARKED, NoticeKind.DELAYED, NoticeKind.ERASURE_PARKED)
# The expiry that the warnings were planned for.
_PLANNED = "amocrm_token_expiry"


def tell_of_crm(tx: Transaction, notice: CrmNotice) -> None:
    key = f"letter-notice.{notice.kind}" if notice.destination == MAIL else f"crm-notice-{notice.kind}"
    for admin in people_who_may(tx.store, Action.MANAGE_CRM):
        t = texts_of(admin)
        text = t.private(key, crm=TITLES[notice.destination], id=str(notice.lead_id), detail=notice.detail)
        buttons = [[button(t("crm-open"), "crm:show")]] if notice.kind in _STILL_WAITING else []
        tx.post(tx.store.people.chat_of(admin.id), Screen([paragraph(x) for x in text.split("\n")], buttons))


def plan_token_warnings(tx: Transaction) -> None:
    """Set the timer that warns of the end of amoCRM's token.

    The same token keeps its timer, so a restart repeats no warning.
    """
    expiry = tx.config.amocrm_token_expiry
    if (planned := expiry.isoformat() if expiry else None) != tx.store.options.get(_PLANNED):
        tx.store.options.set(_PLANNED, planned)
        tx.store.timers.cancel(TimerKind.CRM_TOKEN, 0)
        if expiry:
            tx.store.timers.set(TimerKind.CRM_TOKEN, 0, expiry - timedelta(days=TOKEN_WARNING_DAYS[0]))


def warn_of_token(tx: Transaction, _: int) -> None:
    # Once it has run out, the held queue says so.
    if not (expiry := tx.config.amocrm_token_expiry) or expiry <= tx.now:
        return
    for admin in people_who_may(tx.store, Action.MANAGE_CRM):
        last_day = day(texts_of(admin), expiry.astimezone(tx.now.tzinfo).date())
        tx.tell(tx.store.people.chat_of(admin.id), "crm-token-expires", day=last_day)
    moments = (expiry - timedelta(days=days) for days in TOKEN_WARNING_DAYS)
    if later := next((x for x in moments if x > tx.now), None):
        tx.store.timers.set(TimerKind.CRM_TOKEN, 0, later)
