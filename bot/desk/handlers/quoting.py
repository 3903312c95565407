"""Passes an event to the quoting dialog, and does what the dialog asks for with its own user's data."""

import logging
from decimal import Decimal
from functools import partial
from typing import assert_never

from bot.agency import limits
from bot.agency.people import Identity, Person
from bot.agency.rights import Action, is_staff, may, may_use_quote
from bot.desk.incoming import Account, Incoming
from bot.desk.links.payloads import CONTINUED, QUOTE
from bot.desk.lookups import has_staff_in_chat
from bot.desk.menu import staff_commands
from bot.desk.transaction import Transaction
from bot.desk.turn import Turn
from bot.desk.workflow import talking
from bot.desk.workflow.calling import take_clients_choice
from bot.desk.workflow.offers import send_own_offer
from bot.desk.workflow.submitting import submit_lead
from bot.desk.workflow.tariff_faults import report_tariff_faults
from bot.storage.cards import PRESENT_CARD
from dialogs import draft
from dialogs import effects as e
from dialogs.context import Context
from dialogs.events import Command, Event, Tapped
from dialogs.machine import respond
from dialogs.screen import Screen, bold, paragraph
from dialogs.state import Dialog, Step

log = logging.getLogger(__name__)


def converse(turn: Turn, event: Event) -> None:
    """Let the dialog respond to the event, store it, and show its messages and card."""
    turn.register()
    store, person = turn.store, turn.actor
    reply = respond(stored_dialog(turn), event, _context(turn, event), partial(perform, turn))
    store.conversations.save_dialog(person.id, reply.dialog.to_json(), turn.t.language, turn.seconds)
    if reply.stages and not is_staff(person):
        store.funnel.count(reply.stages, turn.now.date())
    # Only formulas can fail, and most taps need no whole estimate otherwise.
    if any(index.has_stages for index in turn.catalog.active):
        report_tariff_faults(turn, draft.estimate(reply.dialog.answers, turn.catalog))
    for message in reply.messages:
        turn.reply(message)
    turn.show_card(reply.card)
    turn.toast = reply.toast


def show_current_card(turn: Turn) -> None:
    """Move the card below a message. A tap on no button changes nothing, and its toast is not shown."""
    converse(turn, Tapped(""))


def converse_unasked(tx: Transaction, person: Person, event: Event) -> None:
    """Give a person's dialog an event that they did not send."""
    converse(_turn_of(tx, person), event)


def redraw_card(tx: Transaction, person: Person) -> None:
    """Bring the card up to date where it is, if it shows how the person's message or lead stands."""
    turn = _turn_of(tx, person, PRESENT_CARD)
    if (dialog := stored_dialog(turn)) and dialog.step in (Step.TALK, Step.LEADS):
        show_current_card(turn)


def first_card(tx: Transaction, channel: str, language: str) -> Screen:
    """Return the card that a stranger would get for /start, and store nothing."""
    account = Account(Identity(channel, ""), language_code=language)
    turn = Turn(tx, Incoming("", account.identity.chat, account, Command("start")), account)
    start = Command("start")
    return respond(None, start, _context(turn, start), partial(perform, turn)).card


def _turn_of(tx: Transaction, person: Person, tapped_id: str | None = None) -> Turn:
    account = Account(tx.store.people.identities(person.id)[0], language_code=person.language)
    return Turn(tx, Incoming("", account.identity.chat, account, Tapped(""), tapped_id=tapped_id), account)


def show_help(turn: Turn, argument: str) -> None:
    t = turn.t
    if rows := staff_commands(t, turn.actor):
        turn.reply(Screen([paragraph(bold(t("desk-help")), *rows), paragraph(t("desk-help.search"))]))
    converse(turn, Command("help", argument))


