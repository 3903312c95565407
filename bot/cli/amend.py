"""`quotebot amend`."""

from datetime import date
from io import BufferedIOBase

import click

from bot.cli.batch.loop import answer_lines
from bot.cli.batch.options import batch_command
from bot.common.data_dir import find_data_dir
from bot.documents.as_json import Json, surcharge_json
from bot.tariffs.asking import dated
from bot.tariffs.library import catalog_in_force
from dialogs.own_words import with_words
from dialogs.screen import Screen
from dialogs.texts import texts
from dialogs.wording.surcharge import surcharge_blocks
from pricing.amendments import amend as price_change
from pricing.amendments import parse_change


@batch_command
def amend(ctx: click.Context, file: BufferedIOBase, as_json: bool, lang: str) -> None:
    """Price each mid-term change in FILE or standard input.

    A line is JSON with the contract's request and one change:

    \b
      {"request": {...}, "increase": {"item": 0, "amount": "500000", "from": "2027-07-01"}}
      {"request": {...}, "extend": {"days": 30}}

    A refused line does not stop the rest; the exit status is then 2.
    """
    catalog = catalog_in_force(find_data_dir())
    t = with_words(texts(lang), catalog.glossary)

    def answer(line: str) -> str | Json:
        change = parse_change(line, catalog)
        request = dated(change.request, catalog, date.today())  # noqa: DTZ011 - the user's own calendar
        surcharge = price_change(change.model_copy(update={"request": request}), catalog)
        return surcharge_json(t, surcharge) if as_json else Screen(surcharge_blocks(t, surcharge)).text

    ctx.exit(answer_lines(t, file, answer, as_json=as_json))
