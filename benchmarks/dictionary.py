"""Trains the next dictionary for `bot.storage.packing`, on made-up quotes and dialogs."""

import asyncio
from itertools import islice
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from zstandard import ZstdCompressionDict, train_dictionary

from benchmarks import samples
from benchmarks.clients import CROWD, ID_RANGE, Applicant, in_turns
from benchmarks.rig import our_bot
from bot.storage import read_store
from bot.storage.packing import DICTIONARIES, LEVEL, NEWEST

# The benchmarks measure with other seeds and other clients.
_SEED = 0
_BYTES = 2**16


def train(number: int, *, with_examples: bool = True, dialogs: tuple[str, ...] = ()) -> ZstdCompressionDict:
    quotes = [*islice(samples.under_packaged_tariffs(_SEED), 900)]
    quotes += islice(samples.under_example_products(_SEED), 400 if with_examples else 0)
    texts = [*(x.to_json() for x in quotes), *dialogs]
    # The trainer learns from the first three quarters, and tests on the rest.
    Random(_SEED).shuffle(texts)
    return train_dictionary(_BYTES, [x.encode() for x in texts], k=400, d=8, level=LEVEL, dict_id=number)


async def _finished_dialogs() -> tuple[str, ...]:
    with TemporaryDirectory() as folder:
        async with our_bot(Path(folder, "bot")) as rig:
            await rig.started()
            await in_turns((Applicant(rig, ID_RANGE + n).apply() for n in range(2 * CROWD)), CROWD)
            with read_store(rig.folder) as store:
                assert store
                return tuple(x for (x,) in store.db.execute("SELECT unpack(dialog) FROM conversations") if x)


def main() -> None:
    number = NEWEST + 1
    path = DICTIONARIES / f"{number}.zdict"
    path.write_bytes(train(number, dialogs=asyncio.run(_finished_dialogs()) * 3).as_bytes())
    print(f"Wrote {path}. Set NEWEST to {number} in bot/storage/packing.py, in a release with a migration.")


if __name__ == "__main__":
    main()
