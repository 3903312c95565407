"""`quotebot quote`."""

from datetime import date
from io import BufferedIOBase

import click

from bot.cli.batch.as_json import Json, estimate_json
from bot.cli.batch.as_text import estimate_text
from bot.cli.batch.loop import RefusedLine, answer_lines
from bot.cli.batch.options import batch_command
from bot.common.data_dir import find_data_dir
from bot.tariffs.library import catalog_in_force
from dialogs.estimate import make_estimate
from dialogs.phrases import read_phrase
from dialogs.phrases.wording import objections
from dialogs.texts import Texts, texts
from pricing import parse_request
from pricing.request import Request


@batch_command
def quote(ctx: click.Context, file: BufferedIOBase, as_json: bool, lang: str) -> None:
    """Price each line of FILE or standard input.

    A line is a phrase in Russian or English, or a request in JSON:

    \b
      flat 5m, liability 500k, alarm
      {"place": "flat", "items": [{"object": "flat", "sum_insured": "5000000"}]}

    A refused line does not stop the rest; the exit status is then 2.
    """
    t, catalog = texts(lang), catalog_in_force(find_data_dir())

    def answer(line: str) -> str | Json:
        is_phrase = not line.startswith(("{", "["))
        request = _read_phrase(t, line) if is_phrase else parse_request(line)
        estimate = make_estimate(request, catalog)
        if not as_json:
            return estimate_text(t, estimate)
        result = estimate_json(t, estimate)
        return {"request": request.to_json(), **result} if is_phrase else result

    ctx.exit(answer_lines(t, file, answer, as_json=as_json))


def _read_phrase(t: Texts, phrase: str) -> Request:
    reading = read_phrase(phrase, date.today())  # noqa: DTZ011 - the user's own calendar
    reasons = objections(t, reading)
    request = reading.answers.request()
    if reasons or request is None:
        raise RefusedLine(" ".join(reasons), code="not_understood")
    return request
