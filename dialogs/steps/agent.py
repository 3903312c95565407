"""An agent hands a quote on: as a link, or as a lead for a client who is not in the messenger."""

import unicodedata

from dialogs import quoting
from dialogs.effects import QuoteLink, ShareQuote
from dialogs.errors import Refused
from dialogs.reading.phones import read_phone
from dialogs.screen import Screen, Span, bold, paragraph
from dialogs.session import Session
from dialogs.state import Contact, Position, Step
from dialogs.steps.lead import consent_to, question_card, submit
from dialogs.steps.typed import read, read_contact
from dialogs.wording import summary
from dialogs.wording.agency import links_elsewhere
from dialogs.wording.numbers import day, money

_WAYS = ("written", "spoken", "electronic")
_NAME_LENGTH = 120


def share(session: Session, _: str) -> None:
    """Send a message with a link to the quote, for the agent to forward."""
    t, link, offer = session.t, quoting.with_quote(session, ShareQuote), session.offer
    assert isinstance(link, QuoteLink)
    title = " · ".join([summary.title(t, session.answers), *([money(t, offer.total)] if offer else [])])
    until = day(t, quoting.valid_until(session))
    session.messages.append(
        Screen(
            [
                paragraph(bold(title), t("share-text", date=until), Span(link.url, url=link.url)),
                *links_elsewhere(t, link.elsewhere),
            ]
        )
    )
    session.toast = t("share-hint")


def begin_lead(session: Session, _: str) -> Position:
    """Ask about the client's consent or, with the operator's own form, store the lead at once."""
    if session.context.operator.form_url:
        return submit(session, Contact(for_client=True))
    return Position(Step.CLIENT_CONSENT)


def show_consent(session: Session) -> Screen:
    t = session.t
    buttons = [[session.button(t(f"client-consent-{way}"), "set", way)] for way in _WAYS]
    return question_card(session, t("ask-client-consent"), t("client-consent-hint"), buttons)


def record_consent(session: Session, way: str) -> None:
    session.dialog.consent = consent_to(
        session, session.t("client-consent-text", way=session.t(f"client-consent-{way}").lower())
    )


def show_name(session: Session) -> Screen:
    return question_card(session, session.t("ask-client-name"), session.t("client-name-hint"))


def type_name(session: Session, text: str) -> None:
    name = "".join(char for char in " ".join(text.split()) if unicodedata.category(char)[0] != "C")
    if not any(map(str.isalpha, name)) or len(name) > _NAME_LENGTH:
        raise Refused(session.t("client-name-refused", limit=_NAME_LENGTH))
    session.dialog.contact = Contact(name=name, for_client=True)


def show_phone(session: Session) -> Screen:
    return question_card(session, session.t("ask-client-phone"), session.t("example-phone"))


def type_phone(session: Session, text: str) -> Position:
    return _submit(session, read(session, "phone", read_phone, text))


def take_contact(session: Session, phone: str) -> Position:
    return _submit(session, read_contact(session, phone, is_own=False))


def _submit(session: Session, phone: str) -> Position:
    assert session.dialog.contact
    return submit(session, Contact(phone, name=session.dialog.contact.name, for_client=True))
