"""The desk's one entrance: takes an event to its handler or page, and tells the sender of any refusal."""

import logging
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from bot.agency.leads import Lead
from bot.agency.people import STRANGER
from bot.agency.rights import Action, is_staff, may
from bot.desk.handlers import inline, talk, voice, workbooks
from bot.desk.handlers.quoting import converse, show_current_card, stored_dialog
from bot.desk.handlers.table import BUTTONS, COMMAND_HANDLERS, FILES, GROUP_COMMANDS, QUESTIONS
from bot.desk.incoming import (
    BotBlocked,
    BotRemoved,
    Document,
    Edited,
    GroupMoved,
    Incoming,
    InlineQuery,
    MessageSeen,
    ProcessedFile,
    VoiceNote,
)
from bot.desk.menu import COMMANDS
from bot.desk.pages.table import NOTICE, PAGES
from bot.desk.receipts import ON_BLOCK, give_late_receipt
from bot.desk.relaying import withdraw_copies
from bot.desk.routes import Denied, LeadChanged, check
from bot.desk.showing import draw, redraw_stale, show
from bot.desk.transaction import Transaction
from bot.desk.turn import PastLimit, Turn
from bot.desk.viewer import check_length
from bot.desk.views import View, card_of
from bot.desk.workflow.announcing import tell_of_unheard
from bot.desk.workflow.groups import follow_group, lose_group
from bot.desk.workflow.membership import update_menu
from bot.desk.workflow.visitors import note_visit
from bot.tariffs.storage import Busy, Unusable
from dialogs.buttons import ButtonData
from dialogs.errors import Refused
from dialogs.events import Command, SharedContact, Tapped, Typed, Unsupported
from dialogs.machine import awaits_phone

_SECTIONS = (BUTTONS.sections | PAGES.sections) - {NOTICE}
_FEWEST_PHONE_DIGITS = 7

log = logging.getLogger(__name__)


def handle(tx: Transaction, event: Incoming) -> None:
    """Do all that the event calls for."""
    match event.content:
        case GroupMoved(new_id):
            follow_group(tx, event.chat, new_id)
        case BotRemoved():
            lose_group(tx, event.chat)
        case BotBlocked():
            if (person := tx.reader_of(event.chat)) is not STRANGER:
                for react in ON_BLOCK:
                    react(tx, person)
        case MessageSeen():
            give_late_receipt(tx, event.message)
        case Command(name) if event.account is None and name in GROUP_COMMANDS:
            tx.tell(event.chat, "desk-anonymous")
        case InlineQuery(text) if event.account:
            inline.answer_query(Turn(tx, event, event.account), text)
        case ProcessedFile(recipe, result) if event.account:
            turn, handler = Turn(tx, event, event.account), FILES[recipe.maker]
            if handler.right is None or may(turn.actor, handler.right):
                _attempt(turn, partial(handler.run, turn, recipe, result))
        case _ if event.account:
            turn = Turn(tx, event, event.account)
            (_in_private if event.is_private else _in_group)(turn)
            turn.answer_tap()
            # After blocking the bot or removing it, people come back with a command.
            if isinstance(event.content, Command):
                withdraw_copies(tx, tx.store.relays.pop_not_withdrawn(event.chat))
                if tx.store.messages.retry_in(event.chat):
                    redraw_stale(tx)


def handle_in_flood(tx: Transaction, event: Incoming, *, warn: bool) -> None:
    """Skip one event of a flood, unless it is the phone number that the dialog is waiting for."""
    content = event.content
    has_digits = isinstance(content, Typed) and sum(map(str.isdigit, content.text)) >= _FEWEST_PHONE_DIGITS
    has_phone = event.is_private and (has_digits or isinstance(content, SharedContact))
    if event.account and (warn or has_phone):
        turn = Turn(tx, event, event.account)
        if warn:
            turn.say(turn.t("limit-flood"))
        if has_phone and (dialog := stored_dialog(turn)) and awaits_phone(dialog):
            assert isinstance(content, Typed | SharedContact)
            # A refusal for each would be a flood of the bot's own.
            with suppress(PastLimit), turn.store.savepoint():
                converse(turn, content)
        turn.answer_tap()


def report_failure(tx: Transaction, event: Incoming, error: Exception) -> None:
    """Tell the sender that their event was undone: by a daily limit, or by a fault in the bot."""
    if event.account and not isinstance(event.content, InlineQuery | BotBlocked | MessageSeen):
        turn = Turn(tx, event, event.account)
        turn.say(str(error) if isinstance(error, PastLimit) else turn.t("shell-apology"))
        turn.answer_tap()


def _in_private(turn: Turn) -> None:
    content, prompt = turn.event.content, None
    if turn.event.origin:
        note_visit(turn, turn.event.origin)
    if is_staff(turn.actor):
        turn.note_staff_name()
        # A question of the desk's gets the next message. A command or a tap withdraws it.
        if not isinstance(content, Edited):
            prompt = turn.store.prompts.pop(turn.actor.id, turn.seconds)
    question = prompt.view if prompt else None
    match content:
        case _ if for_person := talk.action_for(turn, prompt):
            _attempt(turn, for_person)
        case Tapped(data) if ButtonData.parse(data).section in _SECTIONS:
            _attempt(turn, partial(_tap, turn, data))
        case Command("cancel") if question:
            _attempt(turn, partial(_answer, turn, question, turn.t("desk-cancel")))
        case Command(name, argument) if name in COMMAND_HANDLERS:
            _attempt(turn, partial(_command, turn, name, argument))
        case Command() | Tapped():
            converse(turn, content)
        case Typed(text) | Document(caption=text) if question:
            _attempt(turn, partial(_answer, turn, question, text))
        case _ if question:
            _attempt(turn, partial(_answer, turn, question, ""))
        case Document() if (found := workbooks.sent_in(turn.event)) and may(turn.actor, Action.EDIT_TARIFFS):
            for workbook in found:
                workbooks.check(turn, workbook)
        case Document(caption=caption):
            talk.explain_stray_files(turn)
            converse(turn, Typed(caption) if caption else Unsupported("other"))
        case Edited(text) if text:
            converse(turn, Unsupported("edited"))
        case VoiceNote():
            voice.receive(turn, content)
        case Typed() | SharedContact() | Unsupported():
            talk.explain_stray_files(turn)
            converse(turn, content)
    if is_staff(turn.actor):
        _keep_staff_informed(turn)


