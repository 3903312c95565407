"""Which news of a lead goes to the staff's mailbox: every application, and what no chat of theirs gets."""

from collections.abc import Iterable

from bot.agency.leads import Change, Lead
from bot.agency.people import Chat
from bot.crm.mail import LeadNews, queue_news
from bot.desk.transaction import Transaction
from bot.desk.workflow.talk_copies import readers

_APPLICATIONS = (Change.CREATED, Change.APPLIED)
_FROM_CLIENT = (Change.REPEATED, Change.GAVE_PHONE, Change.CALL_CHOSEN)


def mail_change(tx: Transaction, lead: Lead, change: Change) -> None:
    if not tx.config.sends_mail:
        return
    is_application = change in _APPLICATIONS
    if is_application or (
        change in _FROM_CLIENT and not lead.entered_by and not is_heard(tx, readers(tx, lead))
    ):
        queue_news(tx.store, LeadNews(lead.id, change), tx.now)


def mail_message(tx: Transaction, lead: Lead, message_id: int) -> None:
    if tx.config.sends_mail:
        queue_news(tx.store, LeadNews(lead.id, Change.WROTE, message_id), tx.now)


def is_heard(tx: Transaction, chats: Iterable[Chat]) -> bool:
    """Say whether a message would reach any of these chats."""
    return any(tx.config.traits_of(chat.channel).is_set_up for chat in chats)
