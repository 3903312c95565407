"""`quotebot quote`."""

from datetime import date
from io import BufferedIOBase
from pathlib import Path

import click

from bot.cli.batch.as_text import estimate_text
from bot.cli.batch.loop import RefusedLine, answer_lines
from bot.cli.batch.options import batch_command
from bot.common.controls import escape_controls
from bot.common.data_dir import find_data_dir
from bot.documents.as_json import Json, estimate_json, reading_json
from bot.tariffs.asking import NotUnderstood, dated, request_of_phrase
from bot.tariffs.library import catalog_in_force
from dialogs.estimate import make_estimate
from dialogs.own_words import with_words
from dialogs.phrases.wording import reading_notes
from dialogs.texts import Texts, texts
from pricing import parse_request
from pricing.catalog import Catalog


@batch_command
@click.option(
    "--tariffs",
    "workbook",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="Price by this workbook, without importing it.",
)
def quote(ctx: click.Context, file: BufferedIOBase, as_json: bool, lang: str, workbook: Path | None) -> None:
    """Price each line of FILE or standard input.

    A line is a phrase in Russian or English, or a request in JSON:

    \b
      flat 5m, liability 500k, alarm
      {"place": "flat", "items": [{"object": "flat", "sum_insured": "5000000"}]}

    A refused line does not stop the rest; the exit status is then 2.
    """
    catalog = _catalog(texts(lang), workbook)
    t = with_words(texts(lang), catalog.glossary)

    def answer(line: str) -> str | Json:
        reading = None
        today = date.today()  # noqa: DTZ011 - the user's own calendar
        try:
            if line.startswith(("{", "[")):
                request = dated(parse_request(line, catalog), catalog, today)
            else:
                request, reading = request_of_phrase(t, line, catalog, today)
        except NotUnderstood as error:
            raise RefusedLine(" ".join(error.reasons), code="not_understood") from None
        estimate = make_estimate(request, catalog)
        if not as_json:
            notes = reading_notes(t, reading, in_full=True) if reading else []
            return "\n".join([*map(escape_controls, notes), estimate_text(t, estimate)])
        result = estimate_json(t, estimate, for_staff=True)
        return {"request": request.to_json(), **reading_json(t, reading), **result} if reading else result

    ctx.exit(answer_lines(t, file, answer, as_json=as_json))


def _catalog(t: Texts, workbook: Path | None) -> Catalog:
    if workbook is None:
        return catalog_in_force(find_data_dir())
    from bot.cli.batch.draft_tariffs import catalog_of_workbook

    return catalog_of_workbook(t, workbook)
