"""Bitrix24, through an incoming webhook. A lead becomes a contact and a deal, which suits both CRM modes."""

import re
from datetime import datetime
from decimal import Decimal
from itertools import count
from typing import Any
from urllib.parse import urlsplit

from bot.agency.leads import Status
from bot.crm.api import UNUSED_MARKER, ContactFields, DealFields, RemoteDeal, next_stage
from bot.crm.destination import BITRIX, DeletedInCrm, FailedCall, HoldQueue, ParkLead, RetryEvent
from bot.crm.http import HttpAnswer, JsonClient

# The portal allows two calls a second.
GAP_SECONDS = 0.5

_DEAL, _CONTACT = 2, 3
_ORIGINATOR = "quotebot"
_PAGE = 50
# The codes of calls that were refused before they ran, and the pause after each, in seconds.
_LIMITS = {"QUERY_LIMIT_EXCEEDED": 10, "OPERATION_TIME_LIMIT": 120}
_NEED_A_PERSON = (
    *("NO_AUTH_FOUND", "INSUFFICIENT_SCOPE", "INVALID_CREDENTIALS"),
    *("OVERLOAD_LIMIT", "PORTAL_DELETED"),
)
_UNKNOWN_OUTCOME = ("INTERNAL_SERVER_ERROR", "ERROR_UNEXPECTED_ANSWER")
# Texts are read as BBCode and lose their HTML tags, and there is no escape.
_FULL_WIDTH = str.maketrans("[]<>", "［］＜＞")


