"""Short messages with no buttons."""

from bot.agency.people import Identity, Person
from bot.agency.rights import Action, may
from bot.desk.viewer import Viewer
from dialogs.screen import Row, Screen, Span, paragraph


def text(viewer: Viewer, key: str) -> Screen:
    return _only(viewer.t(key))


def outdated(viewer: Viewer) -> Screen:
    return _only(viewer.t("desk-blank.outdated"))


def gone(viewer: Viewer, lead_id: int, agent_id: int) -> Screen:
    """Stand in place of a lead that the reader may no longer see. `agent_id` is 0 if nobody holds it."""
    t = viewer.t
    # Should this edit not get through, the client's erasure tries the message again.
    viewer.shown_leads.add(lead_id)
    if agent_id and may(viewer.person, Action.SEE):
        return _only(t.private("desk-blank.held", id=str(lead_id), name=viewer.name_of(agent_id)))
    return _only(t("desk-blank", id=str(lead_id)))


def held(viewer: Viewer, agent: Person) -> Screen:
    return _only(viewer.t.private("desk-held", name=viewer.name_of(agent.id)))


def taken(viewer: Viewer, lead_id: int, agent: Person, contact: str) -> Screen:
    """Tell a client who their agent is. `contact` is `phone`, `form` or `chat`."""
    key = "desk-client-taken" if contact == "phone" else f"desk-client-taken.{contact}"
    return _only(viewer.t.private(key, id=str(lead_id), name=viewer.name_of(agent.id)))


def joined(viewer: Viewer, agent: Person) -> Screen:
    account = _written(viewer, viewer.store.people.identities(agent.id)[0])
    return _only(viewer.t.private("desk-joined.admin", name=viewer.name_of(agent.id), id=account))


def ids(viewer: Viewer, external_id: str) -> Screen:
    """Answer /id with the sender's id in the channel and, in a group, with the group's."""
    t, identity = viewer.t, Identity(viewer.chat.channel, external_id)
    viewer.shows(viewer.store.people.find(identity))
    rows: list[Row] = [(f"{t('desk-id')} ", Span(_written(viewer, identity), "code"))]
    if viewer.chat != identity.chat:
        rows.append((f"{t('desk-id.group')} ", Span(viewer.chat.id, "code")))
    return Screen([paragraph(*rows)])


def _written(viewer: Viewer, identity: Identity) -> str:
    """Return an account as it is written in the settings."""
    return viewer.tx.config.traits_of(identity.channel).id_prefix + identity.external_id


def _only(words: str) -> Screen:
    return Screen([paragraph(words)])
