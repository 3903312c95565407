"""From a price to a lead: consent, a phone number, and the lead's own number."""

import hashlib
from collections.abc import Sequence
from urllib.parse import urlsplit

from dialogs import quoting
from dialogs.effects import Consent, LeadStored, SubmitLead
from dialogs.errors import Refused
from dialogs.reading.phones import contact_phone, read_phone
from dialogs.screen import Button, ContactKeys, Row, Screen, Span, bold, paragraph
from dialogs.state import Contact, Step, Stop
from dialogs.steps.buttons import back_button
from dialogs.steps.card import card, notices
from dialogs.steps.typed import read
from dialogs.talk import Talk
from dialogs.wording import names, summary
from dialogs.wording.numbers import money
from dialogs.wording.offer import without


def _subject(talk: Talk) -> list[Row]:
    """What the lead is for, at the price that the client saw."""
    t, answers, dialog = talk.t, talk.answers, talk.dialog
    if dialog.seen_total is None:
        return [summary.title(t, answers), t("lead-underwriter")]
    rows: list[Row] = [
        summary.title(t, answers),
        f"{money(t, dialog.seen_total)} {names.for_term(t, answers.term)}",
    ]
    offer = talk.estimate.offer(dialog.seen_offer)
    if offer and offer.tariff == dialog.seen_offer and offer.gaps:
        rows.append(f"⚠️ {names.capital(without(t, answers, offer.gaps))}")
    return rows


def _consent(talk: Talk) -> Consent:
    t, operator = talk.t, talk.context.operator
    if operator.name:
        receiver = t("consent-operator", name=operator.name)
    else:
        receiver = t("consent-operator-bot", bot=operator.bot_username)
    return consent_to(talk, t("consent-text", operator=receiver))


def consent_to(talk: Talk, words: str) -> Consent:
    text = "\n".join(filter(None, [words, talk.context.operator.policy_url]))
    return Consent(hashlib.sha256(text.encode()).hexdigest()[:12], text, talk.context.now)


def begin(talk: Talk, _: str) -> Stop:
    """With the operator's own form, the chat takes no personal data and so needs no consent."""
    return submit(talk, Contact()) if talk.context.operator.form_url else Stop(Step.CONSENT)


def question_card(talk: Talk, question: str, hint: str, buttons: Sequence[Sequence[Button]] = ()) -> Screen:
    blocks = [paragraph(*_subject(talk)), paragraph(bold(question), hint), *notices(talk)]
    return Screen(blocks, [*buttons, [back_button(talk)]])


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
    blocks = question_card(talk, t("ask-contact"), t("contact-how")).blocks
    return Screen(blocks, contact_keys=ContactKeys(t("contact-share"), t("back"), t("contact-placeholder")))


def take_contact(talk: Talk, phone: str) -> Stop:
    return _submit_own(talk, read(talk, "phone", contact_phone, phone), verified=True)


def type_phone(talk: Talk, text: str) -> Stop:
    return _submit_own(talk, read(talk, "phone", read_phone, text), verified=False)


def _submit_own(talk: Talk, phone: str, *, verified: bool) -> Stop:
    if talk.context.operator.form_url or not talk.dialog.consent:
        raise Refused(talk.t("contact-by-form"))
    return submit(talk, Contact(phone, verified, talk.context.user_name))


def submit(talk: Talk, contact: Contact) -> Stop:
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
    if contact.for_client:
        dialog.consent = None
        return Stop(Step.RESULT)
    return Stop(Step.DONE)


def _store(talk: Talk, contact: Contact) -> bool:
    """False if the quote has been deleted."""
    t, dialog, phone = talk.t, talk.dialog, contact.phone
    dialog.consent = dialog.consent if phone else None
    quote_id = quoting.saved_quote(talk, for_lead=True).id
    stored = talk.perform(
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
    blocks = [
        paragraph(
            bold(t("lead-updated" if stored.repeated else "lead-stored", number=number)), *_subject(talk)
        )
    ]
    if phone is None:
        form = Button(
            t("lead-form-open"), url=_form_link(talk.context.operator.form_url, number), primary=True
        )
        advice = t("lead-form.agent" if contact.for_client else "lead-form", number=number)
        talk.messages.append(Screen([*blocks, paragraph(advice)], [[form]]))
    else:
        advice = t("lead-yours") if contact.for_client else t.private("lead-call", phone=phone)
        talk.messages.append(Screen([*blocks, paragraph(advice)], removes_keys=True))
    return True


def _form_link(url: str, number: str) -> str:
    if "{lead}" in url:
        return url.replace("{lead}", number)
    parts = urlsplit(url)
    return parts._replace(query="&".join(filter(None, [parts.query, f"lead={number}"]))).geturl()


def show_repriced(talk: Talk) -> Screen:
    send = talk.button(talk.t("repriced-send"), "send", primary=True)
    return card(talk, talk.t("ask-repriced"), buttons=[[send]])


def send_repriced(talk: Talk, _: str) -> Stop:
    assert talk.dialog.contact
    return submit(talk, talk.dialog.contact)


def show_done(talk: Talk) -> Screen:
    t = talk.t
    buttons = [[talk.button(t("new-quote"), "new")], [talk.button(t("back-to-quote"), "result")]]
    advice = [t("lead-other-phone")] if talk.dialog.consent else []
    return Screen([paragraph(bold(t("ask-after-lead")), *advice), *notices(talk)], buttons)
