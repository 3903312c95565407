"""`quotebot tariffs`."""

import getpass
import os
import secrets
import sys
import time
from collections.abc import Iterable
from datetime import date, datetime
from pathlib import Path
from typing import BinaryIO, cast

import click

from bot.app.settings import load_settings
from bot.cli.batch.options import language_option
from bot.cli.batch.output import Output, harmless
from bot.cli.private_file import private_file
from bot.common.errors import Failure, Refusal
from bot.storage import read_store
from bot.tariffs.history import Author
from bot.tariffs.history_words import HistoryWords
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
_YES = ("y", "yes", "д", "да")

_workbook = click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))


class _Session:
    def __init__(self, lang: str) -> None:
        self.t = texts(lang)
        self.settings = load_settings()
        self.library = Library(self.settings.data_dir)
        self._reported_at = time.monotonic()

    def now(self) -> datetime:
        return datetime.now(self.settings.timezone)

    def words(self) -> HistoryWords:
        return HistoryWords(self.t, self.library.state(self.now()))

    def say(self, *lines: str) -> None:
        Output(sys.stdout, self.t).text("\n".join(map(harmless, lines)))

    def show(self, parts: Iterable[Part]) -> None:
        self.say(*whole(list(parts)).text.split("\n"))

    def review(self, file: Path) -> Proposal | None:
        """Prints the findings, and ends the command if there are faults."""
        state = self.library.state(self.now())
        with file.open("rb") as source:
            book = read_workbook(
                source, self.t, lambda sheet: self._progress("reading", sheet=harmless(sheet))
            )
        with read_store(self.settings.data_dir) as store:
            found = review(
                self.t, book, state, store, lambda n, total: self._progress("pricing", done=n, total=total)
            )
        self.show(found.parts)
        if book.faults:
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
    session = _Session(lang)
    words = session.words()
    session.show([*words.in_force(), words.history()])


@tariffs.command()
@click.argument("file", type=click.Path(dir_okay=False, readable=False, path_type=Path))
@language_option
def export(file: Path, lang: str) -> None:
    """Write the tariffs in force to FILE, an .xlsx workbook."""
    session, target = _Session(lang), file.resolve()
    # Also keeps the workbook from taking a database's place.
    if target.suffix.lower() != ".xlsx":
        raise Refusal(session.t("tariffs-export-refused.name"))
    if not target.parent.is_dir():
        raise Refusal(session.t("tariffs-export-refused.folder", folder=str(target.parent)))
    in_force = session.library.for_export(session.now())
    try:
        with private_file(target) as out:
            write_workbook(in_force, cast(BinaryIO, out))
    except OSError as error:
        raise Failure(f"Cannot write {file}: {error.strerror}.") from None
    session.say(session.t("tariffs-exported", file=str(file)))


@tariffs.command()
@_workbook
@language_option
def check(file: Path, lang: str) -> None:
    """Show FILE's faults, or its changes and their impact. Writes nothing."""
    _Session(lang).review(file)


@tariffs.command("import")
@_workbook
@click.option("--from", "start", metavar="DATE", help="Take effect at the start of this day, not now.")
@click.option("--yes", "-y", is_flag=True, help="Ask nothing.")
@language_option
def import_workbook(file: Path, start: str | None, yes: bool, lang: str) -> None:
    """Check FILE, ask, and make a new version of it."""
    session = _Session(lang)
    t = session.t
    try:
        day = None if start is None else _read_day(session, start)
        if not (proposal := session.review(file)):
            return
        session.say("")
        if not yes:
            _confirm(session, day)
        version = session.library.adopt(proposal, secrets.token_hex(8), _author(), session.now(), day)
    except PastDate:
        raise Refusal(t("tariffs-past")) from None
    except Outdated:
        raise Failure(t("tariffs-outdated.repeat")) from None
    session.say(session.words().adopted(version))


@tariffs.command()
@language_option
def rollback(lang: str) -> None:
    """Withdraw the latest version, whether in force or scheduled."""
    session = _Session(lang)
    try:
        version = session.library.roll_back(session.library.state(session.now()), _author())
    except Outdated:
        raise Failure(session.t("tariffs-outdated.repeat")) from None
    if version is None:
        raise Refusal(session.t("tariffs-undo-nothing"))
    session.say(*session.words().rolled_back(version))


def _read_day(session: _Session, text: str) -> date:
    now = session.now()
    try:
        day = read_date(text, now.date())
    except Unreadable as error:
        raise Refusal(f"--from: {unreadable(session.t, error, 'date')}") from None
    # A past date is refused before the long work, as well as when the version is made.
    start_of(day, now)
    return day


def _confirm(session: _Session, day: date | None) -> None:
    t = session.t
    if not sys.stdin.isatty():
        raise Refusal(t("tariffs-needs-yes"))
    question = t("tariffs-ask.confirm", day=day_text(t, day)) if day else t("tariffs-ask.now")
    Output(sys.stderr, t).text(f"{question} {t('tariffs-ask.keys')}")
    if sys.stdin.readline().strip().lower() not in _YES:
        session.say(t("tariffs-cancelled"))
        raise click.exceptions.Exit(Failure.exit_code)


def _author() -> Author:
    try:
        return Author("shell", getpass.getuser())
    except (KeyError, OSError):
        # A container may run as a user who has no name.
        return Author("shell", f"uid {os.getuid()}")
