"""An agent hands a quote on: as a link, or as a lead for a client who is not in the messenger."""

import unicodedata

from dialogs import quoting
from dialogs.effects import QuoteLink, ShareQuote
from dialogs.errors import Refused
from dialogs.reading.phones import contact_phone, read_phone
from dialogs.screen import Screen, Span, bold, paragraph
from dialogs.state import Contact, Step, Stop
from dialogs.steps.lead import consent_to, question_card, submit
from dialogs.steps.typed import read
from dialogs.talk import Talk
from dialogs.wording import summary
from dialogs.wording.numbers import day, money

_WAYS = ("written", "spoken", "electronic")
_NAME_LENGTH = 120


def share(talk: Talk, _: str) -> None:
    t, link, offer = talk.t, quoting.with_quote(talk, ShareQuote), talk.offer
    assert isinstance(link, QuoteLink)
    title = " · ".join([summary.title(t, talk.answers), *([money(t, offer.total)] if offer else [])])
    until = day(t, quoting.saved_quote(talk).valid_until)
    talk.messages.append(
        Screen([paragraph(bold(title), t("share-text", date=until), Span(link.url, url=link.url))])
    )
    talk.toast = t("share-hint")


def begin_lead(talk: Talk, _: str) -> Stop:
    if talk.context.operator.form_url:
        return submit(talk, Contact(for_client=True))
    return Stop(Step.CLIENT_CONSENT)


def show_consent(talk: Talk) -> Screen:
    t = talk.t
    buttons = [[talk.button(t(f"client-consent-{way}"), "set", way)] for way in _WAYS]
    return question_card(talk, t("ask-client-consent"), t("client-consent-hint"), buttons)


def record_consent(talk: Talk, way: str) -> None:
    talk.dialog.consent = consent_to(
        talk, talk.t("client-consent-text", way=talk.t(f"client-consent-{way}").lower())
    )


def show_name(talk: Talk) -> Screen:
    return question_card(talk, talk.t("ask-client-name"), talk.t("client-name-hint"))


def type_name(talk: Talk, text: str) -> None:
    name = "".join(char for char in " ".join(text.split()) if unicodedata.category(char)[0] != "C")
    if not any(map(str.isalpha, name)) or len(name) > _NAME_LENGTH:
        raise Refused(talk.t("client-name-refused", limit=_NAME_LENGTH))
    talk.dialog.contact = Contact(name=name, for_client=True)


def show_phone(talk: Talk) -> Screen:
    return question_card(talk, talk.t("ask-client-phone"), talk.t("example-phone"))


def type_phone(talk: Talk, text: str) -> Stop:
    return _submit(talk, read(talk, "phone", read_phone, text))


def take_contact(talk: Talk, phone: str) -> Stop:
    # A card from a phone book is spelled as its owner typed it.
    return _submit(talk, read(talk, "phone", contact_phone if phone.startswith("+") else read_phone, phone))


def _submit(talk: Talk, phone: str) -> Stop:
    assert talk.dialog.contact
    return submit(talk, Contact(phone, name=talk.dialog.contact.name, for_client=True))
