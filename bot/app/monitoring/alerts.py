"""Tells the admins of a trouble once, and again only if it returns after a quiet spell."""

import asyncio
import logging
from collections.abc import Callable
from functools import partial
from typing import NoReturn

from bot.app.logs import describe
from bot.app.monitoring.vitals import Vitals
from bot.chores import commit_work
from bot.intake.batches import Surroundings
from bot.intake.post import Post
from bot.retrying import despite_outages
from bot.storage import Store
from dialogs.screen import Screen, paragraph

TICK_SECONDS = 30.0
QUIET_SECONDS = 3600

log = logging.getLogger(__name__)


async def alert_admins(
    vitals: Vitals, store: Store, surroundings: Surroundings, on_commit: Callable[[], None]
) -> NoReturn:
    while True:
        await asyncio.sleep(TICK_SECONDS)
        if troubles := vitals.faults() + (["errors"] if vitals.has_repeated_errors() else []):
            try:
                await despite_outages(partial(commit_work, partial(_alert, troubles), store, surroundings))
            except Exception as error:
                # As an error, it would be a cause for the next alert.
                log.warning("The admins could not be alerted: %s", describe(error))
            on_commit()


def _alert(troubles: list[str], post: Post) -> None:
    for trouble in troubles:
        # Stored, so that a bot which keeps restarting does not keep writing.
        option = f"trouble_{trouble}_at"
        if post.now - int(post.store.options.get(option) or 0) >= QUIET_SECONDS:
            for admin_id in sorted(post.settings.admins):
                t = post.texts_for(admin_id)
                post.send_to(
                    admin_id, Screen([paragraph(t(f"alert-{trouble}")), paragraph(t("alert-advice"))])
                )
        post.store.options.set(option, str(int(post.now)))
