"""From a price to a lead: consent, a phone number, and the lead's own number."""

from collections.abc import Sequence
from urllib.parse import urlsplit

from dialogs import quoting
from dialogs.effects import Consent, LeadStored, SubmitLead
from dialogs.errors import Refused
from dialogs.hours.wording import call_text
from dialogs.reading.phones import read_phone
from dialogs.screen import (
    Block,
    Button,
    ContactKeys,
    MarkedRow,
    Row,
    Screen,
    Span,
    heading,
    paragraph,
    warning,
)
from dialogs.session import Session
from dialogs.state import Contact, Position, Step
from dialogs.steps.buttons import back_button
from dialogs.steps.card import card, notices
from dialogs.steps.typed import read, read_contact
from dialogs.wording import brief, names, summary
from dialogs.wording.numbers import money
from dialogs.wording.offer import other_sums, terms, without

_TERMS_ROOM = 800


def _subject(session: Session) -> list[Row]:
    """Return the rows that say what the lead is for, at the price that the client saw."""
    t, answers, dialog = session.t, session.answers, session.dialog
    if dialog.seen_total is None:
        return [summary.title(t, answers), t("lead-underwriter")]
    price, term = money(t, dialog.seen_total), names.for_term(t, answers.term)
    rows: list[Row] = [
        summary.title(t, answers),
        MarkedRow(f"{price} {term}", "total", t("label-total"), price, term),
    ]
    offer = session.estimate.offer(dialog.seen_offer)
    if not (offer and offer.tariff == dialog.seen_offer):
        return rows
    if offer.gaps:
        rows.append(warning(names.capital(without(t, answers, offer.gaps))))
    # A held price may be older than the offer, and so may its sums and terms.
    if offer.total == dialog.seen_total:
        rows += brief.fitted(
            t, [*filter(None, [other_sums(t, answers, offer)]), *terms(t, offer)], _TERMS_ROOM
        )
    return rows


def own_consent(session: Session, key: str = "consent-text") -> Consent:
    """Return the consent that a client gives, for an application or a talk."""
    t, operator = session.t, session.context.operator
    if operator.name:
        receiver = t("consent-operator", name=operator.name)
    else:
        receiver = t(
            "consent-operator-bot" if operator.messenger else "consent-operator-site",
            bot=operator.bot_username,
        )
    key = key if operator.messenger else "consent-text.site"
    return consent_to(session, t(key, operator=receiver, messenger=operator.messenger))


def consent_to(session: Session, words: str) -> Consent:
    """Return a consent to these words and the privacy policy, given now."""
    text = "\n".join(filter(None, [words, session.context.operator.policy_url]))
    return Consent.to(text, session.context.now)


def begin(session: Session, _: str) -> Position:
    """Ask for consent or, where the operator's own form takes the personal data, store the lead at once."""
    return submit(session, Contact()) if session.context.operator.form_url else Position(Step.CONSENT)


def question_card(
    session: Session, question: str, hint: str, buttons: Sequence[Sequence[Button]] = ()
) -> Screen:
    """Return a question of the application, above what is being applied for."""
    blocks = [paragraph(heading(question), hint), paragraph(*_subject(session)), *notices(session)]
    return Screen(blocks, [*buttons, [back_button(session)]])


def show_consent(session: Session) -> Screen:
    return consent_card(session, paragraph(*_subject(session)))


def consent_card(session: Session, about: Block) -> Screen:
    t, consent, url = session.t, own_consent(session), session.context.operator.policy_url
    words = consent.text.removesuffix(f"\n{url}")
    # A page shows a Span word for word, as the consent is stored.
    rows: list[Row] = [heading(t("consent-title")), Span(words) if session.has_controls else words]
    if url:
        rows.append(Span(t("consent-policy"), url=url))
    agree = session.button(t("consent-agree"), "agree", consent.version, primary=True)
    return Screen(
        [paragraph(*rows), about, *notices(session)],
        [[agree], [back_button(session)]],
    )


def agree(session: Session, version: str) -> Position:
    """Record the consent. If its words have changed since they were shown, show them again instead."""
    # A card of an earlier release asks for less, which is enough for an application.
    known = (own_consent(session, key) for key in ("consent-text", "consent-text.without-messages"))
    if not (consent := next((x for x in known if x.version == version), None)):
        return Position(Step.CONSENT)
    session.dialog.consent = consent
    return Position(Step.CONTACT)


def show_contact(session: Session) -> Screen:
    t = session.t
    return asking_for_phone(session, question_card(session, t("ask-contact"), t("contact-how")).blocks)


