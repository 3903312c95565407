"""Which news of a lead goes to the staff's mailbox: every application, and what no chat of theirs gets."""

from bot.agency.leads import Change, Lead
from bot.crm.mail import LeadNews, queue_news
from bot.desk.transaction import Transaction
from bot.desk.workflow.talk_copies import readers

_APPLICATIONS = (Change.CREATED, Change.APPLIED)
_FROM_CLIENT = (Change.REPEATED, Change.GAVE_PHONE, Change.CALL_CHOSEN)


def mail_change(tx: Transaction, lead: Lead, change: Change) -> None:
    if not tx.config.sends_mail:
        return
    is_clients_news = change in _FROM_CLIENT and not lead.entered_by
    if change in _APPLICATIONS or (is_clients_news and not tx.config.reaches_any(readers(tx, lead))):
        queue_news(tx.store, LeadNews(lead.id, change), tx.now)


def mail_message(tx: Transaction, lead: Lead, message_id: int) -> None:
    if tx.config.sends_mail:
        queue_news(tx.store, LeadNews(lead.id, Change.WROTE, message_id), tx.now)
