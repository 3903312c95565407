"""The size of a whole database for each of its quotes. `python -m benchmarks.database` runs it."""

import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from zstandard import ZstdCompressor

from benchmarks import dictionary, samples
from benchmarks.figures import Figure
from benchmarks.history import SEED, Pool, add_history, make_pool
from bot.storage.database import FILE_NAME, reader
from bot.storage.packing import LEVEL, NEWEST

KEY = "bytes_per_quote"
REACH = 1500

_OTHER_QUOTES = 50_000


def measure(large: Path, small: Path) -> tuple[float, list[Figure]]:
    """Weigh the large database, then copies of the small one that are filled with other products' quotes."""
    size = _bytes_per_quote(large)
    estimates = samples.under_example_products
    known = _filled(small, make_pool(estimates(SEED)))
    # An agency's own products are not in the dictionary.
    unaware = ZstdCompressor(LEVEL, dictionary.train(NEWEST, with_examples=False), write_checksum=True)
    unknown = _filled(small, make_pool(estimates(SEED), unaware.compress))
    return size, [
        Figure(
            f"`{KEY}`: the large database ÷ its quotes", f"**{size:,.0f}**", f"≤ {REACH:,}", size <= REACH
        ),
        Figure("The same with the five example products added", f"{known:,.0f}"),
        Figure("The same if the dictionary did not know them, as with an agency's own", f"{unknown:,.0f}"),
    ]


def _filled(model: Path, pool: Pool) -> float:
    with TemporaryDirectory(dir=model.parent) as scratch:
        with reader(model / FILE_NAME) as db, closing(sqlite3.connect(Path(scratch, FILE_NAME))) as copy:
            db.backup(copy)
        add_history(Path(scratch), _OTHER_QUOTES, pool)
        return _bytes_per_quote(Path(scratch))


def _bytes_per_quote(folder: Path) -> float:
    """Count every page: of all tables and indexes, and the free ones."""
    with reader(folder / FILE_NAME) as db:
        [(size,)] = db.execute(
            "SELECT 1.0 * page_count * page_size / (SELECT count(*) FROM quotes)"
            " FROM pragma_page_count, pragma_page_size"
        )
    return float(size)
