"""`quotebot tariffs`."""

import getpass
import os
import secrets
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import BinaryIO, cast

import click

from bot.app.settings import load_settings
from bot.cli.batch.options import language_option
from bot.cli.batch.output import Output
from bot.cli.private_file import private_file
from bot.common.controls import escape_controls
from bot.common.errors import Failure, Refusal
from bot.storage import read_store
from bot.tariffs.examples import examples_to_add
from bot.tariffs.history import Author
from bot.tariffs.history_words import HistoryWords, title
from bot.tariffs.library import Library, Outdated, PastDate, start_of
from bot.tariffs.proposal import Proposal
from bot.tariffs.report import Part, whole
from bot.tariffs.review import review
from bot.tariffs.workbook import read_workbook, write_workbook
from dialogs.reading.dates import read_date
from dialogs.reading.errors import Unreadable
from dialogs.texts import texts
from dialogs.wording.numbers import day as day_text
from dialogs.wording.refusals import unreadable

# Work that ends sooner shows no progress, and longer work reports this often.
PROGRESS_SECONDS = 0.5
_HALF_YEAR = timedelta(days=182)
_YES = ("y", "yes", "д", "да")

_workbook = click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))


class _TariffConsole:
    """The settings, tariff library and output that every `tariffs` command needs."""

    def __init__(self, lang: str) -> None:
        self.t = texts(lang)
        self.settings = load_settings()
        self.library = Library(self.settings.data_dir)
        self._reported_at = time.monotonic()

    def now(self) -> datetime:
        return datetime.now(self.settings.timezone)

    def words(self) -> HistoryWords:
        return HistoryWords(self.t, self.library.state(self.now()), self._staff_name)

    def _staff_name(self, person_id: int) -> str:
        # The tariffs' history is of use even where the leads cannot be read.
        with suppress(Failure), read_store(self.settings.data_dir) as store:
            return store.people.get(person_id).name if store else ""
        return ""

    def say(self, *lines: str) -> None:
        Output(sys.stdout, self.t).text("\n".join(map(escape_controls, lines)))

    def show(self, parts: Iterable[Part]) -> None:
        self.say(*whole(list(parts)).text.split("\n"))

    def review(self, file: Path) -> Proposal | None:
        """Print a workbook's review and return what it would change. Exit if it has faults."""
        state = self.library.state(self.now())
        with file.open("rb") as source:
            book = read_workbook(
                source, self.t, lambda sheet: self._progress("reading", sheet=escape_controls(sheet))
            )
        with read_store(self.settings.data_dir) as store:
            found = review(
                self.t, book, state, store, lambda n, total: self._progress("pricing", done=n, total=total)
            )
        self.show(found.parts)
        if found.is_refused:
            raise click.exceptions.Exit(Refusal.exit_code)
        return found.proposal

    def _progress(self, stage: str, **args: str | int) -> None:
        if time.monotonic() - self._reported_at >= PROGRESS_SECONDS:
            self._reported_at = time.monotonic()
            Output(sys.stderr, self.t).text(self.t(f"tariffs-progress.{stage}", **args))


@click.group()
def tariffs() -> None:
    """Change the tariffs through an Excel workbook.

    A running bot follows with no restart.
    """


@tariffs.command("list")
@language_option
def list_versions(lang: str) -> None:
    """Show what is in force, what is scheduled, and the history."""
    console = _TariffConsole(lang)
    words = console.words()
    console.show([*words.in_force(), words.history()])


@tariffs.command()
@click.argument("file", type=click.Path(dir_okay=False, readable=False, path_type=Path))
@click.option("--examples", is_flag=True, help="Add the example products, to import or to copy.")
@language_option
def export(file: Path, examples: bool, lang: str) -> None:
    """Write the tariffs in force to FILE, an .xlsx workbook."""
    console, target = _TariffConsole(lang), file.resolve()
    # Also keeps the workbook from taking a database's place.
    if target.suffix.lower() != ".xlsx":
        raise Refusal(console.t("tariffs-export-refused.name"))
    if not target.parent.is_dir():
        raise Refusal(console.t("tariffs-export-refused.folder", folder=str(target.parent)))
    in_force = console.library.for_export(console.now())
    added = examples_to_add(in_force) if examples else []
    advice = console.library.state(console.now()).advice
    with private_file(target) as out:
        write_workbook(in_force, cast(BinaryIO, out), templates=True, extra=added, advice=advice)
    console.say(console.t("tariffs-exported", file=str(file)))
    if examples:
        titles = ", ".join(f"«{title(console.t, x)}»" for x in added)
        console.say(console.t("tariffs-exported.examples" if added else "examples-present", titles=titles))


@tariffs.command()
@_workbook
@language_option
def check(file: Path, lang: str) -> None:
    """Run FILE's control examples, and show its faults, or its changes and their impact. Writes nothing."""
    _TariffConsole(lang).review(file)


@tariffs.command("import")
@_workbook
@click.option("--from", "start", metavar="DATE", help="Take effect at the start of this day, not now.")
@click.option("--yes", "-y", is_flag=True, help="Ask nothing.")
@language_option
def import_workbook(file: Path, start: str | None, yes: bool, lang: str) -> None:
    """Check FILE, ask, and make a new version of it."""
    console = _TariffConsole(lang)
    t = console.t
    try:
        day = None if start is None else _read_day(console, start)
        if not (proposal := console.review(file)):
            return
        console.say("")
        if not yes:
            _confirm(console, day)
        version = console.library.adopt(proposal, secrets.token_hex(8), _author(), console.now(), day)
    except PastDate:
        raise Refusal(t("tariffs-past")) from None
    except Outdated:
        raise Failure(t("tariffs-outdated.repeat")) from None
    console.say(console.words().adopted(version))


@tariffs.command()
@language_option
def rollback(lang: str) -> None:
    """Withdraw the latest version, whether in force or scheduled."""
    console = _TariffConsole(lang)
    try:
        version = console.library.roll_back(console.library.state(console.now()), _author())
    except Outdated:
        raise Failure(console.t("tariffs-outdated.repeat")) from None
    if version is None:
        raise Refusal(console.t("tariffs-undo-nothing"))
    console.say(*console.words().rolled_back(version))


def _read_day(console: _TariffConsole, text: str) -> date:
    now = console.now()
    try:
        day = read_date(text, now.date())
        nearest = read_date(text, now.date() - _HALF_YEAR)
    except Unreadable as error:
        raise Refusal(f"--from: {unreadable(console.t, error, 'date')}") from None
    # With no year, a day that has lately passed would silently mean the next year's.
    if nearest < day and (nearest.month, nearest.day) == (day.month, day.day):
        past, ahead = (day_text(console.t, x) for x in (nearest, day))
        raise Refusal(f"--from: {console.t('tariffs-which-year', past=past, ahead=ahead)}")
    # A past date is refused before the long work, as well as when the version is made.
    start_of(day, now)
    return day


def _confirm(console: _TariffConsole, day: date | None) -> None:
    t = console.t
    if not sys.stdin.isatty():
        raise Refusal(t("tariffs-needs-yes"))
    question = t("tariffs-ask.confirm", day=day_text(t, day)) if day else t("tariffs-ask.now")
    Output(sys.stderr, t).text(f"{question} {t('tariffs-ask.keys')}")
    if sys.stdin.readline().strip().lower() not in _YES:
        console.say(t("tariffs-cancelled"))
        raise click.exceptions.Exit(Failure.exit_code)


def _author() -> Author:
    try:
        return Author("shell", getpass.getuser())
    except (KeyError, OSError):
        # A container may run as a user who has no name.
        return Author("shell", f"uid {os.getuid()}")
