"""`quotebot run`."""

import click


@click.command()
def run() -> None:
    """Run the bot or, with no QUOTEBOT_TOKEN, a try-out chat in the browser.

    Settings come from the environment, or from a .env file in the current folder.
    """
    from bot.launch import launch
    from bot.settings import load_settings

    launch(load_settings())
