"""answerInlineQuery, for results that are articles."""

import re
from typing import Any

from bot.tryout.standin.chats import InlineResult
from bot.tryout.standin.markup import checked_markup
from bot.tryout.standin.messaging import QUERY_TOO_OLD, checked_text
from bot.tryout.standin.params import string
from bot.tryout.standin.state import ServerState
from bot.tryout.standin.wire import BadRequest, Json

MAX_RESULTS = 50
MAX_ID_BYTES = 64
START_PARAMETER = re.compile(r"[A-Za-z0-9_-]{1,64}")


async def answer_inline_query(state: ServerState, params: Json) -> bool:
    given = params.get("results", [])
    if not isinstance(given, list):
        raise BadRequest("can't parse JSON encoded inline query results")
    if len(given) > MAX_RESULTS:
        raise BadRequest("RESULTS_TOO_MUCH")
    results, button = [_result(raw) for raw in given], _button(params.get("button"))
    if len({result.id for result in results}) < len(results):
        raise BadRequest("RESULT_ID_DUPLICATE")
    query = state.close_query(string(params, "inline_query_id"))
    if query is None:
        raise BadRequest(QUERY_TOO_OLD)
    query.results, query.button = results, button
    return True


def _result(raw: Any) -> InlineResult:
    match raw:
        case {"type": "article", "id": str(), "title": str(title), "input_message_content": dict(content)}:
            if not 0 < len(string(raw, "id").encode()) <= MAX_ID_BYTES:
                raise BadRequest("RESULT_ID_INVALID")
            if not title.strip():
                raise BadRequest("ARTICLE_TITLE_EMPTY")
            text, html = checked_text(
                content | {"text": content.get("message_text", "")}, too_long="MESSAGE_TOO_LONG"
            )
            markup = checked_markup(raw.get("reply_markup"), private=True)
            if markup and "inline_keyboard" not in markup:
                raise BadRequest("inline keyboard expected")
            return InlineResult(raw["id"], title, string(raw, "description"), text, html, markup)
    raise BadRequest("can't parse inline query result: expected an article with an id, a title and content")


def _button(raw: Any) -> Json | None:
    match raw:
        case None:
            return None
        case {"text": str(text), "start_parameter": str(parameter)} if text.strip():
            if not START_PARAMETER.fullmatch(parameter):
                raise BadRequest("START_PARAM_INVALID")
            return {"text": string(raw, "text"), "start_parameter": parameter}
    raise BadRequest("can't parse InlineQueryResultsButton: expected a text and a start parameter")
