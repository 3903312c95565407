"""The operator's tariffs file of the released commit, under today's tables."""

import sqlite3
from contextlib import closing

import pytest

from bot.tariffs.library import Library
from tests.released.kept import HERE, RELEASED_COMMITS, copy_databases
from tests.support.versions import NOW, adopt, example


@pytest.mark.parametrize("name", RELEASED_COMMITS)
def test_it_is_read_as_it_is_and_migrates_on_the_first_write(name, tmp_path):
    folder = copy_databases(HERE / name, tmp_path / "kept")
    path, library = folder / "tariffs.sqlite", Library(folder)
    content, before = path.read_bytes(), library.state(NOW)
    assert any(map(before.is_own, before.tariffs))
    assert path.read_bytes() == content

    adopt(folder, boxes := example("flat_boxes"))
    after = library.state(NOW)
    assert after.tariffs == {**before.tariffs, "flat_boxes": boxes}
    assert after.history.versions[:-1] == before.history.versions
    assert len(list(folder.glob("**/tariffs.sqlite"))) == 2, "a copy is made before the migration"
    with closing(sqlite3.connect(path)) as db, pytest.raises(sqlite3.IntegrityError, match="never changes"):
        db.execute("DELETE FROM boxes")
