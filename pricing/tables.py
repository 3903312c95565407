"""Writing a tariff into its SQLite tables, and reading it back."""

import json
import sqlite3
from collections import defaultdict
from collections.abc import Mapping
from contextlib import closing
from itertools import groupby
from pathlib import Path
from typing import Any

from sqlite_utils import Database

from pricing.catalog import Catalog
from pricing.conditions import Clause, read_condition, write_condition
from pricing.schema import LATER_LISTS
from pricing.tariff import Tariff

Record = dict[str, Any]

# For each table, the model's lists that lie in tables of their own.
_CHILDREN: Mapping[str, Mapping[str, str]] = {
    "tariffs": {
        name: name
        for name in (
            "places",
            "sections",
            "refusals",
            "covers",
            "grids",
            "scales",
            "factors",
            "notes",
            "amendments",
            *LATER_LISTS,
        )
    },
    "covers": {"risks": "cover_risks"},
    "grids": {"rows": "grid_rows"},
    "grid_rows": {"objects": "row_objects", "rates": "rates"},
    "scales": {"steps": "scale_steps"},
    "factors": {"grants": "factor_grants"},
}
# Tables that hold a list of ids, with the id's column.
_ID_LISTS = {"places": "place", "cover_risks": "risk", "row_objects": "object", "factor_grants": "what"}
_FLAGS = (
    *("enabled", "package", "required", "once", "is_term", "raises_to_low", "together", "of_liability"),
    *("is_whole", "is_past"),
)
# Short lists that are kept in one column, as JSON.
_JSON_COLUMNS = ("only_with", "typed", "objects", "risks", "steps", "sums")


def write_tariff(db: Database, tariff: Tariff) -> None:
    """Insert the tariff's rows, keyed by its id and version."""
    tables: dict[str, list[Record]] = defaultdict(list)

    def add(table: str, record: Record) -> int:
        position = len(tables[table])
        lists = {child: record.pop(field) for field, child in _CHILDREN.get(table, {}).items()}
        when = record.pop("when", "")
        tables[table].append(record if table == "tariffs" else {"position": position, **record})
        for row in _condition_rows(when):
            add("conditions", {"owner_table": table, "owner": position, **row})
        for child, values in lists.items():
            for row in _as_rows(child, values):
                add(child, row if table == "tariffs" else {"parent": position, **row})
        return position

    add("tariffs", tariff.model_dump(mode="json", exclude={"id"}))
    key = {"tariff": tariff.id, "version": tariff.version}
    # Parents come before their children, as foreign keys need.
    for table, rows in tables.items():
        db.table(table).insert_all({**key, **row} for row in rows)


def _as_rows(table: str, values: Any) -> list[Record]:
    if table == "rates":
        return [{"cover": cover, "rate": rate} for cover, rate in values.items()]
    return [{_ID_LISTS[table]: value} for value in values] if table in _ID_LISTS else list(values)


def _condition_rows(text: str) -> list[Record]:
    return [
        {
            "alternative": a,
            "clause": c,
            "subject": clause.subject,
            "operator": clause.operator,
            "value": value,
        }
        for a, clauses in enumerate(read_condition(text))
        for c, clause in enumerate(clauses)
        for value in clause.values
    ]


def read_tariff(db: Database, tariff_id: str, version: str) -> Tariff:
    """Load one version of a tariff from its rows."""

    # A file from before a migration is read as it is.
    present = set(db.table_names())

    def select(table: str) -> list[Record]:
        if table not in present:
            return []
        order = "" if table == "tariffs" else " ORDER BY position"
        rows = db.query(
            f'SELECT * FROM "{table}" WHERE tariff = ? AND version = ?{order}', [tariff_id, version]
        )
        return [
            {k: x for k, x in row.items() if x is not None and k not in ("tariff", "version")} for row in rows
        ]

    conditions = {
        owner: _condition_text(list(rows))
        for owner, rows in groupby(select("conditions"), lambda row: (row["owner_table"], row["owner"]))
    }

    def load(table: str) -> dict[int, list[Record]]:
        lists = {field: (child, load(child)) for field, child in _CHILDREN.get(table, {}).items()}
        by_parent = defaultdict(list)
        for record in select(table):
            position = record.pop("position", 0)
            record.update({flag: bool(record[flag]) for flag in _FLAGS if flag in record})
            record.update({name: json.loads(record[name]) for name in _JSON_COLUMNS if name in record})
            record.update(
                {field: _from_rows(child, rows[position]) for field, (child, rows) in lists.items()}
            )
            if (table, position) in conditions:
                record["when"] = conditions[table, position]
            by_parent[record.pop("parent", 0)].append(record)
        return by_parent

    return Tariff.model_validate({"id": tariff_id, **load("tariffs")[0][0]})


def _from_rows(table: str, rows: list[Record]) -> Any:
    if table == "rates":
        return {row["cover"]: row["rate"] for row in rows}
    return [row[_ID_LISTS[table]] for row in rows] if table in _ID_LISTS else rows


def _condition_text(rows: list[Record]) -> str:
    return write_condition(
        tuple(
            tuple(
                Clause(subject, sign, tuple(row["value"] for row in values))
                for (_, subject, sign), values in groupby(
                    clauses, lambda row: (row["clause"], row["subject"], row["operator"])
                )
            )
            for _, clauses in groupby(rows, lambda row: row["alternative"])
        )
    )


def packaged_path() -> Path:
    """Return the path of `tariffs.sqlite`: inside the package in a wheel, or at the top of a checkout."""
    here = Path(__file__).resolve().parent
    return here / "tariffs.sqlite" if (here / "tariffs.sqlite").exists() else here.parent / "tariffs.sqlite"


def read_all(path: Path) -> list[Tariff]:
    """Load every tariff in a database, opening it read-only."""
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as connection:
        db = Database(connection, execute_plugins=False)
        return [read_tariff(db, *key) for key in db.execute("SELECT tariff, version FROM tariffs").fetchall()]


def load_catalog() -> Catalog:
    """Load the tariffs that ship with the package."""
    return Catalog(read_all(packaged_path()))
