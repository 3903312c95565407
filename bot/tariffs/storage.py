"""The operator's `tariffs.sqlite`: the package's tariff tables, and the versions that refer to them.

`bot.storage` is imported only to write or to explain a fault, so that `quotebot quote` starts sooner.
"""

import sqlite3
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import NoReturn, TypeVar

from sqlite_utils import Database, Migrations

from bot.common.data_files import TARIFFS, TARIFFS_MARKER
from bot.common.errors import Failure
from bot.tariffs.history import ADVICE, Author, Choice, History, Version
from pricing.advice import Advice
from pricing.schema import migrations as tariff_migrations
from pricing.tables import read_tariff, write_tariff
from pricing.tariff import Tariff

T = TypeVar("T")

migrations = Migrations("versions")
_SETS = (tariff_migrations, migrations)
_SIGNED = ("versions", "rollbacks")


@migrations(name="001_versions")
def _versions(db: Database) -> None:
    # Times are ISO 8601 with their offset. One statement at a time: a script would end the transaction.
    for statement in (
        "CREATE TABLE versions (number INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, made_at TEXT NOT NULL,"
        " via TEXT NOT NULL, author TEXT NOT NULL, starts_at TEXT)",
        "CREATE TABLE version_tariffs (number INTEGER NOT NULL REFERENCES versions, tariff TEXT NOT NULL,"
        " version TEXT, enabled INTEGER NOT NULL, PRIMARY KEY (number, tariff),"
        " FOREIGN KEY (tariff, version) REFERENCES tariffs)",
        "CREATE TABLE rollbacks (number INTEGER PRIMARY KEY REFERENCES versions, made_at TEXT NOT NULL,"
        " via TEXT NOT NULL, author TEXT NOT NULL)",
        "CREATE TABLE exported_from_package (version TEXT PRIMARY KEY, tariff TEXT NOT NULL)",
    ):
        db.execute(statement)
    for table in set(db.table_names()) - {migrations.migrations_table}:
        for action in ("update", "delete"):
            db.execute(
                f'CREATE TRIGGER {table}_no_{action} BEFORE {action} ON "{table}"'
                " BEGIN SELECT RAISE(ABORT, 'a tariff version never changes'); END"
            )


@migrations(name="002_guard_new_tables")
def _guard_new_tables(db: Database) -> None:
    for table in set(db.table_names()) - {migrations.migrations_table}:
        for action in ("update", "delete"):
            db.execute(
                f'CREATE TRIGGER IF NOT EXISTS {table}_no_{action} BEFORE {action} ON "{table}"'
                " BEGIN SELECT RAISE(ABORT, 'a tariff version never changes'); END"
            )


@migrations(name="003_advice")
def _advice(db: Database) -> None:
    # `content` is the advice as JSON. With `version`, it is NULL for a return to the packaged advice.
    db.execute(
        "CREATE TABLE version_advice (number INTEGER PRIMARY KEY REFERENCES versions, version TEXT,"
        " content TEXT)"
    )
    _guard_new_tables(db)


class Unusable(Failure):
    """The file cannot be read or written."""


class Busy(Unusable):
    """Another process is writing."""


