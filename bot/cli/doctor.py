"""`quotebot doctor`."""

import click


@click.command()
@click.pass_context
def doctor(ctx: click.Context) -> None:
    """Check the settings, the channels, CRMs, the data, the tariffs and the speech model. Changes nothing."""
    from bot.app.doctor import findings
    from bot.app.settings import load_settings

    exit_code = 0
    for finding in findings(load_settings()):
        click.echo(f"{finding.mark:<6}{finding.text}")
        exit_code = max(exit_code, finding.exit_code)
    ctx.exit(exit_code)
