"""/privacy, and the questions of /forget."""

from bot.agency.leads import Lead
from bot.agency.people import one_line
from bot.agency.rights import is_staff
from bot.desk.lookups import (
    checksum,
    leads_erased_with,
    leads_of_person,
    leads_sharing_phone,
    running_policies,
)
from bot.desk.pages.client_reminders import are_offered, stop_button
from bot.desk.pages.policy_rows import policy_text
from bot.desk.viewer import Viewer
from bot.desk.views import button
from dialogs.screen import Button, Control, Row, Screen, Span, bold, heading, paragraph
from dialogs.wording.brief import fitted

_LEADS_LENGTH = 1500


def held_data(viewer: Viewer) -> Screen:
    t, operator = viewer.t, viewer.operator
    about: list[Row] = [t("privacy-operator", name=operator.title or t("privacy-operator.site"))]
    if operator.policy_url:
        about.append(Span(t("consent-policy"), url=operator.policy_url))
    held, term = _held(viewer), t("term-days", count=viewer.tx.config.keep_days)
    is_insured = _has_policy(viewer, leads_of_person(viewer.store, viewer.person.id))
    blocks = [
        paragraph(heading(t("privacy-title")), *about),
        paragraph(*(held or [t("privacy-nothing")])),
        paragraph(t("privacy-terms", term=term), *[t("policy-erasure.term", term=term)] * is_insured),
    ]
    buttons = [[button(t("privacy-erase"), "privacy:ask")]] if held else []
    if viewer.store.reminder_consents.in_force(viewer.person.id):
        buttons.insert(0, [stop_button(viewer)])
    elif is_insured and are_offered(viewer.tx, viewer.person):
        buttons.insert(0, [button(t("remind-do.open"), "remind:offer")])
    return Screen(blocks, buttons)


def ask_to_erase_self(viewer: Viewer) -> Screen:
    t, person = viewer.t, viewer.person
    as_staff = [t(f"privacy-effect.{person.role}")] if is_staff(person) else []
    as_insured = [t("policy-erasure")] * _has_policy(viewer, leads_of_person(viewer.store, person.id))
    question = paragraph(heading(t("privacy-ask")), t("privacy-effect"), *as_insured, *as_staff)
    return Screen([question], [_no_and_yes(viewer, 0)])


def ask_to_erase_client(viewer: Viewer, lead: Lead) -> Screen:
    """List what will go. Other leads with the same phone may be the same person's, so the admin decides."""
    t = viewer.t
    sure, shared = leads_erased_with(viewer.store, lead), leads_sharing_phone(viewer.store, lead)
    blocks = [
        paragraph(bold(t("privacy-ask.lead", id=str(lead.id))), t("privacy-effect.lead")),
        paragraph(*_lead_rows(viewer, sure)),
    ]
    if _has_policy(viewer, shared):
        blocks.append(paragraph(t("policy-erasure")))
    buttons = [_no_and_yes(viewer, lead.id)]
    if others := [x for x in shared if x not in sure]:
        blocks.append(paragraph(bold(t("privacy-same-phone")), *_lead_rows(viewer, others)))
        label = t("privacy-erase.all", count=len(shared))
        buttons.append([button(label, "privacy:all", int(viewer.tx.seconds), lead.id, checksum(shared))])
    return Screen(blocks, buttons)


def kept(viewer: Viewer) -> Screen:
    return Screen([paragraph(viewer.t("privacy-kept"))])


def client_erased(viewer: Viewer, lead_id: int) -> Screen:
    return Screen([paragraph(viewer.t("privacy-erased.lead", id=str(lead_id)))])


def _has_policy(viewer: Viewer, leads: list[Lead]) -> bool:
    return bool(running_policies(viewer.store, leads, viewer.tx.now.date()))


def _no_and_yes(viewer: Viewer, lead_id: int) -> list[Button]:
    agree = button(viewer.t("delete-yes"), "privacy:yes", int(viewer.tx.seconds), lead_id)
    return [button(viewer.t("privacy-keep"), "privacy:no"), agree._replace(control=Control("danger"))]


def _held(viewer: Viewer) -> list[Row]:
    t, store, person = viewer.t, viewer.store, viewer.person
    viewer.shows(person)
    rows = _lead_rows(viewer, leads_of_person(store, person.id))
    if consent := store.reminder_consents.in_force(person.id):
        rows.append(t("remind-held", at=viewer.moment(consent.given_at)))
    if messages := sum(len(store.talks.of(x.id)) for x in store.leads.of_client(person.id)):
        rows.append(t("talk-held", count=messages))
    if quotes := store.quotes.of_owner(person.id, 0, 0).total:
        rows.append(t("privacy-quotes", count=quotes))
    if store.people.identities(person.id):
        messenger = viewer.operator.messenger
        key = "privacy-chat" if messenger else "privacy-chat.site"
        rows.append(t.private(key, id=viewer.chat.id, messenger=messenger))
    if any(store.conversations.attribution(person.id)):
        rows.append(t("privacy-source"))
    if store.conversations.visit(person.id).known():
        rows.append(t("visit-held"))
    if person.name:
        rows.append(t.private("privacy-staff", name=person.name))
    if contact := ", ".join(filter(None, store.agent_contacts.get(person.id))):
        rows.append(t.private("privacy-agent-contact", contact=contact))
    return rows


def _lead_rows(viewer: Viewer, leads: list[Lead]) -> list[Row]:
    viewer.shown_leads.update(lead.id for lead in leads)
    return fitted(viewer.t, [_lead_row(viewer, lead) for lead in reversed(leads)], _LEADS_LENGTH)


def _lead_row(viewer: Viewer, lead: Lead) -> str:
    t = viewer.t
    username = lead.username and f"@{lead.username}"
    facts = [*filter(None, (one_line(lead.name or ""), lead.phone, lead.verified_before, username))]
    if lead.consent:
        facts.append(t("privacy-consent", at=viewer.moment(lead.consent.given_at)))
    if policy := viewer.store.policies.get(lead.id):
        facts.append(t.private("policy-held", policy=policy_text(t, policy)))
    return t.private("privacy-lead", id=str(lead.id), facts=", ".join(facts) or t("privacy-no-contacts"))
