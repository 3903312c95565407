"""Messages between a client and the staff: which are meant for a person, and what their authors are told."""

from collections.abc import Callable
from functools import partial

from bot.agency.attachments import Media
from bot.agency.leads import Lead, Status
from bot.agency.people import Person
from bot.agency.rights import Action, is_staff, may
from bot.agency.talks import Arrival
from bot.desk.handlers import calls, workbooks
from bot.desk.handlers.quoting import converse, converse_unasked, redraw_card, stored_dialog
from bot.desk.incoming import Document, Edited, VoiceNote
from bot.desk.pages.table import PAGES
from bot.desk.relaying import Receipt, RelayFault, correction_of, message_of
from bot.desk.routes import check
from bot.desk.showing import send
from bot.desk.transaction import Transaction, texts_of
from bot.desk.turn import Turn
from bot.desk.views import View, button, card_of, view
from bot.desk.workflow.announcing import announce
from bot.desk.workflow.mailing import mail_message
from bot.desk.workflow.talk_copies import RESENT_AT_ONCE, pass_to_staff
from bot.desk.workflow.talking import answer_client, correct_own_message
from bot.storage.prompts import Prompt
from bot.storage.relays import RelayPurpose
from dialogs.errors import Refused
from dialogs.events import AgentWrote, ForAgent, SharedContact, Typed, Unsupported
from dialogs.screen import Screen, paragraph
from dialogs.transitions import TABLE

# A client who has left the bot alone for this long is in the middle of nothing.
IDLE_SECONDS = 600
# An agent who tapped «Ответить» longer ago may have forgotten it, and be typing a search or a quote.
ANSWER_SECONDS = 900

_ANSWER_PAGE = "talk:answer:<lead>"
_CARDS = ("desk:card:<lead>", "desk:more:<lead>")
# A reply to one of these pages, in a private chat, goes to the lead's client, unless it is about a call.
_PAGES_TO_REPLY_TO = (*_CARDS, _ANSWER_PAGE, "notice:undelivered:<lead>:<word>")
_MESSAGES = Typed | Document | VoiceNote | SharedContact | Unsupported


def action_for(turn: Turn, prompt: Prompt | None = None) -> Callable[[], View | None] | None:
    """Return what to do with a message that is meant for a person. None for any other event.

    `prompt` is the desk's question that waited for the sender's answer.
    """
    event = turn.event
    if isinstance(event.content, Edited):
        is_relayed = turn.store.relays.at(event.message) is not None
        return partial(_correct, turn) if is_relayed else None
    if not (isinstance(event.content, _MESSAGES) and (event.reply_to or event.attachments or prompt)):
        return None
    lead = _lead_replied_to(turn)
    if prompt and (hold_back := _if_in_doubt(turn, prompt, lead)):
        return hold_back
    has_files = bool(event.attachments)
    if (
        lead
        and is_staff(turn.actor)
        and (may(turn.actor, Action.ANSWER, lead) or lead.client_id != turn.actor.id)
    ):
        is_about_call = _lead_of_page(turn, _CARDS) and calls.takes_replies(turn, lead)
        return partial(calls.take_reply if is_about_call else _reply, turn, lead)
    if not event.is_private or prompt:
        return None
    if lead and may(turn.actor, Action.WRITE, lead):
        return partial(converse, turn, ForAgent(event.text, lead.id, has_files))
    if lead:
        return partial(turn.say, turn.t("desk-staff-only"))
    if (dialog := stored_dialog(turn)) and TABLE[dialog.step].is_talk:
        return partial(converse, turn, ForAgent(event.text, None, has_files)) if has_files else None
    return partial(turn.say, turn.t("talk-unmapped")) if _is_stray_reply(turn) else None