class Bitrix:
    name = BITRIX
    can_delete = True

    def __init__(self, client: JsonClient, url: str) -> None:
        """`url` ends with the webhook's code and a slash."""
        self._client = client
        self._url = url
        # A portal on the agency's own server may have a login and a password in its address.
        self._portal = re.sub("//[^/]*@", "//", url.rpartition("/rest/")[0], count=1)
        self.account = urlsplit(self._portal).netloc.lower()

    async def contact_with_phone(self, phone: str) -> int | None:
        spellings = [phone, phone[1:], *([f"8{phone[2:]}"] if phone.startswith("+7") else [])]
        found = await self._call(
            "crm.duplicate.findbycomm", entity_type="CONTACT", type="PHONE", values=spellings
        )
        # With no match, the result is a list.
        return min(map(int, found["CONTACT"]), default=None) if found else None

    async def find_contact(self, marker: str) -> int | None:
        return await self._find(_CONTACT, marker)

    async def add_contact(self, marker: str, contact: ContactFields) -> int | None:
        phones = {"fm": [_phone(contact.phone)]} if contact.phone else {}
        return await self._add(_CONTACT, marker, {"name": _plain(contact.name), **phones})

    async def update_contact(self, contact_id: int, changes: dict[str, str], old_phone: str | None) -> None:
        fields: dict[str, Any] = {"name": _plain(changes["name"])} if "name" in changes else {}
        if phone := changes.get("phone"):
            present = {x["value"]: str(x["id"]) for x in await self._ways_to_reach(contact_id)}
            if phone not in present:
                # A list adds a phone; an object replaces the one with that id.
                fields["fm"] = (
                    {present[old_phone]: _phone(phone)} if old_phone in present else [_phone(phone)]
                )
        await self._update(_CONTACT, contact_id, fields)

    async def erase_contact(self, contact_id: int, placeholder: str) -> None:
        # Overwritten first, since a deleted contact stays in the recycle bin.
        ways = {
            str(x["id"]): {"typeId": x["typeId"], "value": ""} for x in await self._ways_to_reach(contact_id)
        }
        names = {"name": placeholder, "lastName": "", "secondName": ""}
        await self._update(_CONTACT, contact_id, names | ({"fm": ways} if ways else {}))
        await self._call("crm.item.delete", entityTypeId=_CONTACT, id=contact_id)

    async def find_deal(self, marker: str, lead_created_at: datetime) -> RemoteDeal | None:
        deal_id = await self._find(_DEAL, marker)
        return RemoteDeal(deal_id) if deal_id else None

    async def add_deal(self, marker: str, deal: DealFields, contact: int | ContactFields) -> RemoteDeal:
        fields = {"title": _plain(deal.title), "contactIds": [contact]}
        tags = {f"utm{name.title()}": _plain(value) for name, value in deal.utm.items()}
        return RemoteDeal(await self._add(_DEAL, marker, fields | tags | _amount(deal.amount)))

    async def update_deal(self, deal_id: int, status: Status | None, amount: Decimal | None) -> None:
        fields = _amount(amount)
        if status:
            # Staff may have moved the deal to another pipeline.
            deal = await self._get(_DEAL, deal_id)
            if stage := next_stage(status, deal["stageId"], *await self._stages(int(deal["categoryId"]))):
                fields["stageId"] = stage
        await self._update(_DEAL, deal_id, fields)

    async def notes(self, deal_id: int) -> dict[int, str]:
        notes: dict[int, str] = {}
        for start in count(0, _PAGE):
            where = {"ENTITY_ID": deal_id, "ENTITY_TYPE": "deal"}
            page = await self._call("crm.timeline.comment.list", filter=where, start=start)
            notes |= {int(x["ID"]): x["COMMENT"] or "" for x in page}
            if len(notes) < start + _PAGE:
                break
        return notes

    async def add_note(self, deal_id: int, text: str) -> int:
        fields = {"ENTITY_ID": deal_id, "ENTITY_TYPE": "deal", "COMMENT": _plain(text)}
        return int(await self._call("crm.timeline.comment.add", fields=fields))

    async def erase_note(self, deal_id: int, note_id: int, placeholder: str) -> None:
        await self._call("crm.timeline.comment.delete", id=note_id, ownerTypeId=_DEAL, ownerId=deal_id)

    async def add_task(self, deal_id: int, text: str, due: datetime) -> int:
        task = await self._call(
            "crm.activity.todo.add",
            ownerTypeId=_DEAL,
            ownerId=deal_id,
            deadline=due.isoformat(timespec="seconds"),
            title=_plain(text),
            pingOffsets=[0],
        )
        return int(task["id"])

    async def move_task(self, deal_id: int, task_id: int, due: datetime) -> None:
        task = {"id": task_id, "ownerTypeId": _DEAL, "ownerId": deal_id}
        await self._call("crm.activity.todo.updateDeadline", **task, value=due.isoformat(timespec="seconds"))

    async def check(self) -> bool:
        await self._stages(0)
        for kind in (_CONTACT, _DEAL):
            await self._find(kind, UNUSED_MARKER)
        if not (deals := await self._list(_DEAL, {})):
            return False
        if not await self._find(_DEAL, deals[0]["originId"]):
            raise HoldQueue("the look-up by originId misses a deal that exists")
        return True

    def deal_url(self, deal_id: int) -> str:
        return f"{self._portal}/crm/deal/details/{deal_id}/"

    def contact_url(self, contact_id: int) -> str:
        return f"{self._portal}/crm/contact/details/{contact_id}/"

    async def _stages(self, pipeline: int) -> tuple[list[str], str, str]:
        """Return the pipeline's open stages in order, its won stage and its lost one."""
        entity, prefix = (f"DEAL_STAGE_{pipeline}", f"C{pipeline}:") if pipeline else ("DEAL_STAGE", "")
        listed = await self._call("crm.status.list", filter={"ENTITY_ID": entity})
        stages, won = [x["STATUS_ID"] for x in sorted(listed, key=lambda x: int(x["SORT"]))], f"{prefix}WON"
        if won not in stages[1:]:
            raise ParkLead(f"the pipeline has no stage {won}")
        return stages[: stages.index(won)], won, f"{prefix}LOSE"

    async def _find(self, kind: int, marker: str) -> int | None:
        items = await self._list(kind, {"=originId": marker})
        # Bitrix24 drops what it does not know. Then a miss would prove nothing.
        if any(x.get("originId") != marker for x in items):
            raise HoldQueue("the look-up by originId returns other records")
        return min((int(x["id"]) for x in items), default=None)

    async def _list(self, kind: int, where: dict[str, str]) -> Any:
        where = {"=originatorId": _ORIGINATOR, **where}
        found = await self._call("crm.item.list", entityTypeId=kind, select=["id", "originId"], filter=where)
        return found["items"]

    async def _get(self, kind: int, item_id: int) -> Any:
        return (await self._call("crm.item.get", entityTypeId=kind, id=item_id))["item"]

    async def _ways_to_reach(self, contact_id: int) -> Any:
        """Return the contact's phones, e-mails and the like."""
        return (await self._get(_CONTACT, contact_id)).get("fm") or []

    async def _add(self, kind: int, marker: str, fields: dict[str, Any]) -> int:
        fields = {**fields, "originatorId": _ORIGINATOR, "originId": marker}
        return int((await self._call("crm.item.add", entityTypeId=kind, fields=fields))["item"]["id"])

    async def _update(self, kind: int, item_id: int, fields: dict[str, Any]) -> None:
        if fields:
            await self._call("crm.item.update", entityTypeId=kind, id=item_id, fields=fields)

    async def _call(self, method: str, /, **body: Any) -> Any:
        answer = await self._client.call("POST", self._url + method, body, GAP_SECONDS)
        data = answer.data if isinstance(answer.data, dict) else {}
        # An error may come with status 200, and with an empty code.
        if answer.status == 200 and "result" in data and "error" not in data:
            return data["result"]
        raise _failure(answer, str(data["error"]).upper() if "error" in data else None)


def _failure(answer: HttpAnswer, code: str | None) -> FailedCall:
    status = answer.status
    reason = (
        f"HTTP {status} {code}" if code and re.fullmatch(r"[A-Z_]{1,40}|\d{1,4}", code) else f"HTTP {status}"
    )
    if code in _LIMITS or status == 429:
        pause = max(answer.retry_after, _LIMITS.get(code or "", 10))
        return RetryEvent(reason, pause, is_busy=True, was_refused=True)
    if code in _NEED_A_PERSON or status in (401, 402, 403) or 300 <= status < 400:
        return HoldQueue(reason)
    if code == "NOT_FOUND":
        return DeletedInCrm(reason)
    if status == 404:
        return HoldQueue(reason)
    if code is None or code in _UNKNOWN_OUTCOME or status >= 500:
        return RetryEvent(reason, answer.retry_after)
    return ParkLead(reason)


def _amount(amount: Decimal | None) -> dict[str, Any]:
    return {} if amount is None else {"opportunity": amount, "isManualOpportunity": "Y", "currencyId": "RUB"}


def _phone(phone: str) -> dict[str, str]:
    return {"typeId": "PHONE", "valueType": "MOBILE", "value": phone}


def _plain(text: str) -> str:
    return text.translate(_FULL_WIDTH)
