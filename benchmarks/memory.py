"""Resident memory beside the bare bot's, and as users come."""

from itertools import islice

from benchmarks.clients import NEW_IDS, Person, in_turns
from benchmarks.figures import Figure
from benchmarks.phrases import costly_messages, usual_phrases
from benchmarks.rig import Rig

REACH_MB = 80
# What counts as flat: under 60 bytes for each user of the full run.
FLAT_MB = 5

# Two full batches of updates, so that the bot and the stand-in work at the same time.
_AT_ONCE = 200


async def beside_bare(ours: Rig, bare: Rig) -> Figure:
    """It is measured after phrases have been read, so that the dictionary and the reader's caches count."""
    long_ones = [text for seed in range(3) for text in costly_messages(seed).values()]
    for text in (*usual_phrases(), *long_ones):
        await Person(ours, next(NEW_IDS)).send(text)
    await ours.settle()
    mine, theirs = ours.megabytes(), bare.megabytes()
    measured = f"{mine - theirs:+.0f} MB ({mine:.0f} MB and {theirs:.0f} MB)"
    return Figure("Memory beside the bare bot", measured, f"≤ +{REACH_MB} MB", mine - theirs <= REACH_MB)


async def growth(rig: Rig, quick: bool) -> Figure:
    few, many = (400, 4000) if quick else (10_000, 100_000)
    # The dictionary must be in both figures.
    await Person(rig, next(NEW_IDS)).send(usual_phrases()[0])
    before, after = await _with_more_users(rig, few), await _with_more_users(rig, many - few)
    measured = f"{after - before:+.1f} MB ({before:.0f} MB, then {after:.0f} MB)"
    name = f"Memory from {few:,} to {many:,} users"
    return Figure(name, measured, f"flat: ≤ +{FLAT_MB} MB", after - before <= FLAT_MB)


async def _with_more_users(rig: Rig, count: int) -> float:
    await in_turns((_visit(Person(rig, user_id)) for user_id in islice(NEW_IDS, count)), _AT_ONCE)
    await rig.settle()
    return rig.megabytes()


async def _visit(person: Person) -> None:
    await person.send("/start")
    # Spares the stand-in's own memory.
    person.user.clear_history()
