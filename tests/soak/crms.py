"""The three destinations of leads, on a bad network, and what they must hold after a run."""

import re
from collections import defaultdict
from contextlib import AsyncExitStack, asynccontextmanager
from functools import partial

from aiohttp import web

from tests.support.crms import FAULTS, AmoCrmStandIn, BitrixStandIn
from tests.support.crms.base import CrmStandIn, html_page


class WebhookStandIn(CrmStandIn):
    """Does as the manual says: skips an event that it has seen, and keeps each lead's latest state."""

    def __init__(self, *args):
        super().__init__(*args)
        self.leads, self._seen = {}, set()

    @property
    def settings(self):
        return {"crm_url": f"{self.origin}/hook", "crm_secret": "s" * 16}

    def _authorised_name(self, request):
        return request.headers["Idempotency-Key"]

    def _is_over_rate(self):
        return False

    def _limited(self):
        return html_page(429)

    def _run(self, call):
        if call.name not in self._seen:
            self._seen.add(call.name)
            self.leads[call.body["lead"]["id"]] = call.body["lead"]
        return web.Response()


class Crms:
    def __init__(self, clocks, rng, counts):
        self.share = 0
        self._rng, self._counts = rng, counts
        self._webhook = WebhookStandIn(clocks["webhook"])
        self._with_deals = {
            "Bitrix24": BitrixStandIn(clocks["bitrix"]),
            "amoCRM": AmoCrmStandIn(clocks["amocrm"]),
        }
        self._all = {"the webhook": self._webhook, **self._with_deals}

    @asynccontextmanager
    async def serving(self):
        """Gives the bot's settings."""
        async with AsyncExitStack() as stack:
            settings = {}
            for crm in self._all.values():
                settings |= (await stack.enter_async_context(crm)).settings
                crm.fault = partial(self._draw, crm)
            yield settings

    def _draw(self, crm, _):
        if self._rng.random() >= self.share:
            return None
        fault = self._rng.choice(FAULTS)
        self._counts[f"CRM {fault}"] += 1
        if fault.startswith("lost") and isinstance(crm, AmoCrmStandIn):
            # aiohttp repeats a GET at once when its connection drops, which the bot's pace cannot allow for.
            crm.uncount_last_call()
        return fault

    def findings(self, leads, erased_words):
        leads = {x["id"]: x for x in leads}
        for name, crm in self._all.items():
            # Whatever is still on its way lands now.
            crm.clock = lambda: float("inf")
            crm.land_late_calls()
            yield from (f"{name} refused a call: {x}" for x in crm.violations)
            held = str([crm.contacts, crm.deals, crm.notes, crm.tasks, getattr(crm, "leads", None)])
            yield from (f"{name} still has the erased «{x}»" for x in erased_words if x in held)
        yield from self._of_webhook(leads)
        for name, crm in self._with_deals.items():
            yield from (f"{name}: {x}" for x in _of_deals(crm, leads))

    def _of_webhook(self, leads):
        for number in sorted({*leads, *self._webhook.leads}):
            lead, copy = leads.get(number, {}), self._webhook.leads.get(number, {})
            keys = ["id"] if lead.get("erased_at") else ["id", "status", "phone", "total", "agent"]
            if any(lead.get(key) != copy.get(key) for key in keys):
                yield f"the webhook has {copy} for {lead}"


def _of_deals(crm, leads):
    deals = defaultdict(list)
    for deal in crm.deals.values():
        deals[int(re.search(r"\d+", deal.title)[0])].append(deal)
    stages = {"new": crm.NEW, "in_work": crm.IN_WORK, "won": crm.WON, "lost": crm.LOST}
    for number, lead in leads.items():
        found = [deal.stage for deal in deals.pop(number, [])]
        # A lead may be erased before its turn comes.
        if found != [stages[lead["status"]]] and (found or not lead["erased_at"]):
            yield f"lead {number} is {lead['status']}, and has deals at the stages {found}"
    if deals:
        yield f"there are deals for {list(deals)}, which are not to be sent"
    phones = [phone for contact in crm.contacts.values() for phone in contact.phones.values()]
    if doubled := {x for x in phones if phones.count(x) > 1}:
        yield f"several contacts have {doubled}"
    notes = [(x.deal, x.text) for x in crm.notes.values() if "Метка бота" in x.text]
    if len(notes) != len(set(notes)):
        yield "a note is doubled"
