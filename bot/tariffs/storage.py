"""The operator's `tariffs.sqlite`: the package's tariff tables, and the versions that refer to them."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from datetime import datetime
from pathlib import Path

from sqlite_utils import Database, Migrations

from bot.common.errors import Failure
from bot.tariffs.history import Author, Choice, History, Version
from pricing.schema import migrations as tariff_migrations
from pricing.tables import read_tariff, write_tariff
from pricing.tariff import Tariff

FILE_NAME = "tariffs.sqlite"

migrations = Migrations("versions")
_SETS = (tariff_migrations, migrations)
_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)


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
                f"CREATE TRIGGER {table}_no_{action} BEFORE {action} ON {table}"
                " BEGIN SELECT RAISE(ABORT, 'a tariff version never changes'); END"
            )


class Unusable(Failure):
    """The file cannot be read or written."""


class Busy(Unusable):
    """Another process is writing."""


class TariffFile:
    """Inside one transaction."""

    def __init__(self, db: Database) -> None:
        self._db = db

    def history(self) -> History:
        choices: dict[int, dict[str, Choice]] = defaultdict(dict)
        sql = "SELECT number, tariff, version, enabled FROM version_tariffs ORDER BY number, tariff"
        for number, tariff_id, version, enabled in self._db.execute(sql):
            choices[number][tariff_id] = Choice(version, bool(enabled))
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
        tariff = read_tariff(self._db, tariff_id, version)
        if tariff.version != version:
            raise ValueError("the rows do not match their digest")
        return tariff

    def once_packaged(self) -> frozenset[str]:
        sql = "SELECT version FROM exported_from_package EXCEPT SELECT version FROM tariffs"
        return frozenset(version for (version,) in self._db.execute(sql))

    def note_packaged(self, tariffs: Iterable[Tariff]) -> None:
        for tariff in tariffs:
            self._db.execute(
                "INSERT OR IGNORE INTO exported_from_package VALUES (?, ?)", [tariff.version, tariff.id]
            )

    def add(self, version: Version, tariffs: Iterable[Tariff]) -> None:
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
            self._db.execute(
                "INSERT INTO version_tariffs VALUES (?, ?, ?, ?)", [version.number, tariff_id, *choice]
            )

    def withdraw(self, number: int, now: datetime, author: Author) -> None:
        self._db.execute("INSERT INTO rollbacks VALUES (?, ?, ?, ?)", [number, _text(now), *author])


@contextmanager
def reading(folder: Path, wait: float) -> Iterator[TariffFile | None]:
    """None where nothing has been written yet. Creates nothing."""
    path = folder / FILE_NAME
    with _explained(path):
        if not path.exists():
            yield None
            return
        with _transaction(path, "BEGIN", wait) as db:
            yield TariffFile(db) if _has_schema(db, path) else None


@contextmanager
def writing(folder: Path, wait: float) -> Iterator[TariffFile]:
    """Writers take turns, and the schema is made in the same transaction as the first rows."""
    # Imported here, since `quotebot quote` only reads, and has no use for the leads' storage.
    from bot.storage.backups import back_up_before_upgrade
    from bot.storage.database import make_private_folder

    path = folder / FILE_NAME
    with _explained(path):
        make_private_folder(folder)
        if not path.exists():
            path.touch(mode=0o600)
        with _transaction(path, "BEGIN IMMEDIATE", wait) as db:
            if _has_schema(db, path) and any(group.pending(db) for group in _SETS):
                back_up_before_upgrade(folder)
            for migration_set in _SETS:
                migration_set.apply(db)
            yield TariffFile(db)


@contextmanager
def _transaction(path: Path, begin: str, wait: float) -> Iterator[Database]:
    # Not read-only even for a reader, which may have to undo what a crashed writer left.
    uri = f"{path.resolve().as_uri()}?mode=rw"
    with closing(sqlite3.connect(uri, uri=True, timeout=wait, isolation_level=None)) as connection:
        db = Database(connection, execute_plugins=False)
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute(begin)
        yield db
        connection.execute("COMMIT")


def _text(moment: datetime) -> str:
    return moment.isoformat(timespec="seconds")


def _has_schema(db: Database, path: Path) -> bool:
    if not db.table_names():
        return False
    applied = set(db.execute(f"SELECT migration_set, name FROM {migrations.migrations_table}"))
    if applied - {(group.name, x.name) for group in _SETS for x in group._migrations}:
        raise Unusable(f"{path} was written by a newer release of quotebot. Upgrade quotebot to use it.")
    if not migrations.applied(db):
        raise Unusable(
            f"{path} is not an operator's tariffs file. Set QUOTEBOT_DATA_DIR to a folder of its own."
        )
    return True


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    damaged = Unusable(
        f"{path} is damaged. Restore it from a backup, or move it away to return to the packaged tariffs."
    )
    try:
        yield
    except OSError as error:
        raise Unusable(f"Cannot use {path}: {error.strerror}.") from None
    except sqlite3.Error as error:
        code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_ERROR) & 0xFF
        if code == sqlite3.SQLITE_BUSY:
            raise Busy(f"{path} is being changed by another process. Try again.") from None
        raise (damaged if code in _DAMAGE else Unusable(f"Cannot use {path}: {error}.")) from None
    except (ValueError, LookupError, TypeError):
        raise damaged from None
