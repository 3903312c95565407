"""`quotebot run`."""

import click


@click.command()
def run() -> None:
    """Run the bot or, with no channel set up, a try-out chat in the browser.

    Settings come from the environment, or from a .env file in the current folder.
    """
    from bot.app.launch import launch, run_live
    from bot.app.settings import load_settings
    from bot.tryout.launch import run_tryout

    settings = load_settings()
    launch(settings, run_live if settings.has_channel else run_tryout)
