"""`quotebot quote`."""

from io import BufferedIOBase

import click

from bot.batch.loop import RefusedLine, answer_lines
from bot.quote_json import Json, estimate_json
from bot.quote_text import estimate_text
from dialogs.estimate import make_estimate
from dialogs.texts import Texts, language_for, texts
from pricing import load_catalog, parse_request
from pricing.fields import excerpt
from pricing.request import Request


@click.command()
@click.argument("file", type=click.File("rb"), default="-")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON line for each input line.")
@click.pass_context
def quote(ctx: click.Context, file: BufferedIOBase, as_json: bool) -> None:
    """Price each line of FILE or standard input.

    A line is a request in JSON, such as

    \b
      {"place": "flat", "items": [{"object": "flat", "sum_insured": "5000000"}]}

    A refused line does not stop the rest; the exit status is then 2.
    """
    t, catalog = texts(language_for(None)), load_catalog()

    def answer(line: str) -> str | Json:
        request = parse_request(line) if line.startswith("{") else _read_phrase(t, line)
        estimate = make_estimate(request, catalog)
        return estimate_json(t, estimate) if as_json else estimate_text(t, estimate)

    ctx.exit(answer_lines(t, file, answer, as_json=as_json))


def _read_phrase(t: Texts, phrase: str) -> Request:
    raise RefusedLine(t.private("cli-json-expected", words=excerpt(phrase)), code="not_understood")
