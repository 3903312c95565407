"""What both stand-ins share: the server, the records, and the faults of a network."""

import itertools
import json
import time
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple

from aiohttp import web
from aiohttp.test_utils import RawTestServer

FAULTS = (
    # The connection is cut before the call runs.
    "lost_request",
    # The call runs, and then the connection is cut.
    "lost_reply",
    # The call runs, and a proxy answers with an HTML page.
    "gateway_page",
    # The connection is cut, and the call runs LATE_SECONDS later.
    "late",
    # Refused for the rate, before it runs.
    "limited",
)
LATE_SECONDS = 74


@dataclass
class Contact:
    name: str
    # By id.
    phones: dict = field(default_factory=dict)
    origin: tuple = (None, None)
    # The surname and the like, by field.
    other_names: dict = field(default_factory=dict)


@dataclass
class Deal:
    title: str
    stage: Any
    pipeline: int
    contacts: list = field(default_factory=list)
    amount: Any = None
    utm: dict = field(default_factory=dict)
    origin: tuple = (None, None)
    created_at: int = 0


@dataclass
class Note:
    deal: int
    text: str


class Task(NamedTuple):
    deal: int
    text: str
    # Unix seconds.
    due: int


class Call(NamedTuple):
    # Such as `crm.item.add` or `POST leads/complex`.
    name: str
    body: Any
    query: dict


class Refused(Exception):
    """Carries the response."""


class CrmStandIn:
    """`fault` is asked about each call. It gives None, one of FAULTS, or a response to send instead."""

    def __init__(self, clock=time.time):
        self.clock = clock
        self.contacts, self.deals, self.notes, self.tasks = {}, {}, {}, {}
        self.closed_tasks = set()
        self.calls, self.violations = [], []
        self.fault = lambda call: None
        self.new_id = partial(next, itertools.count(41))
        self._late = []

    async def __aenter__(self):
        self._server = RawTestServer(self._handle, host="127.0.0.1")
        await self._server.start_server()
        self.origin = f"http://127.0.0.1:{self._server.port}"
        return self

    async def __aexit__(self, *exc_info):
        await self._server.close()

    def add_contact(self, name, phone):
        """Add a contact as staff would."""
        self.contacts[contact_id := self.new_id()] = Contact(name, {self.new_id(): phone})
        return contact_id

    def land_late_calls(self):
        while self._late and self._late[0][0] <= self.clock():
            self._respond(self._late.pop(0)[1])

    def require(self, condition, problem):
        if not condition:
            self.violations.append(problem)
            raise Refused(self._invalid())

    def require_fields(self, given, optional="", required=""):
        self.require(isinstance(given, dict), f"not an object: {given}")
        unknown = set(given) - {*optional.split(), *required.split()}
        self.require(not unknown, f"unknown fields: {unknown}")
        self.require(set(required.split()) <= set(given), f"{required} must be in {set(given)}")

    async def _handle(self, request):
        content = await request.read()
        self.land_late_calls()
        try:
            name = self._authorised_name(request)
        except Refused as refusal:
            return refusal.args[0]
        call = Call(name, json.loads(content, parse_float=Decimal) if content else None, dict(request.query))
        self.calls.append(call)
        if self._is_over_rate():
            self.violations.append("over the rate")
            return self._limited()
        match self.fault(call):
            case None:
                return self._respond(call)
            case "limited":
                return self._limited()
            case "gateway_page":
                self._respond(call)
                return html_page(502)
            case "lost_reply":
                self._respond(call)
            case "late":
                self._late.append((self.clock() + LATE_SECONDS, call))
            case "lost_request":
                pass
            case response:
                return response
        if request.transport:
            request.transport.abort()
        return web.Response()

    def _respond(self, call):
        try:
            return self._run(call)
        except Refused as refusal:
            return refusal.args[0]
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            # A plain 500 would pass for a fault of the network, and be retried.
            self.violations.append(f"{call.name} is malformed: {error!r}")
            return self._invalid()


def html_page(status):
    return web.Response(status=status, text="<html><h1>Ошибка</h1></html>", content_type="text/html")
