"""/crm: how each destination of leads is doing."""

from bot.crm.destination import MAIL, TITLES
from bot.desk.viewer import Viewer
from bot.desk.views import button
from dialogs.screen import Screen, bold, paragraph

_PARKED_SHOWN = 5


def state(viewer: Viewer) -> Screen:
    t, queue = viewer.t, viewer.store.crm
    blocks, buttons = [], []
    config = viewer.tx.config
    for name in (*config.destinations, MAIL) if config.sends_mail else config.destinations:
        crm, hold, parked = TITLES[name], queue.hold(name), queue.parked(name)
        waiting = len(queue.leads_waiting(name))
        rows = [t("crm-waiting", count=waiting) if waiting else t("crm-waiting.none")]
        if hold:
            rows.append(t("crm-held" if hold.until else "crm-held.retrying", detail=hold.reason))
        elif failure := queue.last_failure(name):
            rows.append(t("crm-failing", detail=failure))
        if hold or parked:
            buttons.append([button(t("crm-retry", crm=crm), "crm:retry", name)])
        for lead_id, reason in parked[:_PARKED_SHOWN]:
            key = "crm-parked.erasure" if viewer.store.leads[lead_id].erased_at else "crm-parked"
            rows.append(t(key, id=str(lead_id), detail=reason))
            buttons.append([button(t("crm-skip", crm=crm, id=str(lead_id)), "crm:skip", name, lead_id)])
        if len(parked) > _PARKED_SHOWN:
            rows.append(t("crm-parked.more", count=len(parked) - _PARKED_SHOWN))
        blocks.append(paragraph(bold(crm), *rows))
    if not blocks:
        return Screen([paragraph(t("crm-none"))])
    return Screen(blocks, [*buttons, [button(t("crm-refresh"), "crm:show")]])
