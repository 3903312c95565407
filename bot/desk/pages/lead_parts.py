"""The parts of a lead that several pages and the letters share."""

import phonenumbers

from bot.agency.leads import Lead, Status
from bot.desk.views import button
from bot.documents.code_names import source_name
from dialogs.answers import Answers
from dialogs.screen import Button, Row, bold
from dialogs.texts import Texts
from dialogs.wording import summary
from dialogs.wording.numbers import money


def heading(t: Texts, lead: Lead) -> Row:
    return bold(t("desk-lead", id=str(lead.id))), f" · {status_text(t, lead)}"


def status_text(t: Texts, lead: Lead) -> str:
    """An erased lead is called by its outcome."""
    is_given_up = lead.status is Status.ERASED and lead.reported_status is not Status.WON
    return t(f"desk-status.{Status.LOST if is_given_up else lead.reported_status}")


def subject_text(t: Texts, lead: Lead, *, for_client: bool = False) -> str:
    """Return what is to be insured and its price, on one line."""
    if not lead.estimate:
        return t("desk-no-quote")
    unpriced = t("lead-underwriter" if for_client else "desk-unpriced")
    subject = summary.title(t, Answers.of(lead.estimate.request), with_term=False)
    return f"{subject} — {unpriced if lead.total is None else money(t, lead.total)}"


def phone_text(phone: str) -> str:
    try:
        return phonenumbers.format_number(
            phonenumbers.parse(phone), phonenumbers.PhoneNumberFormat.INTERNATIONAL
        )
    except phonenumbers.NumberParseException:
        # A shared contact's number may be newer than the library.
        return phone


def source_text(t: Texts, lead: Lead) -> str:
    return source_name(t, lead.source) if lead.source else t("desk-source.direct")


def visit_fields(t: Texts, lead: Lead) -> list[tuple[str, str]]:
    """Return the title and value of each known field of the lead's visit. UTM tags go by their own names."""
    known = lead.visit.known() if lead.visit else {}
    return [
        (t(f"visit-key.{key}") if t.has(f"visit-key.{key}") else key, value)
        for key, value in known.items()
        if key != "yclid"
    ]


def card_button(t: Texts, lead: Lead, key: str = "desk-back") -> Button:
    """Return the button that leads back to the lead's card, labelled with the text `key`."""
    return button(t(key), "desk:card", lead.id)