class TariffFile:
    """Reads and writes the file's rows, inside one transaction."""

    def __init__(self, db: Database) -> None:
        self._db = db

    def check_pages(self) -> None:
        """Raise ValueError if any page of the file is broken, even one that today's tariffs do not use."""
        [(finding,)] = self._db.execute("PRAGMA quick_check(1)")
        if finding != "ok":
            raise ValueError(finding)

    def has_versions(self) -> bool:
        """Tell whether a version was ever made, even one since withdrawn."""
        return bool(self._db.execute("SELECT 1 FROM versions LIMIT 1").fetchone())

    def history(self) -> History:
        """Return every version, oldest first."""
        choices: dict[int, dict[str, Choice]] = defaultdict(dict)
        sql = "SELECT number, tariff, version, enabled FROM version_tariffs ORDER BY number, tariff"
        for number, tariff_id, version, enabled in self._db.execute(sql):
            choices[number][tariff_id] = Choice(version, bool(enabled))
        # A file from before a migration is read as it is.
        if self._db.table("version_advice").exists():
            for number, version in self._db.execute("SELECT number, version FROM version_advice"):
                choices[number][ADVICE] = Choice(version, True)
        rows = self._db.execute(
            "SELECT number, key, v.made_at, v.via, v.author, starts_at, r.made_at, r.via, r.author"
            " FROM versions v LEFT JOIN rollbacks r USING (number) ORDER BY number"
        )
        read = datetime.fromisoformat
        return History(
            tuple(
                Version(
                    number,
                    key,
                    read(made_at),
                    Author(via, author),
                    read(starts_at) if starts_at else None,
                    choices[number],
                    read(undone_at) if undone_at else None,
                    Author(*undone_by) if undone_at else None,
                )
                for number, key, made_at, via, author, starts_at, undone_at, *undone_by in rows
            )
        )

    def tariff(self, tariff_id: str, version: str) -> Tariff:
        """Return one stored edition of a tariff, checked against its digest."""
        tariff = read_tariff(self._db, tariff_id, version)
        if tariff.version != version:
            raise ValueError("the rows do not match their digest")
        return tariff

    def advice(self, version: str) -> Advice:
        """Return one stored edition of the advice, checked against its digest."""
        sql = "SELECT content FROM version_advice WHERE version = ? LIMIT 1"
        [(content,)] = self._db.execute(sql, [version])
        advice = Advice.model_validate_json(content)
        if advice.version != version:
            raise ValueError("the advice does not match its digest")
        return advice

    def once_packaged(self) -> frozenset[str]:
        """Return the digests of the packaged tariffs that were exported and never stored as edits."""
        sql = "SELECT version FROM exported_from_package EXCEPT SELECT version FROM tariffs"
        return frozenset(version for (version,) in self._db.execute(sql))

    def note_packaged(self, tariffs: Iterable[Tariff]) -> None:
        """Record that these tariffs came from the package when they were exported."""
        for tariff in tariffs:
            self._db.execute(
                "INSERT OR IGNORE INTO exported_from_package VALUES (?, ?)", [tariff.version, tariff.id]
            )

    def add(self, version: Version, tariffs: Iterable[Tariff], advice: Advice | None = None) -> None:
        """Store a new version, with the edited tariffs and advice that it refers to."""
        for tariff in tariffs:
            sql = "SELECT 1 FROM tariffs WHERE tariff = ? AND version = ?"
            if not self._db.execute(sql, [tariff.id, tariff.version]).fetchone():
                write_tariff(self._db, tariff)
            # What could not be read back must not be committed.
            self.tariff(tariff.id, tariff.version)
        starts_at = _text(version.starts_at) if version.starts_at else None
        self._db.execute(
            "INSERT INTO versions VALUES (?, ?, ?, ?, ?, ?)",
            [version.number, version.key, _text(version.made_at), *version.author, starts_at],
        )
        for tariff_id, choice in version.choices.items():
            if tariff_id == ADVICE:
                row = [version.number, choice.version, advice and advice.to_json()]
                self._db.execute("INSERT INTO version_advice VALUES (?, ?, ?)", row)
            else:
                row = [version.number, tariff_id, *choice]
                self._db.execute("INSERT INTO version_tariffs VALUES (?, ?, ?, ?)", row)
        if advice:
            self.advice(advice.version)

    def withdraw(self, number: int, now: datetime, author: Author) -> None:
        """Record that a version is rolled back."""
        self._db.execute("INSERT INTO rollbacks VALUES (?, ?, ?, ?)", [number, _text(now), *author])

    def authors(self, via: str) -> list[Author]:
        """Return everyone who has made or withdrawn a version in this way."""
        sql = " UNION ".join(f"SELECT via, author FROM {table} WHERE via = ?1" for table in _SIGNED)
        return [Author(*row) for row in self._db.execute(sql, [via])]

    def replace_authors(self, new: Mapping[Author, Author]) -> None:
        """Rename authors, and leave no trace of the old names. It is the one change that history allows."""
        self._db.execute("PRAGMA secure_delete = ON")
        for table in _SIGNED:
            guard = self._db.table(table).triggers_dict[f"{table}_no_update"]
            self._db.execute(f"DROP TRIGGER {table}_no_update")
            sql = f"UPDATE {table} SET via = ?, author = ? WHERE via = ? AND author = ?"
            for old, author in new.items():
                self._db.execute(sql, [*author, *old])
            self._db.execute(guard)


@contextmanager
def reading(folder: Path, wait: float) -> Iterator[TariffFile | None]:
    """Open the file for reading, or give None if nothing has been written yet. Creates nothing."""
    path = folder / TARIFFS
    with _explained(path):
        # Looked at before the file, since a writer makes the marker after it.
        had_versions = (folder / TARIFFS_MARKER).exists()
        if path.exists():
            with _transaction(_uri(path), "BEGIN", wait) as db:
                yield _checked(db, path, had_versions)
        elif had_versions:
            _raise_lost(path)
        else:
            yield None


