"""`quotebot amend`."""

from io import BufferedIOBase

import click

from bot.cli.batch.as_json import Json, surcharge_json
from bot.cli.batch.loop import answer_lines
from bot.cli.batch.options import batch_command
from bot.common.data_dir import find_data_dir
from bot.tariffs.library import catalog_in_force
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
    t, catalog = texts(lang), catalog_in_force(find_data_dir())

    def answer(line: str) -> str | Json:
        surcharge = price_change(parse_change(line), catalog)
        return surcharge_json(t, surcharge) if as_json else Screen(surcharge_blocks(t, surcharge)).text

    ctx.exit(answer_lines(t, file, answer, as_json=as_json))