def _in_group(turn: Turn) -> None:
    match turn.event.content:
        case Tapped(data):
            _attempt(turn, partial(_tap, turn, data))
        case Command(name, argument) if name in GROUP_COMMANDS:
            _attempt(turn, partial(_command, turn, name, argument))
        case _ if for_person := talk.action_for(turn):
            _attempt(turn, for_person)


def _attempt(turn: Turn, act: Callable[[], View | None]) -> None:
    """Run a handler and show the view that it returns. A refusal undoes both."""
    try:
        with turn.store.savepoint():
            if shown := act():
                _show(turn, shown)
    except Refused as refusal:
        _refuse(turn, refusal)
    # Trouble with the tariffs' file must not hold up other people's events, as trouble with the leads' does.
    except Busy:
        turn.say(turn.t("tariffs-failed.busy"))
    except Unusable as error:
        log.error("%s", error)
        turn.say(turn.t("tariffs-failed.file"), str(error))


def _show(turn: Turn, shown: View) -> None:
    show(turn, shown)
    route = PAGES.match(shown.address)
    if route and route.pattern in QUESTIONS:
        turn.store.prompts.ask(turn.actor.id, shown.address, turn.seconds)


def _refuse(turn: Turn, refusal: Refused) -> None:
    is_tap, is_private = isinstance(turn.event.content, Tapped), turn.event.is_private
    turn.warn(refusal.message)
    if isinstance(refusal, LeadChanged) and is_private:
        show(turn, refusal.page._replace(news="" if is_tap else "desk-outdated"))
    elif is_tap or not is_private:
        return
    elif isinstance(refusal, Denied):
        show(turn, refusal.page)
    else:
        turn.say(refusal.message)
        if not is_staff(turn.actor):
            show_current_card(turn)


def _tap(turn: Turn, data: str) -> View | None:
    viewer, button = turn.viewer(), BUTTONS.match(data)
    page = PAGES.match(data) if ButtonData.parse(data).section != NOTICE else None
    route = button or page
    if not turn.event.is_private:
        check(viewer, Action.SEE)
        # A group's buttons are for staff, and only for what that group may do itself.
        if not (route and route.target.right and may(turn.reader_of(turn.event.chat), route.target.right)):
            raise Refused(turn.t("desk-bad-button"))
        turn.note_staff_name()
        turn.toast = turn.t("desk-sent-privately")
    if not route:
        raise Refused(turn.t("desk-bad-button" if is_staff(turn.actor) else "stale-dialog"))
    return button.target.run(turn, *button.arguments(viewer)) if button else View(data)


def _command(turn: Turn, name: str, argument: str) -> View | None:
    check(turn.viewer(), COMMANDS.get(name))
    return COMMAND_HANDLERS[name](turn, argument)


def _answer(turn: Turn, question: str, text: str) -> View | None:
    """Take the text that was typed to a page's question. It is empty for a sticker and the like."""
    t, route, text = turn.t, PAGES.match(question), text.strip()
    assert route
    values, asked = route.arguments(turn.viewer()), QUESTIONS[route.pattern]
    if _as_label(text) in (_as_label(t("desk-cancel")), _as_label(t("back"))):
        if values and isinstance(values[0], Lead):
            return card_of(values[0].id, "desk-cancelled")
        turn.say(t("desk-cancelled"))
        return None
    if data := _typed_button(turn, question, text):
        return _tap(turn, data)
    try:
        if not (text or asked.takes_attachment):
            raise Refused(t("desk-text-only"))
        check_length(t, text, asked.max_length)
        return asked.run(turn, *values, text)
    except Refused as refusal:
        turn.store.prompts.ask(turn.actor.id, question, turn.seconds)
        turn.say(f"{refusal.message}\n{t('desk-ask-again')}")
        return None


def _as_label(text: str) -> str:
    return text.strip('‹<›> .!«»"✅').casefold()


def _typed_button(turn: Turn, question: str, text: str) -> str | None:
    """Return the data of the asking page's button whose label was typed."""
    if not (isinstance(turn.event.content, Typed) and (label := _as_label(text))):
        return None
    rows = draw(turn, turn.private_chat, View(question), turn.t).screen.buttons
    return next((x.data for row in rows for x in row if _as_label(x.label) == label), None)


def _keep_staff_informed(turn: Turn) -> None:
    """After an event, which may have changed the sender's role or language: their menu and waiting leads."""
    store = turn.store
    if not is_staff(person := store.people.get(turn.actor.id)):
        return
    if person.language != turn.t.language:
        store.conversations.save_dialog(
            person.id, store.conversations.dialog(person.id), turn.t.language, turn.seconds
        )
        person = store.people.get(person.id)
    update_menu(turn, person)
    tell_of_unheard(turn, turn.private_chat)