def write(folder: Path, wait: float, change: Callable[[TariffFile], T]) -> T:
    """Run `change` in one transaction, and return its result. Writers take turns.

    The first change is made in memory and saved whole, so that a failure leaves no file behind.
    """
    from bot.storage.files import make_private_folder, save_new_database
    from bot.storage.upgrading import back_up_before_tariffs_upgrade

    path = folder / TARIFFS
    with _explained(path):
        had_versions = (folder / TARIFFS_MARKER).exists()
        if not path.exists():
            if had_versions:
                _raise_lost(path)
            make_private_folder(folder)
            with _transaction(":memory:", "BEGIN", wait) as db:
                file = _migrated(db)
                result, has_versions = change(file), file.has_versions()
                db.conn.commit()
                if save_new_database(db.conn, path):
                    _mark(folder, has_versions)
                    return result
        with _transaction(_uri(path), "BEGIN IMMEDIATE", wait) as db:
            if _checked(db, path, had_versions) and any(group.pending(db) for group in _SETS):
                back_up_before_tariffs_upgrade(folder)
            file = _migrated(db)
            result, has_versions = change(file), file.has_versions()
    _mark(folder, has_versions)
    return result


def mark_if_it_has_versions(folder: Path, wait: float) -> None:
    """Make the marker for a file that came without one: from an earlier release, or copied in by hand."""
    with reading(folder, wait) as file:
        _mark(folder, file is not None and file.has_versions())


def _mark(folder: Path, has_versions: bool) -> None:
    if has_versions and not (folder / TARIFFS_MARKER).exists():
        # The versions are safe already, and the next writer or start tries again.
        with suppress(OSError):
            (folder / TARIFFS_MARKER).touch(mode=0o600)


def _uri(path: Path) -> str:
    # Not read-only even for a reader, which may have to undo what a crashed writer left.
    return f"{path.resolve().as_uri()}?mode=rw"


@contextmanager
def _transaction(uri: str, begin: str, wait: float) -> Iterator[Database]:
    with closing(sqlite3.connect(uri, uri=True, timeout=wait, isolation_level=None)) as connection:
        db = Database(connection, execute_plugins=False)
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute(begin)
        yield db
        connection.commit()


def _migrated(db: Database) -> TariffFile:
    for migration_set in _SETS:
        migration_set.apply(db)
    return TariffFile(db)


def _text(moment: datetime) -> str:
    return moment.isoformat(timespec="seconds")


def _checked(db: Database, path: Path, had_versions: bool) -> TariffFile | None:
    """Return the file, or None if it has no tables. Raise Unusable if it is foreign, newer or emptied."""
    file = None
    if db.table_names():
        applied = set(db.execute(f"SELECT migration_set, name FROM {migrations.migrations_table}"))
        if applied - _known_migrations():
            raise Unusable(f"{path} was written by a newer release of quotebot. Upgrade quotebot to use it.")
        if not migrations.applied(db):
            raise Unusable(
                f"{path} is not an operator's tariffs file. Set QUOTEBOT_DATA_DIR to a folder of its own."
            )
        file = TariffFile(db)
    if had_versions and not (file and file.has_versions()):
        _raise_lost(path)
    return file


def _known_migrations() -> set[tuple[str, str]]:
    with closing(sqlite3.connect(":memory:")) as connection:
        blank = Database(connection, execute_plugins=False)
        return {(group.name, migration.name) for group in _SETS for migration in group.pending(blank)}


def _raise_lost(path: Path) -> NoReturn:
    from bot.storage.copying import lost_tariffs

    raise Unusable(str(lost_tariffs(path)))


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    """Turn the errors of SQLite, of the disk and of unreadable rows into Unusable."""
    try:
        yield
    except (OSError, sqlite3.Error, ValueError, LookupError, TypeError) as error:
        from bot.storage.faults import damage_error, error_code, explain

        code = error_code(error)
        if code == sqlite3.SQLITE_BUSY:
            raise Busy(f"{path} is being changed by another process. Try again.") from None
        # A missing table and a row that cannot be read are damage too.
        is_content = not isinstance(error, OSError) and code in (0, sqlite3.SQLITE_ERROR)
        raise Unusable(explain(damage_error(str(error)) if is_content else error, path)) from None
