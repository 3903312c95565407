"""Sends a client the insurer's payment link or their policy, and tells the agent whether it arrived."""

from bot.agency.leads import Change, Lead
from bot.agency.rights import visible
from bot.desk.payment_links import PaymentLink
from bot.desk.relaying import Receipt, UserMessage, relay
from bot.desk.showing import refresh, send
from bot.desk.transaction import Transaction, texts_of
from bot.desk.views import view
from bot.desk.workflow.changes import change_lead
from bot.storage.policy_sendings import DELIVERED
from bot.storage.relays import RelayPurpose
from dialogs.screen import Button, MarkedRow, Row, Screen, bold, paragraph


def send_payment_link(tx: Transaction, lead: Lead, link: PaymentLink) -> None:
    t = texts_of(tx.store.people.get(lead.client_id))
    rows = (
        _title(t("policy-to-client.link", id=str(lead.id))),
        t.private("policy-to-client.site", host=link.host),
    )
    header = Screen([paragraph(*rows)], [[Button(t("policy-do.pay"), url=link.url, primary=True)]])
    _send(tx, lead, header, UserMessage(link.url), link.host)
    change_lead(tx, lead, Change.LINK_SENT, text=link.host)


def send_policy_file(tx: Transaction, lead: Lead, message: UserMessage) -> None:
    t = texts_of(tx.store.people.get(lead.client_id))
    rows: list[Row] = [_title(t("policy-to-client.file", id=str(lead.id)))]
    if not tx.config.traits_of(tx.store.people.chat_of(lead.client_id or 0).channel).messenger:
        rows.append(t("policy-to-client.save"))
    _send(tx, lead, Screen([paragraph(*rows)]), message, None)
    change_lead(tx, lead, Change.POLICY_SENT)


def note_receipt(tx: Transaction, receipt: Receipt) -> None:
    """Tell whoever sent it or, if the lead is no longer theirs, its agent."""
    store, sent = tx.store, receipt.relay
    sending = store.policy_sendings.finish(sent.subject_id, receipt.fault or DELIVERED)
    lead = store.leads[sent.lead_id]
    refresh(tx, lead)
    readers = (store.people.get(x) for x in (sent.author_id, lead.agent_id))
    if reader := next((x for x in readers if visible(x, lead)), None):
        notice = view("notice:policy-sent", lead.id, "link" if sending.host else "file", sending.outcome)
        send(tx, store.people.chat_of(reader.id), notice)


def _title(text: str) -> MarkedRow:
    """Marks the message as an agent's. The site keeps those in view, and shows the bot's only once."""
    return MarkedRow(bold(text), "author")


def _send(tx: Transaction, lead: Lead, header: Screen, message: UserMessage, host: str | None) -> None:
    assert lead.client_id
    relay(
        tx,
        message,
        {tx.store.people.chat_of(lead.client_id): header},
        lead_id=lead.id,
        purpose=RelayPurpose.POLICY,
        subject_id=tx.store.policy_sendings.add(lead.id, host, tx.now),
        author_id=tx.actor.id,
    )
