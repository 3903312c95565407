"""`quotebot policies`."""

import sys
import time
from datetime import datetime, tzinfo
from pathlib import Path

import click

from bot.app.settings import load_settings
from bot.common.errors import Failure, Refusal
from bot.policy_lists import applying
from bot.policy_lists.limits import MAX_BYTES
from bot.policy_lists.planning import plan_load
from bot.policy_lists.preview import outcome
from bot.policy_lists.sheets import sheets_of
from bot.policy_lists.wording import fault_text, proposal_of, terminal_text
from bot.storage import Store
from bot.storage.opening import shared_store
from bot.storage.policy_loads import LoadState, PolicyLoad
from bot.tariffs.workbook.diagnostics import Fault
from dialogs.texts import LANGUAGES, texts

# Between pieces, so that the running bot gets its turn to write.
_PAUSE_SECONDS = 0.03


@click.group()
def policies() -> None:
    """Work with the agency's policies."""


@policies.command("import")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--yes", "-y", is_flag=True, help="Ask nothing.")
@click.option("--full", is_flag=True, help="List every new policy, not only the first.")
@click.option("--lang", type=click.Choice(LANGUAGES), default=LANGUAGES[0], help="The report's language.")
def import_list(file: Path, yes: bool, full: bool, lang: str) -> None:
    """Show what FILE, an xlsx or CSV list of policies, would add or change; ask; load it.

    Works while the bot runs. Rows with faults are left out, and make the exit status 2.
    """
    settings, t = load_settings(), texts(lang)
    with file.open("rb") as source:
        content = source.read(MAX_BYTES + 1)
    with shared_store(settings.data_dir) as store:
        # A load that was cut short comes first, or its rows would count as new.
        if unfinished := store.policy_loads.running():
            _finish(store, unfinished, settings.timezone)
        today, with_clients = datetime.now(settings.timezone).date(), not settings.form_url
        try:
            plan = plan_load(sheets_of(content), store, today, settings.keep_days, with_clients=with_clients)
        except Fault as fault:
            raise Refusal(fault_text(t, fault)) from None
        proposal = proposal_of(t, plan)
        click.echo(proposal.report if full else terminal_text(t, plan))
        if proposal.rows:
            if not yes and not sys.stdin.isatty():
                raise Refusal(t("list-needs-yes"))
            if not (yes or click.confirm(t("list-confirm"))):
                raise Refusal(t("list-cancelled"))
            try:
                with store.transaction():
                    load = applying.confirm(store, store.policy_loads.add(None, proposal, time.time()))
                    load = applying.apply_piece(store, load, datetime.now(settings.timezone))
            except applying.LoadOutdated:
                raise Failure(t("list-outdated.repeat")) from None
            click.echo("\n".join([t("list-done"), *outcome(t, _finish(store, load, settings.timezone))]))
    if plan.listed.faults:
        raise click.exceptions.Exit(Refusal.exit_code)


def _finish(store: Store, load: PolicyLoad, zone: tzinfo) -> PolicyLoad:
    """Write the rest of a load. The running bot may write some of its pieces."""
    while load.state is LoadState.RUNNING:
        time.sleep(_PAUSE_SECONDS)
        with store.transaction():
            load = store.policy_loads.get(load.id) or load._replace(state=LoadState.DONE)
            if load.state is LoadState.RUNNING:
                load = applying.apply_piece(store, load, datetime.now(zone))
    return load
