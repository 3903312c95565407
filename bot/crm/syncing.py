"""Brings a lead's contact, deal, notes and task in a CRM up to date, or erases them.

An event only names the lead. What is sent is the difference between the lead as it is now and what was last
sent, so a repeated event changes nothing, and staff's own edits stay.
"""

from collections.abc import AsyncIterator, Awaitable, Callable, Iterable, Mapping
from contextlib import asynccontextmanager, suppress
from dataclasses import replace
from datetime import tzinfo
from functools import partial

from bot.agency.leads import Lead, Status
from bot.crm.api import CrmApi, RemoteDeal
from bot.crm.contents import DealContents, DealNote, crm_texts, phone_note, read_contents
from bot.crm.destination import CrmNotice, DeletedInCrm, NoticeKind, Notify, ParkLead
from bot.crm.ledger import Ledger, RunStart, lead_marker
from bot.storage import Store
from bot.storage.crm import CrmEvent
from bot.storage.crm_objects import CONTACT, DEAL, TASK, ContactSharer, CrmObject
from bot.storage.outages import retry_on_outage

# In `CrmObject.sent`: the fields of an update whose outcome is not known.
_UNSURE = "unsure"


class DealCrm:
    """The destination for one CRM's account."""

    # Two leads of one client must not create the contact at the same time.
    max_calls = 1

    def __init__(
        self, api: CrmApi, store: Store, clock: Callable[[], float], notify: Notify, bot_id: str, zone: tzinfo
    ) -> None:
        self.name = api.name
        self._api = api
        self._store = store
        self._clock = clock
        self._notify = notify
        self._bot_id = bot_id
        self._zone = zone
        self._start = RunStart(int(clock()), store.crm_objects.last_lead_id())

    async def deliver(self, event: CrmEvent) -> bool:
        contents, ledger = await retry_on_outage(partial(self._read, event))
        ledger.check_settled()
        if event.is_erasure:
            await self._erase(contents.lead, ledger)
            return ledger[DEAL].remote_id is not None
        if contents.lead.status is not Status.ERASED:
            await self._save(contents, ledger)
        return ledger.has_written

    def _read(self, event: CrmEvent) -> tuple[DealContents, Ledger]:
        contents, lead_id = read_contents(self._store, event), event.lead_id
        marker = lead_marker(self._bot_id, contents.lead)
        return contents, Ledger(self._store, self._api.account, lead_id, marker, self._start, self._clock)

    async def _save(self, contents: DealContents, ledger: Ledger) -> None:
        await self._look_up(contents.lead, ledger, contents.contact._asdict())
        deal_id = ledger[DEAL].remote_id or await self._create(contents, ledger)
        steps = (self._add_notes, self._update_contact, self._set_task, self._update_deal)
        await _try_all(partial(step, contents, ledger, deal_id) for step in steps)

    async def _look_up(self, lead: Lead, ledger: Ledger, contact: dict[str, str | None]) -> None:
        """Find the contact and the deal that a call with no stored outcome may have created."""
        if ledger[DEAL].remote_id:
            return
        if ledger.needs_look_up(CONTACT) and (contact_id := await self._api.find_contact(ledger.marker)):
            sent = ledger[CONTACT].sent or contact
            await ledger.save(contact=replace(ledger[CONTACT], remote_id=contact_id, is_own=True, sent=sent))
        if ledger.needs_look_up(DEAL) and (deal := await self._api.find_deal(ledger.marker, lead.created_at)):
            await self._record_deal(ledger, deal, contact)

    async def _create(self, contents: DealContents, ledger: Ledger) -> int:
        api, contact, phone = self._api, contents.contact, contents.contact.phone
        first = CrmObject(is_own=True, is_verified=contents.lead.phone_verified, sent=contact._asdict())
        if not (ledger[CONTACT].remote_id and ledger[CONTACT].is_own):
            # A number typed on the site may be anybody's, so it is not joined to a known contact.
            if phone and not contents.lead.visit and (known := await api.contact_with_phone(phone)):
                await ledger.save(contact=replace(first, remote_id=known, is_own=False))
            else:
                async with ledger.writing(contact=first):
                    made = await api.add_contact(ledger.marker, contact)
                await ledger.save(contact=replace(first, remote_id=made))
        sent = _deal_fields(contents) | {"status": Status.NEW}
        async with ledger.writing(deal=CrmObject(sent=sent)):
            deal = await api.add_deal(ledger.marker, contents.deal, ledger[CONTACT].remote_id or contact)
        await self._record_deal(ledger, deal, contact._asdict())
        return deal.id

    async def _record_deal(self, ledger: Ledger, deal: RemoteDeal, fields: dict[str, str | None]) -> None:
        contact = replace(ledger[CONTACT], sent=ledger[CONTACT].sent or fields)
        if deal.contact_id and deal.contact_id != contact.remote_id:
            contact = replace(
                contact, remote_id=deal.contact_id, is_own=contact.is_own and not deal.is_merged
            )
        sent = ledger[DEAL].sent or {"status": Status.NEW}
        await ledger.save(contact=contact, deal=CrmObject(deal.id, is_own=not deal.is_merged, sent=sent))

    async def _add_notes(self, contents: DealContents, ledger: Ledger, deal_id: int) -> None:
        for note in contents.notes:
            await self._add_note(ledger, deal_id, note)

    async def _add_note(self, ledger: Ledger, deal_id: int, note: DealNote) -> None:
        slot = ledger.note_slot(note.topic, note.version)
        marker = ledger.note_marker(slot)
        if ledger[slot].remote_id:
            return
        present = await self._api.notes(deal_id) if ledger.needs_look_up(slot) else {}
        if not (note_id := next((x for x, text in present.items() if marker in text), None)):
            # The marker comes first, where no user's text can cut it off.
            text = f"{crm_texts()('deal-marker', marker=marker)}\n{note.text}"
            async with ledger.writing(**{slot: CrmObject()}):
                note_id = await self._api.add_note(deal_id, text)
        await ledger.save(**{slot: CrmObject(note_id)})

    async def _update_contact(self, contents: DealContents, ledger: Ledger, deal_id: int) -> None:
        contact, lead = ledger[CONTACT], contents.lead
        changes = _changes(contact, contents.contact._asdict())
        if not (contact.remote_id and contact.is_own) or await self._sharers(lead, contact):
            if lead.phone and ("phone" in changes or ledger.note_slots("phone")):
                await self._add_note(ledger, deal_id, phone_note(lead.phone))
        elif changes:
            async with _updating(ledger, CONTACT, changes):
                await self._api.update_contact(contact.remote_id, changes, contact.sent.get("phone"))
        contact = ledger[CONTACT]
        if contact.sent.get("phone") == lead.phone and contact.is_verified != lead.phone_verified:
            await ledger.save(contact=replace(contact, is_verified=lead.phone_verified))

    async def _set_task(self, contents: DealContents, ledger: Ledger, deal_id: int) -> None:
        """A task has no look-up, so one with an unknown outcome is not added again. The bot reminds too."""
        due = contents.call_at and contents.call_at.astimezone(self._zone)
        if not due or not (changes := _changes(ledger[TASK], {"due": str(int(due.timestamp()))})):
            return
        if task_id := ledger[TASK].remote_id:
            # If staff have closed or deleted it, the call gets a new task.
            with suppress(ParkLead):
                async with _updating(ledger, TASK, changes):
                    await self._api.move_task(deal_id, task_id, due)
                return
        task = CrmObject(sent={**changes})
        async with ledger.writing(task=task):
            task_id = await self._api.add_task(
                deal_id, crm_texts()("deal-call", id=str(contents.lead.id)), due
            )
        await ledger.save(task=replace(task, remote_id=task_id))

    async def _update_deal(self, contents: DealContents, ledger: Ledger, deal_id: int) -> None:
        if changes := _changes(ledger[DEAL], _deal_fields(contents)):
            status = contents.lead.status if "status" in changes else None
            amount = contents.deal.amount if "amount" in changes else None
            async with _updating(ledger, DEAL, changes):
                await self._api.update_deal(deal_id, status, amount)

    async def _erase(self, lead: Lead, ledger: Ledger) -> None:
        """Erase the bot's notes and its contact. The deal names nobody, so it stays, and is closed."""
        ledger.check_restart_settled()
        await self._look_up(lead, ledger, {})
        api, deal, contact = self._api, ledger[DEAL], ledger[CONTACT]
        is_erasable = await self._may_erase(lead, contact)
        steps = []
        if contact.remote_id and is_erasable:
            steps.append(partial(api.erase_contact, contact.remote_id, crm_texts()("deal-erased")))
        if deal.remote_id:
            steps.append(partial(self._erase_notes, ledger, deal.remote_id))
        await _try_all(steps, is_erasure=True)
        status = Status.WON if lead.reported_status is Status.WON else Status.ERASED
        # Once the deal has the lead's outcome, its stage is for staff to change.
        if deal.remote_id and deal.is_own and _changes(deal, {"status": lead.reported_status}):
            # A stage that is refused leaves no personal data behind.
            with suppress(ParkLead):
                await api.update_deal(deal.remote_id, status, None)
        if contact.remote_id and not (is_erasable and api.can_delete):
            kind = NoticeKind.OVERWRITTEN if is_erasable else NoticeKind.KEPT
            await self._notify(CrmNotice(kind, self.name, lead.id, api.contact_url(contact.remote_id)))
        elif deal.remote_id and not contact.remote_id:
            await self._notify(CrmNotice(NoticeKind.KEPT, self.name, lead.id, api.deal_url(deal.remote_id)))
        await ledger.clear()

    async def _erase_notes(self, ledger: Ledger, deal_id: int) -> None:
        ids = {ledger[slot].remote_id for slot in ledger.note_slots()}
        for note_id, text in (await self._api.notes(deal_id)).items():
            if note_id in ids or ledger.marker in text:
                with suppress(DeletedInCrm):
                    await self._api.erase_note(deal_id, note_id, crm_texts()("deal-erased"))

    async def _may_erase(self, lead: Lead, contact: CrmObject) -> bool:
        """Only a contact that the bot created, and that no live lead shares, is the bot's to erase.

        A lead that expired with age made no request, so only the phone's proven owner may erase past it.
        """
        sharers = await self._sharers(lead, contact)
        is_own = contact.is_own or any(x.is_own for x in sharers)
        return is_own and all(x.is_erased and (x.has_events_waiting or contact.is_verified) for x in sharers)

    async def _sharers(self, lead: Lead, contact: CrmObject) -> list[ContactSharer]:
        where = (self.name, self._api.account, lead.id, contact.remote_id or 0)
        return await retry_on_outage(partial(self._store.crm_objects.sharers, *where))


