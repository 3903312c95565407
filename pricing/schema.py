"""The SQLite tables that hold tariffs. A released migration never changes; add the next one."""

from sqlite_utils import Database, Migrations

migrations = Migrations("tariffs")

_LABELS = "id TEXT, ru TEXT, en TEXT"
_WORD = f"{_LABELS}, hint_ru TEXT, hint_en TEXT, typed TEXT"
_BOUNDS = (
    "low TEXT, high TEXT, raises_to_low INTEGER, multiple TEXT, steps TEXT, refusal_ru TEXT, refusal_en TEXT"
)
# The tables of the second migration, each named as its list in a tariff.
LATER_LISTS = {
    "objects": f"{_WORD}, kind_of TEXT",
    "risks": f"{_WORD}, of_liability INTEGER",
    "facts": f'{_WORD}, "group" TEXT',
    "questions": f"{_WORD}, kind TEXT, ask_ru TEXT, ask_en TEXT, unit_ru TEXT, "
    "unit_en TEXT, low TEXT, high TEXT, is_whole INTEGER, is_past INTEGER",
    "options": f"{_WORD}, question TEXT",
    "values": f"{_LABELS}, formula TEXT, unit TEXT",
    "sums": f"objects TEXT, formula TEXT, together INTEGER, {_BOUNDS}",
    "shared_sums": f"{_LABELS}, {_BOUNDS}",
    "shares": "shared TEXT, ru TEXT, en TEXT, objects TEXT, percent TEXT",
    "boxes": f"{_LABELS}, price TEXT, risks TEXT, sums TEXT",
    "finish": "kind TEXT, value TEXT, factor TEXT, mode TEXT, ru TEXT, en TEXT",
    "starts": "formula TEXT",
    "examples": 'phrase TEXT, premium TEXT, "on" TEXT',
}


@migrations()
def tariff_tables(db: Database) -> None:
    db.execute(
        "CREATE TABLE tariffs (tariff TEXT NOT NULL, version TEXT NOT NULL, ru TEXT NOT NULL, en TEXT,"
        " enabled INTEGER NOT NULL, PRIMARY KEY (tariff, version))"
    )
    # Figures are text, because SQLite has no exact decimal. `parent` is a `position` in the named table.
    for name, parent, columns in [
        ("places", None, "place TEXT"),
        ("sections", None, "id TEXT, source TEXT"),
        ("refusals", None, "reason TEXT, asks TEXT"),
        ("covers", None, "id TEXT, ru TEXT, en TEXT, package INTEGER"),
        ("cover_risks", "covers", "risk TEXT"),
        ("grids", None, "id TEXT, source TEXT"),
        ("grid_rows", "grids", "source TEXT"),
        ("row_objects", "grid_rows", "object TEXT"),
        ("rates", "grid_rows", "cover TEXT, rate TEXT"),
        ("scales", None, 'id TEXT, quantity TEXT, "between" TEXT'),
        ("scale_steps", "scales", 'at TEXT, "over" TEXT, up_to TEXT, value TEXT, low TEXT'),
        (
            "factors",
            None,
            "id TEXT, ru TEXT, en TEXT, kind TEXT, value TEXT, low TEXT, high TEXT, scale TEXT,"
            " instead_of TEXT, source TEXT",
        ),
        ("factor_grants", "factors", "what TEXT"),
        ("notes", None, "id TEXT, ru TEXT, en TEXT"),
        ("amendments", None, "kind TEXT, low TEXT, high TEXT, days_in_year INTEGER, source TEXT"),
        (
            "conditions",
            None,
            "owner_table TEXT, owner INTEGER, alternative INTEGER, clause INTEGER, subject TEXT,"
            " operator TEXT, value TEXT",
        ),
    ]:
        link = "FOREIGN KEY (tariff, version) REFERENCES tariffs"
        if parent:
            columns = f"parent INTEGER NOT NULL, {columns}"
            link = f"FOREIGN KEY (tariff, version, parent) REFERENCES {parent}"
        db.execute(
            f"CREATE TABLE {name} (tariff TEXT NOT NULL, version TEXT NOT NULL, position INTEGER NOT NULL,"
            f" {columns}, PRIMARY KEY (tariff, version, position), {link}) WITHOUT ROWID"
        )
    db.create_view(
        "rate_cells",
        """
        SELECT r.tariff, r.version, g.source AS grid, w.source AS row, r.cover, r.rate
        FROM rates r
        JOIN grid_rows w ON (w.tariff, w.version, w.position) = (r.tariff, r.version, r.parent)
        JOIN grids g ON (g.tariff, g.version, g.position) = (w.tariff, w.version, w.parent)
        """,
    )


@migrations(name="002_words_and_stages")
def _words_and_stages(db: Database) -> None:
    for table, columns in [
        ("tariffs", ["only_with TEXT"]),
        ("refusals", ["ru TEXT", "en TEXT"]),
        ("covers", ["required INTEGER", "base TEXT", "once INTEGER"]),
        ("notes", ["is_term INTEGER"]),
    ]:
        for column in columns:
            db.execute(f"ALTER TABLE {table} ADD COLUMN {column}")
    for name, declared in LATER_LISTS.items():
        db.execute(
            f'CREATE TABLE "{name}" (tariff TEXT NOT NULL, version TEXT NOT NULL, position INTEGER NOT NULL,'
            f" {declared}, PRIMARY KEY (tariff, version, position),"
            " FOREIGN KEY (tariff, version) REFERENCES tariffs) WITHOUT ROWID"
        )