def asking_for_phone(session: Session, blocks: Sequence[Block]) -> Screen:
    """Return a card with the contact keys or, where a field takes the phone, with the way back."""
    t = session.t
    if session.has_controls:
        return Screen(blocks, [[back_button(session)]])
    return Screen(blocks, contact_keys=ContactKeys(t("contact-share"), t("back"), t("contact-placeholder")))


def remove_contact_keys(session: Session) -> None:
    """Take the «share my number» keys away, unless a message of this event already does."""
    if not (session.has_controls or any(message.removes_keys for message in session.messages)):
        session.messages.append(Screen([paragraph(session.t("contact-left"))], removes_keys=True))


def take_contact(session: Session, phone: str) -> Position:
    return _submit_own(session, read_contact(session, phone, is_own=True), verified=True)


def type_phone(session: Session, text: str) -> Position:
    return _submit_own(session, read(session, "phone", read_phone, text), verified=False)


def _submit_own(session: Session, phone: str, *, verified: bool) -> Position:
    if session.context.operator.form_url or not session.dialog.consent:
        raise Refused(session.t("contact-by-form"))
    return submit(session, Contact(phone, verified, session.context.user_name))


def submit(session: Session, contact: Contact) -> Position:
    """Store the lead, unless its quote is no longer valid and a new price must be accepted first.

    A valid quote keeps its price even if the tariffs have changed, since the client saw that price.
    """
    dialog = session.dialog
    if not (dialog.saved and not quoting.is_expired(session) and _store(session, contact)):
        dialog.saved, seen = None, (dialog.seen_total, dialog.seen_offer)
        is_repriced = quoting.update_price(session) or seen != (dialog.seen_total, dialog.seen_offer)
        if is_repriced or session.has_dropped_words:
            dialog.contact = contact
            session.messages.append(Screen([paragraph(session.t("repriced-expired"))], removes_keys=True))
            return Position(Step.REPRICED)
        _store(session, contact)
    if contact.for_client:
        dialog.consent = None
        return Position(Step.RESULT)
    return Position(Step.DONE)


def _store(session: Session, contact: Contact) -> bool:
    """Store the lead and confirm it in a message. Return False if its quote has been deleted."""
    t, dialog, phone = session.t, session.dialog, contact.phone
    dialog.consent = dialog.consent if phone else None
    quote_id = quoting.stored_id(session, for_lead=True)
    stored = session.perform(
        SubmitLead(
            quote_id,
            dialog.seen_offer,
            dialog.consent,
            contact.name,
            phone,
            contact.verified,
            contact.for_client,
        )
    )
    if not isinstance(stored, LeadStored):
        return False
    number = str(stored.number)
    dialog.lead = 0 if contact.for_client else stored.number
    blocks = [
        paragraph(
            heading(t("lead-updated" if stored.repeated else "lead-stored", number=number)),
            *_subject(session),
        )
    ]
    hours = session.context.operator.public.hours
    when = [call_text(t, hours, session.context.now)] if hours and not contact.for_client else []
    if phone is None:
        form = Button(
            t("lead-form-open"), url=_form_link(session.context.operator.form_url, number), primary=True
        )
        advice = t("lead-form.agent" if contact.for_client else "lead-form", number=number)
        session.messages.append(Screen([*blocks, paragraph(advice, *when)], [[form]]))
    else:
        advice = t("lead-yours") if contact.for_client else t.private("lead-call", phone=phone)
        session.messages.append(Screen([*blocks, paragraph(advice, *when)], removes_keys=True))
    return True


def _form_link(url: str, number: str) -> str:
    if "{lead}" in url:
        return url.replace("{lead}", number)
    parts = urlsplit(url)
    return parts._replace(query="&".join(filter(None, [parts.query, f"lead={number}"]))).geturl()


def is_contact_barred(session: Session) -> bool:
    """Return whether the contact that waits for a new price may no longer become a lead."""
    contact = session.dialog.contact
    if contact is None:
        return False
    is_by_form = bool(contact.phone and session.context.operator.form_url)
    return is_by_form or (contact.for_client and not session.is_staff)


def show_repriced(session: Session) -> Screen:
    send = session.button(session.t("repriced-send"), "send", primary=True)
    return card(session, session.t("ask-repriced"), buttons=[[send]], answers="open")


def send_repriced(session: Session, _: str) -> Position:
    assert session.dialog.contact
    return submit(session, session.dialog.contact)


def show_done(session: Session) -> Screen:
    t = session.t
    buttons = [[session.button(t("new-quote"), "new")], [session.button(t("back-to-quote"), "result")]]
    if session.dialog.lead:
        buttons.insert(0, [session.button(t("call-choose"), "call")])
    buttons.append([session.button(t("own-open"), "leads")])
    advice = [t("lead-other-phone")] if session.dialog.consent else []
    return Screen([paragraph(heading(t("ask-after-lead")), *advice), *notices(session)], buttons)
