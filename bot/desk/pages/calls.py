"""A call-back on its lead's card, and the pages that set its time."""

from collections.abc import Sequence
from datetime import date, datetime

from bot.agency.leads import Lead
from bot.agency.rights import Action, may
from bot.desk.pages.lead_parts import card_button
from bot.desk.viewer import Viewer
from bot.desk.views import button
from dialogs.hours.slots import days_to_call, times_on
from dialogs.hours.wording import clock_text, day_label, day_text, hours_text, moment_text
from dialogs.screen import Button, Row, Screen, bold, in_rows, paragraph

QUICK_MINUTES = (30, 120)


def call_rows(viewer: Viewer, lead: Lead) -> list[Row]:
    if (call := viewer.store.call_backs.get(lead.id)) is None:
        return []
    key = "call-planned.chosen" if call.is_clients_choice else "call-planned"
    return [bold(viewer.t(key, when=moment_text(viewer.t, call.at, viewer.tx.now)))]


def call_buttons(viewer: Viewer, lead: Lead) -> list[Button]:
    """Return the card's buttons. A new lead has none: it is taken first."""
    t, call = viewer.t, viewer.store.call_backs.get(lead.id)
    if not may(viewer.person, Action.PLAN_CALL, lead):
        return []
    if call is None:
        return [button(t("call-do.plan"), "call:when", lead.id)]
    made = button(t("call-do.made"), "call:made", lead.id, _seconds(call.at))
    return [made, button(t("call-do.move"), "call:when", lead.id)]


def ask_when(viewer: Viewer, lead: Lead) -> Screen:
    t, now, call = viewer.t, viewer.tx.now, viewer.store.call_backs.get(lead.id)
    quick = [button(t(f"call-in-{x}"), "call:in", lead.id, x) for x in QUICK_MINUTES]
    days = [
        button(day_label(t, x, now.date()), "call:day", lead.id, x)
        for x in days_to_call(viewer.store.branding.details().hours, now)
    ]
    cancel = [button(t("call-do.cancel"), "call:cancel", lead.id, _seconds(call.at))] if call else []
    back = card_button(t, lead)
    rows: list[Row] = [bold(t("call-ask-when")), t("call-ask-when.how")]
    return _page(viewer, lead, rows, [quick, *in_rows(days, 3), cancel, [back]])


def ask_time(viewer: Viewer, lead: Lead, day: date) -> Screen:
    t, now = viewer.t, viewer.tx.now
    times = times_on(day, viewer.store.branding.details().hours, now)
    choices = [button(clock_text(x), "call:set", lead.id, _seconds(x)) for x in times]
    rows: list[Row] = [
        bold(t("call-ask-time", day=day_text(t, day, now.date(), is_relative=True))),
        t("call-ask-hour" if times else "call-ask-hour.closed"),
    ]
    return _page(viewer, lead, rows, [*in_rows(choices, 4), [button(t("back"), "call:when", lead.id)]])


def confirm_closed(viewer: Viewer, lead: Lead, at: datetime) -> Screen:
    """Offer the next opening in place of a time out of hours."""
    t, now, hours = viewer.t, viewer.tx.now, viewer.store.branding.details().hours
    if hours is None:
        return ask_when(viewer, lead)
    opening = hours.next_opening(at)
    label = f"{day_label(t, opening.date(), now.date())}, {clock_text(opening)}"
    rows: list[Row] = [
        bold(t("call-out-of-hours", when=moment_text(t, at, now, is_relative=True))),
        t("call-out-of-hours.why", hours=hours_text(t, hours)),
    ]
    choices = [
        [button(label, "call:set", lead.id, _seconds(opening), primary=True)],
        [button(t("call-do.anyway", time=clock_text(at)), "call:anyway", lead.id, _seconds(at))],
        [button(t("back"), "call:when", lead.id)],
    ]
    return _page(viewer, lead, rows, choices)


def _page(viewer: Viewer, lead: Lead, rows: Sequence[Row], buttons: list[list[Button]]) -> Screen:
    about = paragraph(viewer.t("desk-lead", id=str(lead.id)), *call_rows(viewer, lead))
    return Screen([paragraph(*rows), about], buttons)


def _seconds(at: datetime) -> int:
    return int(at.timestamp())
