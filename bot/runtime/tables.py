"""Makes up for a channel that shows no tables: with a picture where it can, and else with text."""

import asyncio
import logging
from collections import OrderedDict
from dataclasses import replace

from bot.desk import outgoing
from bot.desk.recipes import Recipe
from bot.runtime.channel import Abilities
from bot.runtime.file_jobs import FileJobs, NotMade
from bot.storage.branding import Branding
from bot.storage.outages import retry_on_outage
from bot.storage.outbox import Kind, OutboxEntry
from dialogs.paging import units
from dialogs.screen import Screen, ScreenTable

# The longest that a client waits for a picture, other clients' pictures included.
DRAWING_SECONDS = 4.0
KEPT_BYTES = 4 * 2**20

# A table, and a hash of the agency's look.
_Key = tuple[ScreenTable, int]

log = logging.getLogger(__name__)


def as_caption(screen: Screen) -> Screen:
    """Return what goes under the picture of the screen's table."""
    return replace(screen, blocks=[block for block in screen.blocks if not block.table])


def as_text(screen: Screen) -> Screen:
    """Return the screen with its table in the text form alone."""
    return replace(screen, blocks=[replace(block, table=None) for block in screen.blocks])


def table_to_draw(entry: OutboxEntry, abilities: Abilities) -> ScreenTable | None:
    """Return the entry's table if it should go as a picture."""
    if entry.kind is not Kind.CARD or abilities.shows_tables or not abilities.max_caption_length:
        return None
    if not (table := outgoing.load_table(entry.content)):
        return None
    caption = as_caption(outgoing.load_screen(entry.content)).text
    return table if units(caption) <= abilities.max_caption_length else None


class TablePictures:
    """Draws one picture at a time, which leaves a worker for other files, and keeps the latest ones."""

    def __init__(self, files: FileJobs, branding: Branding) -> None:
        self._files = files
        self._branding = branding
        self._drawing = asyncio.Lock()
        self._kept: OrderedDict[_Key, bytes] = OrderedDict()

    async def get(self, table: ScreenTable) -> bytes:
        """Return the table as a PNG, or nothing if it cannot be drawn in time."""
        key = (table, await retry_on_outage(self._look))
        try:
            if key not in self._kept:
                async with asyncio.timeout(DRAWING_SECONDS), self._drawing:
                    if key not in self._kept:
                        self._keep(key, await self._draw(table))
        except TimeoutError:
            log.warning("A table goes as text: not drawn in %g s", DRAWING_SECONDS)
            return b""
        except (NotMade, OSError) as error:
            log.warning("A table goes as text: %s", error)
            return b""
        self._kept.move_to_end(key)
        return self._kept[key]

    def _look(self) -> int:
        return hash((self._branding.details().name, self._branding.colour(), self._branding.logo()))

    async def _draw(self, table: ScreenTable) -> bytes:
        async with self._files.make(Recipe("table", {"table": table}, "", table.language)) as upload:
            upload.file.seek(0)
            return upload.file.read()

    def _keep(self, key: _Key, picture: bytes) -> None:
        while self._kept and sum(map(len, self._kept.values())) + len(picture) > KEPT_BYTES:
            self._kept.popitem(last=False)
        self._kept[key] = picture
