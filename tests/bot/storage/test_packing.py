import hashlib
import json
import sqlite3

import pytest

from bot.storage import open_store
from bot.storage.faults import is_damage, is_outage
from bot.storage.packing import DICTIONARIES, pack, unpack
from tests.released.kept import HERE, copy_databases
from tests.support.data_folders import sql
from tests.support.packed import readable_dump, with_unpacked
from tests.support.records import FLAT, NOW, add_agent, person_id, rows, save_quote

LONG_DIALOG = json.dumps({"name": "Каренина", "text": "согласие " * 100}, ensure_ascii=False)


def test_released_dictionaries_never_change_and_their_values_open():
    digests = {x.name: hashlib.sha256(x.read_bytes()).hexdigest()[:16] for x in DICTIONARIES.iterdir()}
    assert digests == {"2.zdict": "e5c0242151ee6318"}
    stored = "28b52ffd2502405d000000023cb1580548229a01028ba84299"
    assert unpack(bytes.fromhex(stored)) == '"title":{"ru":"Полное покрытие","en":"Full cover"}'


def test_a_usual_quote_takes_a_few_hundred_bytes(store, catalog):
    save_quote(store, catalog)
    [(stored, whole)] = rows(store, "SELECT length(estimate), length(unpack(estimate)) FROM quotes")
    assert stored < 500 and whole > 3000


def test_a_changed_byte_is_never_misread_and_is_no_outage():
    packed = pack(LONG_DIALOG)
    for at in range(len(packed)):
        try:
            assert unpack(packed[:at] + bytes([packed[at] ^ 0x55]) + packed[at + 1 :]) == LONG_DIALOG
        except sqlite3.Error as error:
            assert is_damage(error) and not is_outage(error)


def test_erasure_leaves_nothing_inside_packed_values(catalog, tmp_path):
    def found():
        disk = with_unpacked(b"".join(x.read_bytes() for x in tmp_path.glob("leads.sqlite*")))
        return [x.encode() in disk for x in ("Каренина", "7654321")]

    with open_store(tmp_path) as store:
        anna = person_id(store, 1001)
        save_quote(store, catalog, FLAT | {"items": [{"object": "flat", "sum_insured": "7654321"}]})
        store.conversations.save_dialog(anna, LONG_DIALOG, "ru", NOW.timestamp())
        assert rows(store, "SELECT typeof(dialog) FROM conversations") == [("blob",)]
        assert store.conversations.dialog(anna) == LONG_DIALOG
        assert LONG_DIALOG in readable_dump(store.db)
    assert found() == [True, True]
    with open_store(tmp_path) as store, store.transaction():
        store.erasure.erase_person(anna)
    assert found() == [False, False]


def test_an_erased_agent_leaves_a_long_dialog_too(store):
    anna, agent = person_id(store, 1001), add_agent(store, 12, "Борис")
    store.conversations.save_dialog(anna, f'"set_by":{agent},{LONG_DIALOG}', "ru", 0)
    store.erasure.erase_person(agent)
    assert store.conversations.dialog(anna) == f'"set_by":null,{LONG_DIALOG}'


def test_the_upgrade_packs_every_quote_to_the_byte_and_shrinks_the_file(tmp_path, monkeypatch):
    monkeypatch.setattr("bot.storage.migration_006.packed_json._ROWS_AT_ONCE", 7)
    folder = copy_databases(HERE / "7939eca", tmp_path / "data")
    copies = (
        "INSERT INTO quotes (token, owner_id, created_at, valid_until, estimate)"
        " SELECT hex(randomblob(11)), owner_id, created_at, valid_until, {} FROM quotes"
    )
    for _ in range(3):
        sql(folder, copies.format("estimate"))
    before = sql(folder, "SELECT id, estimate FROM quotes")
    sql(folder, copies.format("CAST(x'ff' AS TEXT)") + " LIMIT 1")
    # The check at start reads the last row, and would refuse broken text there.
    sql(folder, copies.format("estimate") + " LIMIT 1")
    size = (folder / "leads.sqlite").stat().st_size
    with open_store(folder) as store:
        assert rows(store, "SELECT DISTINCT typeof(estimate) FROM quotes") == [("blob",)]
        assert rows(store, f"SELECT id, unpack(estimate) FROM quotes LIMIT {len(before)}") == before
        assert (folder / "leads.sqlite").stat().st_size < size / 2
        with pytest.raises(sqlite3.IntegrityError, match="never changes"):
            store.db.execute("UPDATE quotes SET estimate = ?", (pack("{}"),))
