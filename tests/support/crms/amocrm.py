"""amoCRM's API v4, as far as the bot uses it."""

import base64
import json
import re

from aiohttp import web

from tests.support.crms.base import Contact, CrmStandIn, Deal, Note, Refused, Task, html_page

# A new deal is missing from the search for this long.
SEARCH_LAG_SECONDS = 600


def make_token(expires_at):
    claims = base64.urlsafe_b64encode(json.dumps({"exp": int(expires_at)}).encode()).decode().rstrip("=")
    return f"eyJ0eXAiOiJKV1QifQ.{claims}.s3cr3t-s1gnature"


def problem(status, **fields):
    body = {"status": status, "title": "Bad Request", "detail": "Анна +79161234567", **fields}
    return web.json_response(body, status=status, content_type="application/problem+json")


class AmoCrmStandIn(CrmStandIn):
    NEW, IN_WORK, LATER, WON, LOST = 11, 12, 13, 142, 143
    # Another pipeline: its id, an open stage, and its won stage.
    OTHER = (2, 21, 142)

    def __init__(self, *args):
        super().__init__(*args)
        self.token = make_token(self.clock() + 365 * 86400)
        # The first stage of each is «Неразобранное», which no call may set.
        self.stages = {1: [10, 11, 12, 13, 142, 143], 2: [20, 21, 142, 143]}
        self.field_codes = ["UTM_SOURCE", "UTM_MEDIUM", "UTM_CAMPAIGN"]
        # With duplicate control on, the deal that every new one is merged into.
        self.merges_into = None
        self._is_revoked, self._times = False, []

    @property
    def settings(self):
        return {"amocrm_url": self.origin, "amocrm_token": self.token}

    def revoke(self, is_revoked=True):
        self._is_revoked = is_revoked

    def _authorised_name(self, request):
        if self._is_revoked or request.headers.get("Authorization") != f"Bearer {self.token}":
            raise Refused(problem(401))
        self.require(request.method == "GET" or request.content_type == "application/json", "not JSON")
        return f"{request.method} {request.path.removeprefix('/api/v4/')}"

    def uncount_last_call(self):
        """Leave it out of the rate."""
        del self._times[-1:]

    def _is_over_rate(self):
        self._times = [*(x for x in self._times if x > self.clock() - 1), self.clock()]
        return len(self._times) > 7

    def _limited(self):
        return html_page(429)

    def _invalid(self):
        errors = [{"code": "NotSupportedChoice", "path": "custom_fields_values.0.field_id", "detail": "Анна"}]
        return problem(400, **{"validation-errors": [{"request_id": "0", "errors": errors}]})

    def _run(self, call):
        method = getattr(self, "_" + re.sub(r"[ /]", "_", re.sub(r"\d+", "id", call.name)).lower(), None)
        self.require(method, f"no method {call.name}")
        result = method(call, *map(int, re.findall(r"\d+", call.name)))
        if result is None:
            return web.Response(status=204)
        return web.json_response(result, content_type="application/hal+json")

    def _existing(self, table, item_id):
        if item_id not in table:
            raise Refused(problem(400, errors={str(item_id): "Lead not found"}))
        return table[item_id]

    def _text(self, text):
        self.require(text and isinstance(text, str) and max(text) <= "\uffff", f"empty, or emoji: {text}")
        return text

    def _page(self, call, name, items, filters=""):
        self.require_fields(call.query, f"limit page {filters}")
        self.require((limit := int(call.query.get("limit", 50))) <= 250, "too large a page")
        rest = items[(int(call.query.get("page", 1)) - 1) * limit :]
        links = {"next": {"href": "…"}} if len(rest) > limit else {}
        return {"_links": links, "_embedded": {name: rest[:limit]}} if rest else None

    def _get_account(self, call):
        return {"id": 1, "name": "Щит"}

    def _get_leads_pipelines(self, call):
        def pipeline(number, stages):
            statuses = [{"id": x, "sort": n * 10, "type": int(n == 0)} for n, x in enumerate(stages)]
            return {"id": number, "_embedded": {"statuses": statuses[::-1]}}

        return self._page(call, "pipelines", [pipeline(*x) for x in self.stages.items()])

    def _get_leads_custom_fields(self, call):
        return self._page(call, "custom_fields", [{"id": 1, "code": x} for x in (None, *self.field_codes)])

    def _get_contacts(self, call):
        def shown(number, contact):
            values = [{"value": x, "enum_code": "WORK"} for x in contact.phones.values()]
            fields = [{"field_code": "PHONE", "values": values}] if values else None
            return {"id": number, "name": contact.name, "custom_fields_values": fields}

        query = call.query["query"]
        found = [
            shown(n, x)
            for n, x in self.contacts.items()
            if query in x.name or any(query in re.sub(r"\D", "", phone) for phone in x.phones.values())
        ]
        return self._page(call, "contacts", found, "query")

    def _shown(self, call, number):
        deal = self.deals[number]
        embedded = {"contacts": [{"id": x} for x in deal.contacts]} if "with" in call.query else {}
        place = {"pipeline_id": deal.pipeline, "status_id": deal.stage}
        return {
            "id": number,
            "name": deal.title,
            "created_at": deal.created_at,
            **place,
            "_embedded": embedded,
        }

    def _get_leads(self, call):
        found = sorted(self.deals, reverse=call.query.get("order[created_at]") == "desc")
        if query := call.query.get("query"):
            indexed = self.clock() - SEARCH_LAG_SECONDS
            found = [n for n in found if query in self.deals[n].title and self.deals[n].created_at <= indexed]
        return self._page(
            call, "leads", [self._shown(call, n) for n in found], "query with order[created_at]"
        )

    def _get_leads_id(self, call, number):
        return self._shown(call, number) if number in self.deals else None

    def _post_leads_complex(self, call):
        [body] = call.body
        self.require_fields(body, "price pipeline_id status_id custom_fields_values", "name _embedded")
        deal = Deal(self._text(body["name"]), self.stages[1][1], 1, created_at=int(self.clock()))
        self._set_deal(deal, body)
        for field in body.get("custom_fields_values", ()):
            self.require(field["field_code"] in self.field_codes, "an unknown field's code")
            deal.utm[field["field_code"][4:].lower()] = self._text(field["values"][0]["value"])
        if number := self.merges_into:
            deal = self.deals[number]
            deal.title = body["name"]
        else:
            [given] = body["_embedded"]["contacts"]
            if set(given) == {"id"}:
                self.require((contact_id := given["id"]) in self.contacts, "an unknown contact")
            else:
                self._set_contact(contact := Contact(""), given)
                self.contacts[contact_id := self.new_id()] = contact
            deal.contacts = [contact_id]
            self.deals[number := self.new_id()] = deal
        ids = {"id": number, "contact_id": deal.contacts[0], "company_id": None}
        return [{**ids, "request_id": ["0"], "merged": bool(self.merges_into)}]

    def _patch_leads_id(self, call, number):
        self.require_fields(call.body, "price pipeline_id status_id")
        self.require("pipeline_id" in call.body or "status_id" not in call.body, "a stage with no pipeline")
        self._set_deal(self._existing(self.deals, number), call.body)
        return {"id": number, "updated_at": int(self.clock())}

    def _set_deal(self, deal, body):
        price, pipeline = body.get("price", 0), body.get("pipeline_id", deal.pipeline)
        self.require(type(price) is int and price < 2**31, f"the price {price}")
        self.require(body.get("status_id", deal.stage) in self.stages[pipeline][1:], "an unknown stage")
        deal.amount, deal.pipeline = body.get("price", deal.amount), pipeline
        deal.stage = body.get("status_id", deal.stage)

    def _patch_contacts_id(self, call, number):
        self._set_contact(self._existing(self.contacts, number), call.body)
        return {"id": number}

    def _set_contact(self, contact, body):
        self.require_fields(body, "name first_name last_name custom_fields_values")
        contact.name = self._text(body.get("name", contact.name))
        contact.other_names |= {x: self._text(body[x]) for x in ("first_name", "last_name") if x in body}
        for field in body.get("custom_fields_values", ()):
            self.require_fields(field, required="field_code values")
            self.require(field["field_code"] == "PHONE", "an unknown field's code")
            contact.phones = {self.new_id(): self._text(x["value"]) for x in field["values"] or ()}

    def _note(self, body):
        self.require_fields(body, required="entity_id note_type params")
        self.require(body["note_type"] == "common", "only a common note keeps line breaks")
        self._existing(self.deals, body["entity_id"])
        return Note(body["entity_id"], self._text(body["params"]["text"]))

    def _post_leads_notes(self, call):
        [body] = call.body
        self.notes[number := self.new_id()] = self._note(body)
        return {"_embedded": {"notes": [{"id": number, "entity_id": body["entity_id"]}]}}

    def _patch_leads_notes_id(self, call, number):
        self._existing(self.notes, number)
        self.notes[number] = self._note(call.body)
        return {"id": number}

    def _get_leads_id_notes(self, call, number):
        notes = [
            {"id": n, "note_type": "common", "params": {"text": x.text}}
            for n, x in self.notes.items()
            if x.deal == number
        ]
        calls = [{"id": 1, "note_type": "call_in", "params": {"duration": 60}}] if notes else []
        return self._page(call, "notes", calls + notes)

    def _post_tasks(self, call):
        [body] = call.body
        self.require_fields(body, required="entity_type entity_id task_type_id text complete_till")
        self.require(body["entity_type"] == "leads" and type(body["complete_till"]) is int, "a bad task")
        self._existing(self.deals, body["entity_id"])
        task = Task(body["entity_id"], self._text(body["text"]), body["complete_till"])
        self.tasks[number := self.new_id()] = task
        return {"_embedded": {"tasks": [{"id": number}]}}

    def _get_tasks_id(self, call, number):
        return {"id": number, "is_completed": number in self.closed_tasks} if number in self.tasks else None

    def _patch_tasks_id(self, call, number):
        self.require_fields(call.body, required="complete_till")
        self.require(type(due := call.body["complete_till"]) is int, "a bad task")
        self.tasks[number] = self._existing(self.tasks, number)._replace(due=due)
        return {"id": number, "updated_at": int(self.clock())}
