"""/status: how a client's own leads stand."""

from dialogs.effects import ListOwnLeads, OwnLead, OwnLeads
from dialogs.screen import Block, Control, MarkedRow, Row, Screen, heading, paragraph
from dialogs.session import Session
from dialogs.steps import agent_talk
from dialogs.steps.buttons import back_button
from dialogs.steps.card import notices
from dialogs.wording.numbers import day

_SHOWN = 5


def show_leads(session: Session) -> Screen:
    t, found = session.t, session.perform(ListOwnLeads(_SHOWN))
    leads = found.leads if isinstance(found, OwnLeads) else ()
    top = paragraph(heading(t("own-title")), *([] if leads else [t("own-none")]))
    ways = [
        [session.button(t("own-write", number=str(x.number)), "agent", x.number, control=Control("action"))]
        for x in leads
        if agent_talk.is_available(session)
    ]
    ways += [
        [session.button(t("call-choose.listed", number=str(x.number)), "call", x.number)]
        for x in leads
        if x.status in ("new", "in_work") and (x.has_phone or session.context.operator.form_url)
    ]
    blocks = [top, *(_entry(session, x) for x in leads), *notices(session)]
    return Screen(blocks, [*ways, [back_button(session)]])


def _entry(session: Session, lead: OwnLead) -> Block:
    t = session.t
    rows: list[Row] = [
        MarkedRow(t("own-lead", number=str(lead.number), status=t(f"own-status.{lead.status}")), "title"),
        lead.subject,
    ]
    if lead.call_at:
        rows.append(t("own-call", day=day(t, lead.call_at.date()), time=f"{lead.call_at:%H:%M}"))
    if lead.delivery:
        rows.append(agent_talk.delivery_text(session, lead.delivery))
    return paragraph(*rows)
