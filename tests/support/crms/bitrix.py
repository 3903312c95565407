"""Bitrix24's REST API, as far as the bot uses it."""

import re
from datetime import datetime
from decimal import Decimal

from aiohttp import web

from tests.support.crms.base import Contact, CrmStandIn, Deal, Note, Refused, Task

CODE = "s3cr3tc0de9x8y7z"
_DEAL_FIELDS = "title contactIds categoryId stageId opportunity isManualOpportunity currencyId"
_UTM = "utmSource utmMedium utmCampaign utmContent utmTerm"
_FIELDS = {2: f"{_DEAL_FIELDS} {_UTM} comments", 3: "name lastName secondName fm"}


def error(status, code):
    return web.json_response({"error": code, "error_description": "Анна +79161234567"}, status=status)


class BitrixStandIn(CrmStandIn):
    NEW, IN_WORK, LATER, WON, LOST = "NEW", "PREPARATION", "EXECUTING", "WON", "LOSE"
    # Another pipeline: its id, an open stage, and its won stage.
    OTHER = (5, "C5:NEW", "C5:WON")

    def __init__(self, *args):
        super().__init__(*args)
        self.code = CODE
        self.stages = {0: ["NEW", "PREPARATION", "EXECUTING", "WON", "LOSE", "APOLOGY"]}
        self.stages[5] = ["C5:NEW", "C5:WON", "C5:LOSE"]
        self.recycle_bin = []
        self.ignores_filters = False
        self._bucket, self._drained_at = 0, 0

    @property
    def settings(self):
        return {"bitrix_url": f"{self.origin}/rest/1/{CODE}/"}

    def revoke(self, is_revoked=True):
        self.code = "another" if is_revoked else CODE

    def _authorised_name(self, request):
        if not request.path.startswith(f"/rest/1/{self.code}/"):
            raise Refused(error(401, "NO_AUTH_FOUND"))
        self.require(
            (request.method, request.content_type) == ("POST", "application/json"), "not POSTed JSON"
        )
        return request.path.rpartition("/")[2]

    def _is_over_rate(self):
        now = self.clock()
        self._bucket, self._drained_at = max(self._bucket - 2 * (now - self._drained_at), 0) + 1, now
        return self._bucket > 50

    def _limited(self):
        return error(503, "QUERY_LIMIT_EXCEEDED")

    def _invalid(self):
        return error(400, "CRM_FIELD_ERROR_VALUE_NOT_VALID")

    def _run(self, call):
        method = getattr(self, "_" + call.name.replace(".", "_").lower(), None)
        self.require(method, f"no method {call.name}")
        return web.json_response({"result": method(call.body), "time": {}})

    def _table(self, body):
        self.require(body["entityTypeId"] in _FIELDS, "an unknown entityTypeId")
        return self.deals if body["entityTypeId"] == 2 else self.contacts

    def _existing(self, table, item_id):
        if item_id not in table:
            raise Refused(error(400, "NOT_FOUND"))
        return table[item_id]

    def _text(self, text):
        self.require(isinstance(text, str) and not re.search(r"[\[\]<>]", text), f"markup in {text}")
        return text

    def _crm_duplicate_findbycomm(self, body):
        self.require_fields(body, required="entity_type type values")
        self.require((body["entity_type"], body["type"]) == ("CONTACT", "PHONE"), "not a contact's phone")
        found = [n for n, x in self.contacts.items() if set(x.phones.values()) & set(body["values"])]
        return {"CONTACT": found} if found else []

    def _crm_item_add(self, body):
        self.require_fields(body, required="entityTypeId fields")
        table, fields = self._table(body), dict(body["fields"])
        origin = (fields.pop("originatorId", None), fields.pop("originId", None))
        item = Deal("", self.stages[0][0], 0) if table is self.deals else Contact("")
        self._set(item, body["entityTypeId"], fields)
        item.origin = origin
        table[item_id := self.new_id()] = item
        return {"item": {"id": item_id}}

    def _crm_item_update(self, body):
        self.require_fields(body, required="entityTypeId id fields")
        self._set(self._existing(self._table(body), body["id"]), body["entityTypeId"], body["fields"])
        return {"item": {"id": body["id"]}}

    def _set(self, item, kind, fields):
        self.require_fields(fields, _FIELDS[kind])
        if kind == 3:
            item.name = self._text(fields.get("name", item.name))
            self.require(item.name, "a contact needs a name")
            item.other_names |= {x: self._text(fields[x]) for x in ("lastName", "secondName") if x in fields}
            self._set_phones(item, fields.get("fm", []))
            return
        self.require(fields.get("stageId", item.stage) in self.stages[item.pipeline], "an unknown stage")
        self.require(all(x in self.contacts for x in fields.get("contactIds", ())), "an unknown contact")
        if "opportunity" in fields:
            self.require(isinstance(fields["opportunity"], int | Decimal), "the amount is no number")
            self.require(fields.get("isManualOpportunity") == "Y", "the amount would be worked out anew")
            self.require(fields.get("currencyId") == "RUB", "the portal's own currency would be taken")
            item.amount = fields["opportunity"]
        item.title, item.stage = (
            self._text(fields.get("title", item.title)),
            fields.get("stageId", item.stage),
        )
        item.contacts = fields.get("contactIds", item.contacts)
        item.utm |= {name[3:].lower(): value for name, value in fields.items() if name.startswith("utm")}

    def _set_phones(self, contact, fm):
        entries = [(self.new_id(), x) for x in fm] if isinstance(fm, list) else fm.items()
        for phone_id, entry in entries:
            self.require_fields(entry, "valueType", "typeId value")
            self.require(isinstance(fm, list) or int(phone_id) in contact.phones, "an unknown phone's id")
            contact.phones[int(phone_id)] = entry["value"]
        contact.phones = {n: x for n, x in contact.phones.items() if x}

    def _crm_item_get(self, body):
        self.require_fields(body, required="entityTypeId id")
        item = self._existing(self._table(body), body["id"])
        if isinstance(item, Deal):
            return {"item": {"id": body["id"], "stageId": item.stage, "categoryId": item.pipeline}}
        fm = [{"id": n, "typeId": "PHONE", "valueType": "MOBILE", "value": x} for n, x in item.phones.items()]
        return {"item": {"id": body["id"], "name": item.name, "fm": fm}}

    def _crm_item_delete(self, body):
        self.require_fields(body, required="entityTypeId id")
        self.recycle_bin.append(self._existing(self._table(body), body["id"]))
        del self._table(body)[body["id"]]
        return []

    def _crm_item_list(self, body):
        self.require_fields(body, required="entityTypeId select filter")
        self.require_fields(where := body["filter"], "=originId", "=originatorId")
        items = [
            {"id": n, "originId": x.origin[1]}
            for n, x in self._table(body).items()
            if self.ignores_filters
            or x.origin == (where["=originatorId"], where.get("=originId", x.origin[1]))
        ]
        return {"items": items[:50]}

    def _crm_status_list(self, body):
        self.require_fields(body, required="filter")
        stages = self.stages[int(body["filter"]["ENTITY_ID"].removeprefix("DEAL_STAGE").strip("_") or 0)]
        return [{"STATUS_ID": x, "SORT": str(40 * n + 10)} for n, x in enumerate(stages)][::-1]

    def _crm_timeline_comment_add(self, body):
        self.require_fields(body, required="fields")
        self.require_fields(fields := body["fields"], required="ENTITY_ID ENTITY_TYPE COMMENT")
        self.require(fields["ENTITY_TYPE"] == "deal", "not a deal")
        self._existing(self.deals, fields["ENTITY_ID"])
        self.notes[note_id := self.new_id()] = Note(fields["ENTITY_ID"], self._text(fields["COMMENT"]))
        return note_id

    def _crm_timeline_comment_list(self, body):
        self.require_fields(body, "start", "filter")
        self.require_fields(body["filter"], required="ENTITY_ID ENTITY_TYPE")
        deal_id, start = body["filter"]["ENTITY_ID"], body.get("start", 0)
        self._existing(self.deals, deal_id)
        return [{"ID": str(n), "COMMENT": x.text} for n, x in self.notes.items() if x.deal == deal_id][
            start:
        ][:50]

    def _crm_timeline_comment_delete(self, body):
        self.require_fields(body, required="id ownerTypeId ownerId")
        self.require(body["ownerTypeId"] == 2, "not a deal's note")
        self.require(self._existing(self.notes, body["id"]).deal == body["ownerId"], "another deal's note")
        del self.notes[body["id"]]

    def _crm_activity_todo_add(self, body):
        self.require_fields(body, "pingOffsets", "ownerTypeId ownerId deadline title")
        self.require(body["ownerTypeId"] == 2, "not a deal's task")
        self._existing(self.deals, body["ownerId"])
        self.require((due := datetime.fromisoformat(body["deadline"])).tzinfo, "a deadline with no zone")
        self.tasks[task_id := self.new_id()] = Task(
            body["ownerId"], self._text(body["title"]), due.timestamp()
        )
        return {"id": task_id}

    def _crm_activity_todo_updatedeadline(self, body):
        self.require_fields(body, required="id ownerTypeId ownerId value")
        task = self._existing(self.tasks, body["id"])
        self.require((body["ownerTypeId"], body["ownerId"]) == (2, task.deal), "another deal's task")
        self.require((due := datetime.fromisoformat(body["value"])).tzinfo, "a deadline with no zone")
        if body["id"] in self.closed_tasks:
            raise Refused(error(400, "CAN_NOT_UPDATE_COMPLETED_TODO"))
        self.tasks[body["id"]] = task._replace(due=due.timestamp())
        return {"id": body["id"]}
