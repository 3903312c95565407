"""The arguments that every line-by-line command takes."""

from collections.abc import Callable

import click

from dialogs.texts import LANGUAGES

language_option = click.option(
    "--lang",
    type=click.Choice(LANGUAGES),
    default="ru",
    show_default=True,
    help="Language of the output.",
)
_DECORATORS = (
    click.pass_context,
    language_option,
    click.option("--json", "as_json", is_flag=True, help="Print one JSON line for each input line."),
    click.argument("file", type=click.File("rb"), default="-"),
)


def batch_command(function: Callable[..., None]) -> click.Command:
    """Make a command of a function that takes the context, `file`, `as_json` and `lang`."""
    for decorate in _DECORATORS:
        function = decorate(function)
    return click.command()(function)
