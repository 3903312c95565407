"""Builds `tariffs.sqlite` from the text sources: `python -m pricing.build`."""

import tomllib
from contextlib import closing
from decimal import Decimal
from pathlib import Path

from sqlite_utils import Database

from pricing.catalog import Catalog
from pricing.fields import parse
from pricing.schema import migrations
from pricing.tables import packaged_path, write_tariff
from pricing.tariff import Tariff

SOURCES = Path(__file__).with_name("sources")
EXAMPLES = Path(__file__).with_name("examples")


def read_source(text: str) -> Tariff:
    """Read a tariff from the text of its TOML file."""
    return parse(Tariff, tomllib.loads(text, parse_float=Decimal))


def read_sources(folder: Path = SOURCES) -> list[Tariff]:
    """Read every tariff in a folder: by default the packaged ones, and from EXAMPLES the example products."""
    return [read_source(path.read_text(encoding="utf-8")) for path in sorted(folder.glob("*.toml"))]


def build(path: Path, tariffs: list[Tariff]) -> None:
    """Write the tariffs to a new database at `path`, replacing any that is there."""
    Catalog(tariffs)  # refuses an inconsistent tariff before the old file is touched
    with closing(Database(path, recreate=True)) as db:
        db.execute("PRAGMA foreign_keys = ON")
        migrations.apply(db)
        # With no clock in the file, the same sources give the same bytes.
        db.execute(f"UPDATE {migrations.migrations_table} SET applied_at = ''")
        for tariff in tariffs:
            write_tariff(db, tariff)
        db.vacuum()


if __name__ == "__main__":
    build(packaged_path(), read_sources())