def _if_in_doubt(turn: Turn, prompt: Prompt, replied_to: Lead | None) -> Callable[[], None] | None:
    """Return the refusal of a message that would reach a client for whom it may not be meant."""
    route = PAGES.match(prompt.view)
    if not (route and "<lead>" in route.pattern):
        return None
    lead_id = int(route.values[0])
    if route.pattern != _ANSWER_PAGE:
        # It may be the note or the reason that the page asks for.
        reason = "asked" if replied_to and replied_to.id == lead_id else None
    elif replied_to:
        reason = None
    elif not may(turn.actor, Action.ANSWER, lead := turn.store.leads[lead_id]):
        return partial(_reply, turn, lead)
    elif turn.event.reply_to:
        reason = "reply"
    elif turn.seconds - prompt.asked_at > ANSWER_SECONDS:
        reason = "late"
    else:
        is_crossed = turn.store.talks.has_other_writer(turn.private_chat, lead_id, prompt.asked_at)
        reason = "crossed" if is_crossed else None
    return partial(_hold_back, turn, lead_id, reason) if reason else None


def _hold_back(turn: Turn, lead_id: int, reason: str) -> None:
    t = turn.t
    why = paragraph(t("talk-not-sent", id=str(lead_id)), t(f"talk-not-sent.{reason}"))
    write = button(t("talk-do.write"), "talk:reply", lead_id)
    turn.reply(Screen([why], [[write], [button(t("talk-do.card"), "talk:card", lead_id)]]))


def explain_stray_files(turn: Turn) -> None:
    """Tell somebody who has sent the bot a photo or a file how to get it to a person."""
    is_for_eyes = any(x.media in (Media.PHOTO, Media.FILE, Media.VIDEO) for x in turn.event.attachments)
    if is_for_eyes and not turn.config.form_url:
        turn.say(turn.t("talk-unmapped" if is_staff(turn.actor) else "person-offer.files"))


def _lead_replied_to(turn: Turn) -> Lead | None:
    """In a group only a client's message counts: a reply to a card or a colleague is the team's own talk."""
    store, replied = turn.store, turn.event.reply_to
    if relay := store.relays.at(replied):
        lead = store.leads[relay.lead_id]
        return lead if turn.event.is_private or relay.author_id == lead.client_id else None
    return _lead_of_page(turn, _PAGES_TO_REPLY_TO)


def _lead_of_page(turn: Turn, patterns: tuple[str, ...]) -> Lead | None:
    """Return the lead of the page that was replied to in a private chat, if it is one of these."""
    store = turn.store
    page = store.messages.at(turn.event.reply_to) if turn.event.is_private else None
    route = PAGES.match(page.view) if page else None
    return store.leads.get(int(route.values[0])) if route and route.pattern in patterns else None


def _is_stray_reply(turn: Turn) -> bool:
    """Say whether staff have replied to something that leads nowhere, and may think that a client got it."""
    event, card = turn.event, turn.store.cards.get(turn.private_chat)
    if not (event.reply_to and is_staff(turn.actor)) or turn.config.form_url:
        return False
    is_workbook = isinstance(event.content, Document) and workbooks.is_workbook(event.content)
    return not (is_workbook or (card and card.external_id == event.reply_to.id))


def _reply(turn: Turn, lead: Lead) -> None:
    _as_answer(turn, lead, partial(answer_client, turn, lead, message_of(turn, turn.event)))


def _as_answer(turn: Turn, lead: Lead, act: Callable[[], None]) -> None:
    """Check the sender's right anew. A refusal goes to their own chat, also from a group."""
    turn.note_staff_name()
    try:
        check(turn.viewer(), Action.ANSWER, lead)
        act()
    except Refused as refusal:
        is_held = lead.agent_id and not may(turn.actor, Action.SEE, lead)
        # This message is never redrawn, so it does not name the holder.
        reason = turn.t("talk-not-sent.held") if is_held else refusal.message
        if lead.status is Status.ERASED:
            reason = turn.t("talk-not-sent.erased")
        turn.post(turn.private_chat, Screen([paragraph(turn.t("talk-not-sent", id=str(lead.id)), reason)]))


def _correct(turn: Turn) -> None:
    edit = correction_of(turn, turn.event)
    if not edit or edit.relay.purpose is not RelayPurpose.TALK:
        return
    lead, first = turn.store.leads[edit.relay.lead_id], turn.store.talks.get(edit.relay.subject_id or 0)
    if first and first.is_from_client and may(turn.actor, Action.WRITE, lead):
        correct_own_message(turn, lead, edit.message)
    elif is_staff(turn.actor):
        _as_answer(turn, lead, partial(answer_client, turn, lead, edit.message, is_correction=True))


