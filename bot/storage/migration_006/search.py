"""An index that holds all that a search reads, with names in lower case.

SQLite computes the new columns from the name, and stores them only in the index, so they go when it does.
"""

from sqlite_utils import Database


def _lowered(text: str, letters: str) -> str:
    for letter in letters:
        text = f"replace({text}, '{letter}', '{letter.lower().replace('ё', 'е')}')"
    return text


def apply(db: Database) -> None:
    # `lower` knows only Latin letters, and the parser takes fewer nested calls than Russian has letters.
    names = "lower(ifnull(name, '') || ' ' || ifnull(username, ''))"
    db.executescript(f"""
        ALTER TABLE leads ADD COLUMN half_folded_name TEXT AS ({_lowered(names, "АБВГДЕЁёЖЗИЙКЛМНО")});
        ALTER TABLE leads ADD COLUMN folded_name TEXT
            AS ({_lowered("half_folded_name", "ПРСТУФХЦЧШЩЪЫЬЭЮЯ")});
        CREATE INDEX leads_searched ON leads (id, folded_name, phone, agent_id, status, erased_at);
    """)
