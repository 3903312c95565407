"""What the buttons and typed answers of /agency and /me do."""

from dataclasses import replace
from typing import Any

import phonenumbers

from bot.agency.people import one_line
from bot.desk.colours import NAMED_COLOURS, read_colour
from bot.desk.incoming import Document, FileFailure
from bot.desk.pages.lead_parts import phone_text
from bot.desk.recipes import Recipe
from bot.desk.turn import Turn
from bot.desk.views import View, view
from bot.desk.workflow.offers import send_sample_offer
from bot.documents import logo_limits
from dialogs.context import Context
from dialogs.errors import Refused
from dialogs.events import Command, SharedContact
from dialogs.hours.reading import read_hours
from dialogs.hours.scanning import UnreadableHours
from dialogs.machine import respond
from dialogs.reading.errors import Unreadable
from dialogs.reading.phones import contact_phone, read_phone
from dialogs.screen import Screen, italic, paragraph
from dialogs.wording.agency import contact_blocks
from dialogs.wording.refusals import unreadable

_SAVED = view("agency:show", news="agency-saved")
_CONTACT_SAVED = view("me:show", news="agency-saved")


def set_name(turn: Turn, text: str) -> View:
    return _change_details(turn, name=_visible(turn, text))


def set_greeting(turn: Turn, text: str) -> View:
    return _change_details(turn, greeting=_visible(turn, text))


def set_phone(turn: Turn, text: str) -> View:
    return _change_details(turn, phone=_shown_phone(turn, text))


def set_hours(turn: Turn, text: str) -> View:
    try:
        return _change_details(turn, hours=read_hours(text))
    except UnreadableHours as error:
        raise Refused(turn.t.private(f"hours-fault-{error.fault}", words=error.words)) from None


def set_colour(turn: Turn, text: str) -> View:
    if not (colour := read_colour(text)):
        raise Refused(turn.t("agency-colour.unknown"))
    turn.store.branding.set_colour(colour)
    return _SAVED


def pick_colour(turn: Turn, name: str) -> View:
    if name not in NAMED_COLOURS:
        raise Refused(turn.t("desk-bad-button"))
    return set_colour(turn, NAMED_COLOURS[name])


def check_logo(turn: Turn, _: str) -> None:
    """Have a worker prepare the picture that was sent. `set_logo` gets the result."""
    picture = turn.event.content
    if not isinstance(picture, Document):
        raise Refused(turn.t("agency-logo.no-file"))
    if picture.size > logo_limits.MAX_BYTES:
        raise Refused(_logo_fault(turn, FileFailure.TOO_LARGE.name.lower()))
    turn.say(turn.t("agency-logo.checking"))
    turn.process_file("logo", picture.reference, logo_limits.MAX_BYTES, {})


def set_logo(turn: Turn, _: Recipe, result: bytes | FileFailure) -> View:
    """Store the prepared logo, or say what is wrong with it and ask for another."""
    if isinstance(result, bytes) and result.startswith(b"\x89PNG"):
        turn.store.branding.set_logo(result)
        return _SAVED
    turn.say(_logo_fault(turn, result.decode() if isinstance(result, bytes) else result.name.lower()))
    return view("agency:ask", "logo")


def clear(turn: Turn, *, field: str) -> View:
    match field:
        case "logo":
            turn.store.branding.set_logo(None)
        case "colour":
            turn.store.branding.set_colour(None)
        case _:
            _change_details(turn, **{field: None if field == "hours" else ""})
    return view("agency:show")


def preview(turn: Turn) -> None:
    """Send the text of a new client's first screen, the contacts of /help, and a sample PDF."""
    t, operator = turn.t, turn.viewer().operator
    context = Context(turn.catalog, operator, turn.now, t.language)
    first_screen = respond(None, Command("start"), context, lambda _: None).card
    turn.reply(Screen([paragraph(italic(t("agency-preview.start"))), *first_screen.blocks]))
    if contacts := contact_blocks(t, operator.public):
        turn.reply(Screen([paragraph(italic(t("agency-preview.help"))), *contacts]))
    send_sample_offer(turn)


def set_contact_name(turn: Turn, text: str) -> View:
    return _change_contact(turn, name=_visible(turn, text))


def set_contact_phone(turn: Turn, text: str) -> View:
    return _change_contact(turn, phone=_shown_phone(turn, text))


def clear_contact(turn: Turn, *, field: str) -> View:
    return _change_contact(turn, **{field: ""})._replace(news="")


def _change_details(turn: Turn, **changes: Any) -> View:
    branding = turn.store.branding
    branding.set_details(replace(branding.details(), **changes))
    return _SAVED


def _change_contact(turn: Turn, **changes: str) -> View:
    contacts = turn.store.agent_contacts
    contacts.set(turn.actor.id, contacts.get(turn.actor.id)._replace(**changes))
    return _CONTACT_SAVED


def _visible(turn: Turn, text: str) -> str:
    if not any(map(str.isalnum, line := one_line(text))):
        raise Refused(turn.t("desk-text-only"))
    # An empty field's page has no such button, so the word comes here.
    if line.casefold().rstrip(".!") == turn.t("agency-clear").casefold():
        raise Refused(turn.t("agency-clear.empty"))
    return line


def _shown_phone(turn: Turn, text: str) -> str:
    """Read a typed or shared phone, and write it as clients will see it: a toll-free one as «8 800»."""
    try:
        if isinstance(shared := turn.event.content, SharedContact):
            phone = contact_phone(shared.phone, is_own=shared.is_own)
        else:
            phone = read_phone(text)
    except Unreadable as error:
        raise Refused(unreadable(turn.t, error, "phone")) from None
    number = phonenumbers.parse(phone)
    if phonenumbers.number_type(number) == phonenumbers.PhoneNumberType.TOLL_FREE:
        return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.NATIONAL)
    return phone_text(phone)


def _logo_fault(turn: Turn, fault: str) -> str:
    return turn.t(
        f"agency-logo-fault.{fault}",
        megabytes=logo_limits.MAX_BYTES // 2**20,
        megapixels=logo_limits.MAX_PIXELS // 10**6,
        side=logo_limits.LEAST_SIDE,
        ratio=logo_limits.MAX_RATIO,
    )
