"""What staff do to a lead's policy, and to the quote of its renewal."""

from dataclasses import replace
from datetime import date

from bot.agency.attachments import Media
from bot.agency.leads import Change, Lead, with_quote
from bot.agency.policies import InsurancePolicy
from bot.agency.rights import may_use_quote
from bot.desk.handlers.quoting import converse
from bot.desk.pages.policy import check_can_send
from bot.desk.pages.policy_rows import policy_or_proposed
from bot.desk.payment_links import read_payment_link
from bot.desk.policy_reading import with_details, with_field
from bot.desk.relaying import UserMessage, check_message, message_of
from bot.desk.routes import LeadChanged
from bot.desk.showing import show
from bot.desk.turn import Turn
from bot.desk.views import View, card_of, view
from bot.desk.workflow.changes import change_lead
from bot.desk.workflow.policies import record_policy
from bot.desk.workflow.policy_sending import send_payment_link, send_policy_file
from dialogs.errors import Refused
from dialogs.events import Command, Opened
from pricing.money import from_kopecks
from pricing.term import MAX_MONTHS, last_day


def accept(turn: Turn, lead: Lead, start: date, end: date, kopecks: int) -> View:
    """Record the policy as the card proposed it, even if that was on another day."""
    if turn.store.policies.get(lead.id) or from_kopecks(kopecks) != lead.total:
        raise LeadChanged(turn.t, lead)
    if not start <= end <= last_day(start, MAX_MONTHS):
        raise Refused(turn.t("desk-bad-button"))
    record_policy(turn, lead, replace(policy_or_proposed(turn.viewer(), lead), start=start, end=end))
    return card_of(lead.id, "policy-saved" if turn.config.form_url else "policy-saved.no-number")


def take_details(turn: Turn, lead: Lead, text: str) -> View:
    before = policy_or_proposed(turn.viewer(), lead)
    return _save(turn, lead, before, with_details(turn.t, before, text, turn.now.date()))


def take_field(turn: Turn, lead: Lead, text: str, *, field: str) -> View:
    before = policy_or_proposed(turn.viewer(), lead)
    return _save(turn, lead, before, with_field(turn.t, before, field, text, turn.now.date()))


def _save(turn: Turn, lead: Lead, before: InsurancePolicy, policy: InsurancePolicy) -> View:
    if turn.config.form_url and policy.number != before.number:
        raise Refused(turn.t("policy-no-number"))
    record_policy(turn, lead, policy)
    return view("policy:show", lead.id, news="policy-saved")


def send_link(turn: Turn, lead: Lead, text: str) -> View:
    check_can_send(turn.viewer(), lead)
    send_payment_link(turn, lead, read_payment_link(turn.t, text))
    return view("policy:show", lead.id)


def send_file(turn: Turn, lead: Lead, _: str) -> View:
    check_can_send(turn.viewer(), lead)
    message = message_of(turn, turn.event)
    if not message.attachments or any(x.media not in (Media.FILE, Media.PHOTO) for x in message.attachments):
        raise Refused(turn.t("policy-file-only"))
    check_message(turn.t, message)
    # With no originals, a later edit of the agent's message is not taken for a word in the talk.
    send_policy_file(turn, lead, UserMessage(message.text, message.attachments))
    return view("policy:show", lead.id)


def begin_quote(turn: Turn, lead: Lead) -> None:
    """Open a copy of the lead's quote in the agent's own dialog or, if it has none, a new dialog."""
    quotes = turn.store.quotes
    show(turn, view("policy:quoting", lead.id))
    if not (quote := quotes.get(lead.quote_id) if lead.quote_id else None):
        converse(turn, Command("new"))
        return
    # Like a link, it leads to one copy however often it is tapped.
    mark = f"lead-quote-{quote.id}"
    if copy := quotes.from_link(mark, turn.actor.id):
        copy_id = copy.id
    else:
        copy_id = quotes.save(quote.as_copy(), turn.actor.id, turn.now)
        quotes.note_link(copy_id, mark)
    converse(turn, Opened(copy_id, turn.t("policy-quoting.copy"), is_to_edit=True))


def attach_quote(turn: Turn, lead: Lead, quote_id: int) -> View:
    quotes = turn.store.quotes
    quote = quotes.get(quote_id) if may_use_quote(turn.actor, quotes.owner(quote_id)) else None
    if not quote:
        return view("policy:pick", lead.id, news="policy-quote-gone")
    if quote.valid_until < turn.now.date():
        raise Refused(turn.t("policy-quote-gone.expired"))
    # A client's own quote is replaced only by the client.
    if lead.estimate and not lead.renews:
        raise LeadChanged(turn.t, lead)
    if quote_id != lead.quote_id:
        quotes.pin(quote_id)
        change_lead(turn, with_quote(lead, quote_id, quote.estimate, quote.estimate.offer()), Change.QUOTED)
    return card_of(lead.id, "policy-quoted")