def answer(turn: Turn, lead: Lead, _: str) -> None:
    answer_client(turn, lead, message_of(turn, turn.event))


# The buttons under a relayed message open new messages: showing a page in its place would destroy it.


def ask_answer(turn: Turn, lead: Lead) -> None:
    asking = view("talk:answer", lead.id)
    send(turn, turn.private_chat, asking, turn.t)
    turn.store.prompts.ask(turn.actor.id, asking.address, turn.seconds)


def send_card(turn: Turn, lead: Lead) -> None:
    send(turn, turn.private_chat, card_of(lead.id), turn.t)


def open_talk(turn: Turn, lead_id: int) -> None:
    """The lead is named by its number alone, so that a refusal tells a stranger nothing of it."""
    lead = turn.store.leads.get(lead_id)
    if not (lead and may(turn.actor, Action.WRITE, lead)):
        raise Refused(turn.t("talk-gone"))
    converse(turn, ForAgent("", lead.id))


def send_files(turn: Turn, lead: Lead) -> None:
    """Send the client's latest files again."""
    if turn.config.form_url:
        raise Refused(turn.t("talk-off"))
    with_files = [x for x in turn.store.talks.of(lead.id) if x.is_from_client and x.attachments]
    if not with_files:
        raise Refused(turn.t("talk-no-files"))
    for stored in reversed(with_files[:RESENT_AT_ONCE]):
        pass_to_staff(turn, lead, stored, [turn.private_chat])


def on_receipt(tx: Transaction, receipt: Receipt) -> None:
    """Record whether a message arrived, and tell its author."""
    store, (relay, fault) = tx.store, receipt
    stored, lead = store.talks.get(relay.subject_id or 0), store.leads[relay.lead_id]
    arrival = Arrival.FAILED if fault else Arrival.DELIVERED
    # A message that is sent again has been reported once already.
    if not (stored and lead.client_id) or stored.arrival in (Arrival.DELIVERED, arrival):
        return
    # It was taken back with the lead, and is on its way to the next reader.
    if stored.is_from_client and fault is RelayFault.DROPPED and store.relays.has_later(relay):
        return
    store.talks.set_arrival(stored.id, arrival)
    client = store.people.get(lead.client_id)
    if stored.is_from_client:
        if fault:
            mail_message(tx, lead, stored.id)
        _tell_client(tx, lead, client, fault)
        return
    _tell_agent(tx, lead, store.people.get(relay.author_id), fault)
    if not (fault or tx.config.form_url):
        is_idle = tx.seconds - store.conversations.active_at(client.id) >= IDLE_SECONDS
        converse_unasked(tx, client, AgentWrote(lead.id, is_idle))


def _tell_client(tx: Transaction, lead: Lead, client: Person, fault: RelayFault | None) -> None:
    if fault in (RelayFault.TOO_LARGE, RelayFault.NOT_FETCHED):
        reason = texts_of(client)(f"relay-failed.{fault}")
        tx.tell(tx.store.people.chat_of(client.id), "talk-failed.to-agent", reason=reason)
    elif fault:
        tx.tell(tx.store.people.chat_of(client.id), "person-delivery.failed")
        # The card shows the message, and an announcement finds somebody who can be reached.
        if not tx.store.announcements.get(lead.id):
            announce(tx, lead, "talk-news.wrote")
    redraw_card(tx, client)


def _tell_agent(tx: Transaction, lead: Lead, agent: Person, fault: RelayFault | None) -> None:
    if not is_staff(agent):
        return
    t, chat = texts_of(agent), tx.store.people.chat_of(agent.id)
    if not fault:
        more = button(t("talk-do.more"), "talk:reply", lead.id)
        tx.post(chat, Screen([paragraph(t("talk-delivered", id=str(lead.id)))], [[more]]))
    elif may(agent, Action.SEE, lead):
        send(tx, chat, view("notice:undelivered", lead.id, fault))
    else:
        tx.tell(chat, "talk-failed", id=str(lead.id), reason=t(f"relay-failed.{fault}"))