async def _try_all(steps: Iterable[Callable[[], Awaitable[None]]], *, is_erasure: bool = False) -> None:
    """Raise a step's refusal only after the other steps have run. What staff deleted counts as erased."""
    refusals = []
    for step in steps:
        try:
            await step()
        except ParkLead as refusal:
            if not (is_erasure and isinstance(refusal, DeletedInCrm)):
                refusals.append(refusal)
    if refusals:
        raise refusals[0]


def _deal_fields(contents: DealContents) -> dict[str, str | None]:
    amount = contents.deal.amount
    return {"status": contents.lead.status, "amount": None if amount is None else f"{amount:.2f}"}


def _changes(remote: CrmObject, wanted: Mapping[str, str | None]) -> dict[str, str]:
    unsure = (remote.sent.get(_UNSURE) or "").split()
    return {name: x for name, x in wanted.items() if x and (x != remote.sent.get(name) or name in unsure)}


@asynccontextmanager
async def _updating(ledger: Ledger, slot: str, changes: dict[str, str]) -> AsyncIterator[None]:
    """If the reply is lost, these fields are sent again, even where the lead has changed back meanwhile."""
    before = ledger[slot]
    async with ledger.writing(**{slot: replace(before, sent=before.sent | {_UNSURE: " ".join(changes)})}):
        yield
    await ledger.save(**{slot: replace(before, sent=before.sent | changes | {_UNSURE: None})})
