"""The headers above relayed messages, and the pages on which staff answer a client."""

from bot.agency.leads import Lead, Status
from bot.agency.people import Chat, Person, Role
from bot.agency.talks import TalkMessage
from bot.desk.pages.lead_parts import card_button, heading, phone_text, subject_text
from bot.desk.transaction import Transaction
from bot.desk.viewer import NAME_LENGTH, Viewer, clipped
from bot.desk.views import button
from dialogs.errors import Refused
from dialogs.screen import MarkedRow, Row, Screen, bold, italic, paragraph


def header_for_staff(tx: Transaction, chat: Chat, lead: Lead, message: TalkMessage, note: str) -> Screen:
    """Say who wrote and what they are pricing. `note` is the id of a remark, or empty."""
    viewer = Viewer(tx, chat)
    t = viewer.t
    name = clipped(lead.name or "", NAME_LENGTH) or t("talk-client")
    rows: list[Row] = [bold(t.private("talk-from-client", name=name, id=str(lead.id)))]
    if lead.estimate or not message.draft:
        rows.append(subject_text(t, lead))
    if message.draft:
        rows.append(t.private("talk-draft", draft=message.draft))
    if note:
        rows.append(italic(t(note, at=viewer.moment(message.at))))
    if viewer.person.role is Role.GROUP:
        rows.append(italic(t("talk-copy.in-group")))
    buttons = [
        button(t("talk-do.reply"), "talk:reply", lead.id),
        button(t("talk-do.card"), "talk:card", lead.id),
    ]
    return Screen([paragraph(*rows)], [buttons])


def header_for_client(
    tx: Transaction, chat: Chat, lead: Lead, agent: Person, *, is_correction: bool
) -> Screen:
    """Name the agent as they have chosen with /me, and never by their account."""
    viewer = Viewer(tx, chat)
    t = viewer.t
    name = clipped(tx.store.agent_contacts.get(agent.id).name, NAME_LENGTH) or viewer.name_of(agent.id)
    title = MarkedRow(bold(t.private("talk-from-agent", name=name, id=str(lead.id))), "author")
    rows: list[Row] = [title, *([italic(t("talk-copy.corrected"))] if is_correction else [])]
    return Screen([paragraph(*rows)], [[button(t("person-reply"), "talk:open", lead.id)]])


def check_has_chat(viewer: Viewer, lead: Lead) -> None:
    """Raise Refused, with the reason for the staff, unless the lead's client can be written to."""
    if viewer.tx.config.form_url:
        raise Refused(viewer.t("talk-off"))
    if not lead.client_id:
        raise Refused(viewer.t("talk-no-chat"))


def ask_answer(viewer: Viewer, lead: Lead) -> Screen:
    check_has_chat(viewer, lead)
    t = viewer.t
    name = clipped(lead.name or "", NAME_LENGTH) or t("talk-client")
    rows = [heading(t, lead), t.private("talk-ask-answer", name=name)]
    if lead.agent_id is None and lead.status is Status.NEW:
        rows.append(t("talk-ask-answer.takes"))
    return Screen([paragraph(*rows)], [[card_button(t, lead, "desk-cancel")]])


def not_delivered(viewer: Viewer, lead: Lead, fault: str) -> Screen:
    """Tell an agent why their answer did not arrive, and give them the phone instead."""
    t = viewer.t
    way = (
        t.private("talk-failed.call", phone=phone_text(lead.phone))
        if lead.phone
        else t("talk-failed.no-phone")
    )
    why = t("talk-failed", id=str(lead.id), reason=t(f"relay-failed.{fault}"))
    return Screen([paragraph(bold(why), way)], [[button(t("talk-do.card"), "talk:card", lead.id)]])
