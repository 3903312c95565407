"""From a price to a lead: consent, a phone number, and the lead's own number."""

import hashlib

from dialogs import quoting
from dialogs.effects import Consent, LeadStored, SubmitLead
from dialogs.reading.phones import contact_phone, read_phone
from dialogs.screen import ContactKeys, Row, Screen, Span, bold, paragraph
from dialogs.state import Contact, Step, Stop
from dialogs.steps.buttons import back_button
from dialogs.steps.card import card, notices
from dialogs.steps.typed import read
from dialogs.talk import Talk
from dialogs.wording import names, summary
from dialogs.wording.numbers import money


def _subject(talk: Talk) -> list[Row]:
    """What the lead is for, at the price that the client saw."""
    t, answers, total = talk.t, talk.answers, talk.dialog.seen_total
    price = t("lead-underwriter") if total is None else f"{money(t, total)} {names.for_term(t, answers.term)}"
    return [summary.title(t, answers), price]


def _consent(talk: Talk) -> Consent:
    t, operator = talk.t, talk.context.operator
    if operator.name:
        receiver = t("consent-operator", name=operator.name)
    else:
        receiver = t("consent-operator-bot", bot=operator.bot_username)
    text = "\n".join(filter(None, [t("consent-text", operator=receiver), operator.policy_url]))
    return Consent(hashlib.sha256(text.encode()).hexdigest()[:12], text, talk.context.now)


def show_consent(talk: Talk) -> Screen:
    t, consent, url = talk.t, _consent(talk), talk.context.operator.policy_url
    rows: list[Row] = [bold(t("consent-title")), consent.text.removesuffix(f"\n{url}")]
    if url:
        rows.append(Span(t("consent-policy"), url=url))
    agree = talk.button(t("consent-agree"), "agree", consent.version, primary=True)
    return Screen(
        [paragraph(*_subject(talk)), paragraph(*rows), *notices(talk)], [[agree], [back_button(talk)]]
    )


def agree(talk: Talk, version: str) -> Stop:
    """A consent counts only for the words that were on the screen."""
    consent = _consent(talk)
    if version != consent.version:
        return Stop(Step.CONSENT)
    talk.dialog.consent = consent
    return Stop(Step.CONTACT)


def show_contact(talk: Talk) -> Screen:
    t = talk.t
    blocks = [paragraph(*_subject(talk)), paragraph(bold(t("ask-contact")), t("contact-how")), *notices(talk)]
    return Screen(blocks, contact_keys=ContactKeys(t("contact-share"), t("back"), t("contact-placeholder")))


def take_contact(talk: Talk, phone: str) -> Stop:
    return _submit(talk, Contact(read(talk, "phone", contact_phone, phone), verified=True))


def type_phone(talk: Talk, text: str) -> Stop:
    return _submit(talk, Contact(read(talk, "phone", read_phone, text), verified=False))


def _submit(talk: Talk, contact: Contact) -> Stop:
    """A quote that is still valid holds even if the tariffs have changed: the client saw that price."""
    dialog = talk.dialog
    if not (dialog.saved and not quoting.is_expired(talk) and _store(talk, contact)):
        dialog.saved = None
        has_changed = quoting.refresh(talk)
        quoting.note_seen(talk)
        if has_changed:
            dialog.contact = contact
            talk.messages.append(Screen([paragraph(talk.t("repriced-expired"))], removes_keys=True))
            return Stop(Step.REPRICED)
        _store(talk, contact)
    return Stop(Step.DONE)


def _store(talk: Talk, contact: Contact) -> bool:
    """False if the quote has been deleted."""
    t, dialog = talk.t, talk.dialog
    assert dialog.consent
    quote_id, name = quoting.saved_quote(talk).id, talk.context.user_name
    lead = SubmitLead(quote_id, dialog.seen_offer, dialog.consent, name, contact.phone, contact.verified)
    stored = talk.perform(lead)
    if not isinstance(stored, LeadStored):
        return False
    title = bold(t("lead-updated" if stored.repeated else "lead-stored", number=str(stored.number)))
    blocks = [paragraph(title, *_subject(talk)), paragraph(t.private("lead-call", phone=contact.phone))]
    talk.messages.append(Screen(blocks, removes_keys=True))
    return True


def show_repriced(talk: Talk) -> Screen:
    send = talk.button(talk.t("repriced-send"), "send", primary=True)
    return card(talk, talk.t("ask-repriced"), buttons=[[send]])


def send_repriced(talk: Talk, _: str) -> Stop:
    assert talk.dialog.contact
    return _submit(talk, talk.dialog.contact)


def show_done(talk: Talk) -> Screen:
    t = talk.t
    buttons = [[talk.button(t("new-quote"), "new")], [talk.button(t("back-to-quote"), "result")]]
    return Screen([paragraph(bold(t("ask-after-lead")), t("lead-other-phone")), *notices(talk)], buttons)
