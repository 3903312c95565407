"""The API's routes. Any site may call them: there is no key or cookie for a foreign page to misuse."""

from collections.abc import Callable
from datetime import datetime, tzinfo
from functools import partial
from http import HTTPStatus

from aiohttp import web
from pydantic_core import to_json

from bot.api.description import QUOTES_PATH, describe_api
from bot.api.quoting import answer_request, invalid
from bot.api.time_share import NoTurn, TimeShare
from bot.channels.web.http import ADDRESS, WebRefusal, json_answer, read_body
from bot.channels.web.limits import MINUTE, Quota, Slots
from bot.channels.web.options import WebOptions
from bot.documents.as_json import Json, refusal_json
from dialogs.texts import LANGUAGES, Texts, texts
from pricing.catalog import Catalog

MAX_BYTES = 16 * 1024
# From one address.
REQUESTS_A_MINUTE = 120
REQUESTS_AT_ONCE = 10
# For all callers together.
SHARE_OF_TIME = 0.2
MAX_WAITING = 100
WAIT_SECONDS = 3

_CORS = {"Access-Control-Allow-Origin": "*", "Access-Control-Expose-Headers": "Retry-After"}
_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, POST",
    "Access-Control-Allow-Headers": "*",
    "Access-Control-Max-Age": "86400",
}


class QuoteApi:
    def __init__(
        self, catalog: Callable[[], Catalog], clock: Callable[[], float], zone: tzinfo, options: WebOptions
    ) -> None:
        self._catalog = catalog
        self._clock = clock
        self._zone = zone
        self._url = options.url
        has_limits = options.has_limits
        self._requests = Quota(REQUESTS_A_MINUTE * has_limits, MINUTE, clock)
        self._open = Slots(REQUESTS_AT_ONCE * has_limits)
        self._share = TimeShare(SHARE_OF_TIME if has_limits else 1, MAX_WAITING, WAIT_SECONDS)

    def routes(self) -> list[web.RouteDef]:
        description = "/api/v1/openapi.json"
        return [
            web.post(QUOTES_PATH, partial(self._serve, self._quote)),
            web.get(description, partial(self._serve, self._describe)),
            *(web.options(path, _preflight) for path in (QUOTES_PATH, description)),
        ]

    async def _serve(
        self, work: Callable[[web.Request, Texts, bytes], tuple[HTTPStatus, Json]], request: web.Request
    ) -> web.Response:
        language = request.query.get("lang", "ru")
        t, address = texts(language if language in LANGUAGES else "ru"), request[ADDRESS]

        def respond(body: bytes) -> web.Response:
            status, answer = work(request, t, body)
            return json_answer(request, to_json(answer), status)

        try:
            self._requests.take(address)
            with self._open.hold(address):
                response = await self._share.run(partial(respond, await read_body(request, MAX_BYTES)))
        except WebRefusal as refusal:
            response = _refused(request, t, refusal)
        except NoTurn:
            response = _refused(request, t, WebRefusal(503, "busy", retry_seconds=WAIT_SECONDS))
        response.headers.update(_CORS)
        return response

    def _quote(self, request: web.Request, t: Texts, body: bytes) -> tuple[HTTPStatus, Json]:
        if request.query.getall("lang", [t.language]) != [t.language]:
            return invalid("lang", t("api-language", known=", ".join(LANGUAGES)))
        today = datetime.fromtimestamp(self._clock(), self._zone).date()
        return answer_request(t, body, self._catalog(), today)

    def _describe(self, *_: object) -> tuple[HTTPStatus, Json]:
        return HTTPStatus.OK, describe_api(self._catalog(), self._url)


async def _preflight(_: web.Request) -> web.Response:
    return web.Response(status=HTTPStatus.NO_CONTENT, headers=_CORS | _PREFLIGHT)


def _refused(request: web.Request, t: Texts, refusal: WebRefusal) -> web.Response:
    message = t(f"api-refused.{refusal.code}", limit=MAX_BYTES // 1024)
    response = json_answer(request, to_json(refusal_json(refusal.code, "", message)), refusal.status)
    if refusal.retry_seconds:
        response.headers["Retry-After"] = str(refusal.retry_seconds)
    # The rest of the body is not waited for.
    if not request.content.is_eof():
        response.force_close()
    return response
