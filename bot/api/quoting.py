"""A stranger's request in, what a client may know of its price out."""

from datetime import date
from http import HTTPStatus

from bot.documents.as_json import Json, estimate_json, refusal_json
from bot.tariffs.asking import dated
from dialogs.estimate import make_estimate
from dialogs.own_words import with_words
from dialogs.texts import Texts
from dialogs.wording.refusals import request_refusal
from pricing import RequestError, parse_request
from pricing.catalog import Catalog


def answer_request(t: Texts, body: bytes, catalog: Catalog, today: date) -> tuple[HTTPStatus, Json]:
    t = with_words(t, catalog.glossary)
    try:
        request = parse_request(body.decode("utf-8-sig"), catalog)
        # Before pricing, whose refusal would tell the range that an agent may give.
        if request.adjustments:
            return invalid("adjustments", t("api-adjustments"))
        estimate = make_estimate(dated(request, catalog, today), catalog)
    except UnicodeDecodeError:
        return invalid("", t("api-encoding"))
    except RequestError as error:
        return invalid(error.field, request_refusal(t, error), error.code)
    return HTTPStatus.OK, estimate_json(t, estimate, for_staff=False)


def invalid(field: str, message: str, code: str = "invalid_request") -> tuple[HTTPStatus, Json]:
    return HTTPStatus.UNPROCESSABLE_ENTITY, refusal_json(code, field, message)
