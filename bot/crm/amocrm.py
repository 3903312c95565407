"""amoCRM, through a long-lived token. Its API calls a deal a lead."""

import base64
import json
import re
from datetime import UTC, datetime
from decimal import ROUND_HALF_UP, Decimal
from itertools import count
from typing import Any
from urllib.parse import urlsplit

from bot.agency.leads import Status
from bot.crm.api import MARKER_PATTERN, UNUSED_MARKER, ContactFields, DealFields, RemoteDeal, next_stage
from bot.crm.destination import AMOCRM, DeletedInCrm, FailedCall, HoldQueue, ParkLead, RetryEvent
from bot.crm.http import HttpAnswer, JsonClient

# The account allows seven calls a second, and may have other integrations.
GAP_SECONDS = 0.2

_WON, _LOST = 142, 143
_UNSORTED_TYPE = 1
_MAX_PRICE = 2**31 - 1
_PAGE = 250
_BUSY_SECONDS = 10
# How far the bot's clock may be ahead of amoCRM's.
_CLOCK_SECONDS = 120


class AmoCrm:
    name = AMOCRM
    can_delete = False

    def __init__(self, client: JsonClient, url: str, token: str) -> None:
        """`url` is the account's address, with no path."""
        self._client = client
        self._url = url
        self._headers = {"Authorization": f"Bearer {token}"}
        self.account = urlsplit(url).netloc.lower()

    async def contact_with_phone(self, phone: str) -> int | None:
        # The search matches a part of any field, and the number may be spelt with an 8.
        national = phone[2:] if phone.startswith("+7") else phone[1:]
        spellings = {phone[1:], *([national, f"8{national}"] if phone.startswith("+7") else [])}
        contacts = await self._list(f"contacts?query={national}", "contacts")
        return min((int(x["id"]) for x in contacts if spellings & _phones(x)), default=None)

    async def find_contact(self, marker: str) -> int | None:
        """A contact has no marker. It is found with its deal."""
        return None

    async def add_contact(self, marker: str, contact: ContactFields) -> int | None:
        return None

    async def update_contact(self, contact_id: int, changes: dict[str, str], old_phone: str | None) -> None:
        await self._call(
            "PATCH", f"contacts/{contact_id}", _contact(changes.get("name"), changes.get("phone"))
        )

    async def erase_contact(self, contact_id: int, placeholder: str) -> None:
        # An empty string would clear nothing.
        names = dict.fromkeys(("name", "first_name", "last_name"), placeholder)
        no_phone = {"custom_fields_values": [{"field_code": "PHONE", "values": None}]}
        await self._call("PATCH", f"contacts/{contact_id}", {**names, **no_phone})

    async def find_deal(self, marker: str, lead_created_at: datetime) -> RemoteDeal | None:
        # The search may lag behind, so a miss is checked against the newest deals.
        deal = await self._search(marker) or _marked(await self._newest(), marker)
        if deal is None:
            return None
        contacts = deal["_embedded"]["contacts"]
        is_older = deal["created_at"] < lead_created_at.timestamp() - _CLOCK_SECONDS
        return RemoteDeal(int(deal["id"]), int(contacts[0]["id"]) if len(contacts) == 1 else None, is_older)

    async def add_deal(self, marker: str, deal: DealFields, contact: int | ContactFields) -> RemoteDeal:
        # One unknown field would fail the whole call.
        known = {x.get("code") for x in await self._all("leads/custom_fields", "custom_fields")}
        tags = {f"UTM_{name.upper()}": value for name, value in deal.utm.items()}
        fields = [
            {"field_code": code, "values": [{"value": _plain(value)}]}
            for code, value in tags.items()
            if code in known
        ]
        body = {
            "name": f"{_plain(deal.title)} {marker}",
            **_price(deal.amount),
            **({"custom_fields_values": fields} if fields else {}),
            "_embedded": {"contacts": [{"id": contact} if isinstance(contact, int) else _contact(*contact)]},
        }
        [made] = await self._call("POST", "leads/complex", [body])
        return RemoteDeal(int(made["id"]), made["contact_id"], bool(made["merged"]))

    async def update_deal(self, deal_id: int, status: Status | None, amount: Decimal | None) -> None:
        fields = _price(amount)
        if status:
            # Staff may have moved the deal to another pipeline.
            if (deal := await self._call("GET", f"leads/{deal_id}")) is None:
                raise DeletedInCrm("HTTP 204, not found")
            open_stages = (await self._open_stages())[deal["pipeline_id"]]
            if stage := next_stage(status, deal["status_id"], open_stages, _WON, _LOST):
                fields |= {"pipeline_id": deal["pipeline_id"], "status_id": stage}
        if fields:
            await self._call("PATCH", f"leads/{deal_id}", fields)

    async def notes(self, deal_id: int) -> dict[int, str]:
        notes = await self._all(f"leads/{deal_id}/notes", "notes")
        return {int(x["id"]): x["params"]["text"] for x in notes if x["note_type"] == "common"}

    async def add_note(self, deal_id: int, text: str) -> int:
        made = await self._call("POST", "leads/notes", [_note(deal_id, text)])
        return int(made["_embedded"]["notes"][0]["id"])

    async def erase_note(self, deal_id: int, note_id: int, placeholder: str) -> None:
        await self._call("PATCH", f"leads/notes/{note_id}", _note(deal_id, placeholder))

    async def add_task(self, deal_id: int, text: str, due: datetime) -> int:
        task = {"entity_type": "leads", "entity_id": deal_id, "task_type_id": 1, "text": _plain(text)}
        made = await self._call("POST", "tasks", [task | {"complete_till": int(due.timestamp())}])
        return int(made["_embedded"]["tasks"][0]["id"])

    async def move_task(self, deal_id: int, task_id: int, due: datetime) -> None:
        task = await self._call("GET", f"tasks/{task_id}")
        if task is None or task["is_completed"]:
            raise ParkLead("the task is closed or deleted")
        await self._call("PATCH", f"tasks/{task_id}", {"complete_till": int(due.timestamp())})

    async def check(self) -> bool:
        await self._call("GET", "account")
        await self._open_stages()
        await self._search(UNUSED_MARKER)
        markers = [found[0] for x in await self._newest() if (found := re.search(MARKER_PATTERN, x["name"]))]
        # The oldest, which the search has had the most time to take in.
        return bool(markers and await self._search(markers[-1]))

    def deal_url(self, deal_id: int) -> str:
        return f"{self._url}/leads/detail/{deal_id}"

    def contact_url(self, contact_id: int) -> str:
        return f"{self._url}/contacts/detail/{contact_id}"

    async def _search(self, marker: str) -> Any:
        return _marked(await self._list(f"leads?query={marker}&with=contacts", "leads"), marker)

    async def _newest(self) -> list[Any]:
        return await self._list(f"leads?order[created_at]=desc&limit={_PAGE}&with=contacts", "leads")

    async def _open_stages(self) -> dict[int, list[int]]:
        """Return each pipeline's open stages, in order."""
        return {
            pipeline["id"]: [
                x["id"]
                for x in sorted(pipeline["_embedded"]["statuses"], key=lambda x: x["sort"])
                if x["id"] not in (_WON, _LOST) and x["type"] != _UNSORTED_TYPE
            ]
            for pipeline in await self._list("leads/pipelines", "pipelines")
        }

    async def _all(self, path: str, name: str) -> list[Any]:
        items: list[Any] = []
        for page in count(1):
            found = await self._call("GET", f"{path}?limit={_PAGE}&page={page}")
            items += found["_embedded"][name] if found else []
            if not (found and found.get("_links", {}).get("next")):
                break
        return items

    async def _list(self, path: str, name: str) -> list[Any]:
        found = await self._call("GET", path)
        return [] if found is None else list(found["_embedded"][name])

    async def _call(self, method: str, path: str, body: Any = None) -> Any:
        """Return None for nothing found."""
        url = f"{self._url}/api/v4/{path}"
        answer = await self._client.call(method, url, body, GAP_SECONDS, self._headers)
        if (answer.status == 200 and answer.data) or (answer.status, method) == (204, "GET"):
            return answer.data
        raise _failure(answer)