def stored_dialog(turn: Turn) -> Dialog | None:
    stored = turn.store.conversations.dialog(turn.actor.id)
    if stored is None:
        return None
    try:
        return Dialog.from_json(stored)
    except Exception as error:
        # Whatever is wrong with it would be wrong at every later event too.
        log.warning("A stored dialog cannot be read (%s), and starts afresh", type(error).__name__)
        return None


def perform(turn: Turn, effect: e.Effect) -> e.Outcome:
    quotes, person = turn.store.quotes, turn.actor
    match effect:
        case e.SaveQuote():
            limit = limits.SAVED_QUOTES.of(person)
            if not effect.for_lead and quotes.count_beside(effect, person.id) >= limit:
                return e.NoRoom(limit)
            return e.QuoteSaved(quotes.save(effect, person.id, turn.now))
        case e.SubmitLead():
            return submit_lead(turn, effect)
        case e.SetCallTime():
            return take_clients_choice(turn, effect)
        case e.WriteToAgent():
            return talking.write_to_agent(turn, effect)
        case e.GivePhone():
            return talking.give_phone(turn, effect)
        case e.LoadTalk(lead_id):
            if lead := talking.lead_of_talk(turn, lead_id):
                return talking.as_client_sees(turn, lead)
        case e.CheckStaffInChat():
            if not has_staff_in_chat(turn.store, turn.config):
                return e.NoStaffInChat()
        case e.ListOwnLeads(count):
            return talking.own_leads(turn, count)
        case e.ListQuotes(skip, count):
            return quotes.of_owner(person.id, skip, count)
        case e.LoadQuote(quote_id):
            if _is_own(turn, quote_id):
                return quotes.get(quote_id)
        case e.DeleteQuote(quote_id):
            if _is_own(turn, quote_id):
                quotes.delete(quote_id)
        case e.SendOffer(quote_id):
            if _is_own(turn, quote_id):
                send_own_offer(turn, quote_id)
                return e.QuoteSaved(quote_id)
        case e.ShareQuote(quote_id):
            if may(person, Action.USE_AGENT_TOOLS) and _is_own(turn, quote_id):
                quotes.pin(quote_id)
                payload = QUOTE + quotes.token(quote_id)
                return e.QuoteLink(turn.link(payload), turn.links_elsewhere(payload))
        case e.ContinueQuote(quote_id):
            if _is_own(turn, quote_id):
                return _continuation(turn, quote_id)
        case e.SetLanguage(language):
            turn.store.conversations.choose_language(person.id, language)
        case e.ListFaq():
            return e.FaqEntries(turn.store.faq.entries())
        case e.CountQuestion(key, text):
            turn.store.unanswered.count(key, text, turn.now.date())
        case _:
            assert_never(effect)
    return None


def _continuation(turn: Turn, quote_id: int) -> e.QuoteLinks:
    turn.store.quotes.pin(quote_id)
    links = turn.links_elsewhere(CONTINUED + turn.store.quote_codes.make(quote_id, turn.seconds))
    return e.QuoteLinks(links)


def _is_own(turn: Turn, quote_id: int) -> bool:
    return may_use_quote(turn.actor, turn.store.quotes.owner(quote_id))


def _context(turn: Turn, event: Event) -> Context:
    has_tools = may(turn.actor, Action.USE_AGENT_TOOLS)
    limit = turn.store.options.discount_limit() if has_tools else Decimal(0)
    others = [] if turn.traits.messenger else turn.other_channels(turn.private_chat.channel)
    return Context(
        turn.catalog,
        turn.operator_in(turn.private_chat.channel),
        turn.now,
        turn.t.language,
        turn.name,
        turn.actor.id,
        has_tools,
        limit,
        has_controls=turn.has_controls(turn.private_chat),
        # Not of the tap on no button that only moves the card.
        repeats_refusals=not turn.traits.shows_toasts and event != Tapped(""),
        continues_in=tuple(traits.messenger for traits, _ in others),
        may_postpone=turn.may_postpone,
    )
