"""What a client sees of reminders of a renewal: the opt-in, and the reminder itself."""

from bot.agency.people import Person
from bot.desk.transaction import Transaction
from bot.desk.viewer import Viewer
from bot.desk.views import button
from dialogs.effects import Consent
from dialogs.errors import Refused
from dialogs.screen import Block, Button, Screen, Span, heading, paragraph
from dialogs.wording.numbers import day


def are_offered(tx: Transaction, person: Person) -> bool:
    if not tx.config.reminds_clients or tx.config.form_url:
        return False
    # A visitor of the site would not be there to read one.
    theirs = (tx.config.traits_of(x.channel) for x in tx.store.people.identities(person.id))
    return all(x.messenger and x.allows_unprompted for x in theirs)


def may_remind(tx: Transaction, person: Person) -> bool:
    return are_offered(tx, person) and tx.store.reminder_consents.in_force(person.id) is not None


def consent_asked(viewer: Viewer) -> Consent:
    """Return the opt-in that the reader would give now."""
    text = viewer.t("remind-consent", operator=viewer.operator.title)
    return Consent.to(text, viewer.tx.now)


def offer(viewer: Viewer) -> Screen:
    t, consent = viewer.t, consent_asked(viewer)
    if not are_offered(viewer.tx, viewer.person):
        raise Refused(t("remind-unavailable"))
    viewer.shows(viewer.person)
    answers = [
        button(t("remind-do.no"), "remind:no"),
        button(t("remind-do.yes"), "remind:yes", consent.version),
    ]
    # The words of a consent are never folded.
    return Screen(
        [paragraph(heading(t("remind-ask")), t("remind-ask.hint")), Block([Span(consent.text)])], [answers]
    )


def agreed(viewer: Viewer) -> Screen:
    return Screen([paragraph(viewer.t("remind-agreed"))], [[stop_button(viewer)]])


def reminder(viewer: Viewer, lead_id: int) -> Screen:
    """It is refused, and so never sent, once the opt-in or the policy is gone."""
    t, policy = viewer.t, viewer.store.policies.get(lead_id)
    is_own = viewer.store.leads[lead_id].client_id == viewer.person.id
    if not (policy and is_own and may_remind(viewer.tx, viewer.person)):
        raise Refused(t("remind-unavailable"))
    viewer.shows(viewer.person)
    rows = heading(t("remind-text", date=day(t, policy.end))), t("remind-text.next")
    return Screen([paragraph(*rows)], [[stop_button(viewer)]])


def stop_button(viewer: Viewer) -> Button:
    return button(viewer.t("remind-do.stop"), "remind:no")