def token_expiry(token: str) -> datetime | None:
    """Return when a long-lived token runs out, or None if it does not say."""
    try:
        claims = json.loads(base64.urlsafe_b64decode(token.split(".")[1] + "=="))
        return datetime.fromtimestamp(int(claims["exp"]), UTC)
    except (LookupError, ValueError, TypeError, OverflowError, OSError):
        return None


def _failure(answer: HttpAnswer) -> FailedCall:
    status, reason = answer.status, f"HTTP {answer.status}"
    problem = answer.data if isinstance(answer.data, dict) else {}
    if status == 429:
        return RetryEvent(reason, max(answer.retry_after, _BUSY_SECONDS), is_busy=True, was_refused=True)
    if status in (401, 402, 403) or 300 <= status < 400 or (status == 404 and not problem):
        return HoldQueue(reason)
    if not (400 <= status < 500 and problem):
        return RetryEvent(reason, answer.retry_after)
    if re.search(r"\b244\b", str(problem.get("detail"))):
        return HoldQueue(f"{reason}, error 244")
    if "not found" in str(problem.get("errors")).lower():
        return DeletedInCrm(f"{reason}, not found")
    code = re.search(r"'code': '([A-Za-z]{1,40})'", str(problem.get("validation-errors")))
    return ParkLead(f"{reason} {code[1]}" if code else reason)


def _marked(deals: list[Any], marker: str) -> Any:
    return next((x for x in deals if marker in x["name"]), None)


def _phones(contact: Any) -> set[str]:
    fields = (x for x in contact.get("custom_fields_values") or () if x.get("field_code") == "PHONE")
    return {re.sub(r"\D", "", str(x["value"])) for field in fields for x in field["values"]}


def _contact(name: str | None, phone: str | None) -> dict[str, Any]:
    fields: dict[str, Any] = {"name": _plain(name).strip() or "?"} if name else {}
    if phone:
        values = [{"value": phone, "enum_code": "WORK"}]
        fields["custom_fields_values"] = [{"field_code": "PHONE", "values": values}]
    return fields


def _price(amount: Decimal | None) -> dict[str, int]:
    """The price is whole roubles. The note has the exact amount, and one that is too large for the field."""
    roubles = None if amount is None else int(amount.to_integral_value(ROUND_HALF_UP))
    return {} if roubles is None or roubles > _MAX_PRICE else {"price": roubles}


def _note(deal_id: int, text: str) -> dict[str, Any]:
    return {"entity_id": deal_id, "note_type": "common", "params": {"text": _plain(text)}}


def _plain(text: str) -> str:
    """Drop emoji and the like: amoCRM has been seen to cut a field at the first one."""
    return re.sub("[\U00010000-\U0010ffff]", "", text)
