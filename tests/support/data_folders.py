"""Making, running commands on and looking into data folders, whatever the schema's columns are."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from click.testing import CliRunner

from bot.cli import main
from bot.storage import open_store, schema

# What the first release stored: two leads, and tariff versions.
RELEASED = Path(__file__).parents[1] / "released" / "001"


def run(data_dir, *arguments, stdin=None):
    environment = {"QUOTEBOT_DATA_DIR": str(data_dir)}
    return CliRunner().invoke(main, list(map(str, arguments)), input=stdin, env=environment)


def sql(folder, statement, *values, name="leads.sqlite"):
    with closing(sqlite3.connect(folder / name, isolation_level=None)) as db:
        return db.execute(statement, values).fetchall()


def dump(folder):
    found = {}
    for path in folder.glob("*.sqlite"):
        with closing(sqlite3.connect(path)) as db:
            found[path.name] = list(db.iterdump())
    return found


def lead_numbers(folder):
    return [number for (number,) in sql(folder, "SELECT id FROM leads ORDER BY id")]


def add_lead(folder, created_at="2027-03-01T09:00:00+00:00"):
    """Store a lead with a placeholder in every other required column, and return its number."""
    with open_store(folder):
        pass
    required = (
        "SELECT name FROM pragma_table_info('leads') WHERE \"notnull\" AND dflt_value IS NULL AND NOT pk"
    )
    row = {name: 1 for (name,) in sql(folder, required)} | {"created_at": created_at}
    with closing(sqlite3.connect(folder / "leads.sqlite")) as db, db:
        insert = f"INSERT INTO leads ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})"
        return db.execute(insert, list(row.values())).lastrowid


def released_folder(folder):
    """Make a data folder as the first release left it."""
    folder.mkdir()
    for name in ("leads.sqlite", "tariffs.sqlite"):
        shutil.copy(RELEASED / name, folder)
    with closing(sqlite3.connect(folder / "leads.sqlite")) as db:
        # The kept file has small pages, to take less room in the repository.
        db.executescript("PRAGMA journal_mode = OFF; PRAGMA page_size = 4096; VACUUM")
        db.execute("PRAGMA journal_mode = WAL")
    (folder / "run.lock").touch()
    return folder


def released_backup(folder):
    """Make a backup as the first release did."""
    (released_folder(folder) / "run.lock").unlink()
    manifest = {
        "made_at": "2026-12-01T03:00:00+00:00",
        "release": "1",
        "files": ["leads.sqlite", "tariffs.sqlite"],
    }
    (folder / "backup.json").write_text(json.dumps(manifest))
    return folder


def add_migration(monkeypatch, migration):
    """Make every existing database one release behind, for the length of the test."""
    monkeypatch.setattr(schema.migrations, "_migrations", [*schema.migrations._migrations])
    schema.migrations(name="999_next")(migration)
