"""The `quotebot` command. A subcommand is imported when called, so none pays for the others."""

import gc
import importlib
import sys
import traceback
from pathlib import Path
from types import ModuleType
from typing import Any

import click

from bot.common.errors import Failure

# Each is the command of that name in the module of that name.
COMMANDS = ("amend", "backup", "doctor", "leads", "policies", "quote", "restore", "run", "tariffs", "voice")


def _import_without_gc(name: str) -> ModuleType:
    """Import a module with the garbage collector off, which saves a fifth of a short run."""
    if name not in sys.modules:
        gc.disable()
        try:
            importlib.import_module(name)
        finally:
            gc.freeze()
            gc.enable()
    return sys.modules[name]


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(_import_without_gc(f"{__name__}.{cmd_name}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                return super().invoke(ctx)
            finally:
                # Here click silences a broken pipe; at exit, Python would report it.
                sys.stdout.flush()
        except (click.ClickException, click.exceptions.Exit, click.Abort, BrokenPipeError):
            raise
        except Exception as error:
            failure = _as_failure(error)
            click.echo(f"Error: {failure}", err=True)
            ctx.exit(failure.exit_code)


def _as_failure(error: BaseException) -> Failure:
    """Turn any exception into a message that is safe to print."""
    outer = error
    while isinstance(error, BaseExceptionGroup):
        error = error.exceptions[0]
    if isinstance(error, Failure):
        return error
    if isinstance(error, OSError) and error.strerror:
        return Failure(f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror}.")
    # Its own message may hold the token or a client's words.
    frame = traceback.extract_tb(error.__traceback__ or outer.__traceback__)[-1]
    place = f"{Path(frame.filename).name}, line {frame.lineno}"
    return Failure(f"Unexpected {type(error).__name__} in {place}. Please report it.")


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="insurance-quote-bot", prog_name="quotebot")
def main() -> None:
    """Prices property insurance in Telegram and captures the lead."""
