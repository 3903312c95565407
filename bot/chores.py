"""Work that comes with time instead of an update."""

import asyncio
import logging
from collections.abc import Callable
from functools import partial
from typing import NoReturn

from bot.app.logs import describe
from bot.desk.calling import call_others, remind
from bot.desk.membership import review_staff
from bot.intake.batches import Surroundings
from bot.intake.post import Post
from bot.privacy.erasing import expire_old_data
from bot.retrying import despite_outages
from bot.storage import Store

PERIOD_SECONDS = 30
TICK_SECONDS = 1.0
LAST_RUN = "chores_at"

log = logging.getLogger(__name__)


def prune(post: Post) -> None:
    post.store.pruning.run(post.context.now)


# Each runs on the event loop in a transaction of its own, so it does a bounded piece of its work.
CHORES: tuple[Callable[[Post], None], ...] = (review_staff, call_others, remind, expire_old_data, prune)


async def do_chores(store: Store, surroundings: Surroundings, on_commit: Callable[[], None]) -> NoReturn:
    last = 0.0
    while True:
        if abs((now := surroundings.now().timestamp()) - last) >= PERIOD_SECONDS:
            last = now
            for chore in (*CHORES, _note_run):
                try:
                    await despite_outages(partial(commit_work, chore, store, surroundings))
                except Exception as error:
                    log.error("The chore %s failed: %s", chore.__name__, describe(error))
                on_commit()
                await asyncio.sleep(0)
        await asyncio.sleep(TICK_SECONDS)


def commit_work(work: Callable[[Post], None], store: Store, surroundings: Surroundings) -> None:
    with store.transaction():
        work(Post(store, surroundings.settings, surroundings.context()))


def _note_run(post: Post) -> None:
    post.store.options.set(LAST_RUN, str(int(post.now)))
