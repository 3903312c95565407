"""The pages of a lead's policy: its details, what is sent to the client, and a new quote for the lead."""

from bot.agency.leads import Lead
from bot.agency.people import one_line
from bot.agency.rights import Action, may
from bot.desk.pages.lead_parts import card_button, heading, phone_text
from bot.desk.pages.policy_rows import described, policy_or_proposed, renewal_state
from bot.desk.policy_reading import FIELDS
from bot.desk.viewer import Viewer
from bot.desk.views import button
from bot.storage.policy_sendings import DELIVERED, PolicySending
from dialogs.answers import Answers
from dialogs.errors import Refused
from dialogs.screen import Block, Button, Row, Screen, bold, paragraph
from dialogs.wording import summary
from dialogs.wording.numbers import money
from dialogs.wording.vocabulary import texts_for

# What can be sent to a client.
SENT = ("link", "file")

_QUOTES_SHOWN = 4
_SENDINGS_SHOWN = 5


def details(viewer: Viewer, lead: Lead) -> Screen:
    t, policy = viewer.t, viewer.store.policies.get(lead.id)
    blocks, buttons = [paragraph(heading(t, lead))], list[list[Button]]()
    if policy:
        rows = [*described(t, policy)]
        if policy.commission is not None:
            rows.append(t("policy-earned", amount=money(t, policy.commission)))
        blocks.append(paragraph(bold(t("policy-title")), *rows, *renewal_state(viewer, lead, policy)))
    if may(viewer.person, Action.RECORD_POLICY, lead):
        buttons.append(
            [button(t("policy-do.correct" if policy else "policy-do.record"), "policy:edit", lead.id)]
        )
    if sendings := viewer.store.policy_sendings.latest(lead.id, _SENDINGS_SHOWN):
        blocks.append(paragraph(bold(t("policy-sent")), *(_sending(viewer, x) for x in sendings)))
    if may(viewer.person, Action.SEND_POLICY, lead):
        obstacle = _why_no_sending(viewer, lead)
        blocks.append(paragraph(obstacle or t("policy-can-send")))
        buttons += [[button(t(f"policy-do.{x}"), f"policy:{x}", lead.id)] for x in SENT if not obstacle]
    return Screen(blocks, [*buttons, [card_button(t, lead)]])


def ask_to_send(viewer: Viewer, lead: Lead, *, what: str) -> Screen:
    """Ask for one of SENT. The client is named, since the answer goes to them at once."""
    t = viewer.t
    check_can_send(viewer, lead)
    name = one_line(lead.name or "") or t("policy-ask.client")
    question = paragraph(bold(t(f"policy-ask.{what}")), t.private(f"policy-example.{what}", name=name))
    return Screen(
        [paragraph(heading(t, lead)), question], [[button(t("desk-cancel"), "policy:show", lead.id)]]
    )


def check_can_send(viewer: Viewer, lead: Lead) -> None:
    if obstacle := _why_no_sending(viewer, lead):
        raise Refused(obstacle)


def receipt(viewer: Viewer, lead: Lead, what: str, outcome: str) -> Screen:
    """Say whether a link or a file arrived. If not, give the client's phone."""
    t, number = viewer.t, str(lead.id)
    if outcome == DELIVERED:
        return Screen([paragraph(t(f"policy-delivered.{what}", id=number))])
    rows = [t(f"policy-undelivered.{what}", id=number, reason=t(f"relay-failed.{outcome}"))]
    if lead.phone:
        rows.append(t.private("policy-undelivered.call", phone=phone_text(lead.phone)))
    return Screen([paragraph(*rows)], [[button(t("policy-do.open"), "policy:show", lead.id)]])


def _why_no_sending(viewer: Viewer, lead: Lead) -> str:
    if viewer.tx.config.form_url:
        return viewer.t("policy-cannot-send.form")
    return "" if lead.client_id else viewer.t("policy-cannot-send")


def _sending(viewer: Viewer, x: PolicySending) -> str:
    t = viewer.t
    what = t.private("policy-sent.link", host=x.host) if x.host else t("policy-sent.file")
    if x.outcome in (None, DELIVERED):
        state = t(f"policy-sent.{x.outcome or 'waiting'}")
    else:
        state = t("policy-sent.failed", reason=t(f"relay-failed.{x.outcome}"))
    return f"{viewer.moment(x.at)} · {what} — {state}"


def ask_details(viewer: Viewer, lead: Lead) -> Screen:
    t, suffix = viewer.t, ".form" if viewer.tx.config.form_url else ""
    choices = [button(t(f"policy-field.{x}"), f"policy:{x}", lead.id) for x in fields_taken(viewer)]
    blocks = [paragraph(bold(t(f"policy-ask{suffix}")), t(f"policy-example{suffix}")), _now(viewer, lead)]
    return Screen([paragraph(heading(t, lead)), *blocks], [choices, [card_button(t, lead)]])


def ask_field(viewer: Viewer, lead: Lead, *, field: str) -> Screen:
    t = viewer.t
    if field not in fields_taken(viewer):
        raise Refused(t("policy-no-number"))
    question = paragraph(bold(t(f"policy-ask.{field}")), t(f"policy-example.{field}"))
    cancel = card_button(t, lead, "desk-cancel")
    return Screen([paragraph(heading(t, lead)), question, _now(viewer, lead)], [[cancel]])


def fields_taken(viewer: Viewer) -> list[str]:
    """Return the fields that may be typed. The number is personal data, which form mode keeps out."""
    return [x for x in FIELDS if x != "number" or not viewer.tx.config.form_url]


def quoting(viewer: Viewer, lead: Lead) -> Screen:
    t = viewer.t
    pick = button(t("policy-do.pick"), "policy:pick", lead.id, primary=True)
    return Screen([paragraph(heading(t, lead), t("policy-quoting"))], [[pick], [card_button(t, lead)]])


def ask_quote(viewer: Viewer, lead: Lead) -> Screen:
    """List the reader's latest quotes."""
    t, rows, choices = viewer.t, list[Row](), list[list[Button]]()
    for quote in viewer.store.quotes.of_owner(viewer.person.id, 0, _QUOTES_SHOWN).quotes:
        offer, number = quote.estimate.offer(), t("desk-number", id=str(quote.id))
        label = f"{number} · {money(t, offer.total) if offer else t('desk-unpriced')}"
        title = summary.title(texts_for(t, quote.estimate), Answers.of(quote.estimate.request))
        rows.append(f"{number}: {title}")
        choices.append([button(label, "policy:attach", lead.id, quote.id)])
    question = paragraph(bold(t("policy-ask.quote")), *(rows or [t("policy-no-quotes")]))
    again = [button(t("policy-do.refresh"), "policy:pick", lead.id)]
    return Screen([paragraph(heading(t, lead)), question], [*choices, again, [card_button(t, lead)]])


def _now(viewer: Viewer, lead: Lead) -> Block:
    t = viewer.t
    key = "policy-now" if viewer.store.policies.get(lead.id) else "policy-now.proposed"
    return paragraph(t(key), *described(t, policy_or_proposed(viewer, lead)))
