"""Has files made by short-lived processes, so that a slow one costs the bot neither its loop nor its GIL."""

import asyncio
import json
import re
from collections.abc import AsyncIterator
from contextlib import ExitStack, asynccontextmanager, suppress
from copy import copy
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from bot.common.workers import worker_command, worker_environment
from bot.desk.recipes import MAKERS, Recipe
from bot.runtime.channel import Upload

MAX_WORKERS = 2
# Of one channel, being made or unsent. It bounds open files, and the calls that slow uploads can take up.
MAX_FILES = 20
WORKER_SECONDS = 120.0

_UNFIT_FOR_A_NAME = re.compile(r'[\x00-\x1f\x7f"*/:<>?\\|]')


class NotMade(Exception):
    """The file could not be made. The text holds nothing that a user wrote."""


class FileJobs:
    """`folder` is the one with the database."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder.absolute()
        self._workers = asyncio.Semaphore(MAX_WORKERS)
        self._files = asyncio.Semaphore(MAX_FILES)

    def with_own_queue(self) -> "FileJobs":
        """Return jobs that share these workers, but whose unsent files hold up nobody else's."""
        jobs = copy(self)
        jobs._files = asyncio.Semaphore(MAX_FILES)
        return jobs

    @asynccontextmanager
    async def make(self, recipe: Recipe) -> AsyncIterator[Upload]:
        """Make the file, and keep it for the block. It has no name on disk, so no crash leaves it behind."""
        async with self._files:
            with ExitStack() as stack:
                try:
                    file = stack.enter_context(TemporaryFile(dir=self._folder))
                    async with self._workers:
                        made = await self._run_worker(recipe, file)
                except TimeoutError:
                    raise NotMade(f"not made in {WORKER_SECONDS:g} s") from None
                except OSError as error:
                    raise NotMade(f"cannot start a worker: {error.strerror}") from None
                name, caption = (made, recipe.caption) if isinstance(made, str) else made
                yield Upload(_UNFIT_FOR_A_NAME.sub("_", name), file, MAKERS[recipe.maker].is_picture, caption)

    async def _run_worker(self, recipe: Recipe, file: IO[bytes]) -> str | tuple[str, str]:
        """Return what the maker did: the file's name, or its name and caption."""
        if recipe.maker not in MAKERS:
            raise NotMade(f"this release has no maker {recipe.maker!r}")
        job = {
            "function": MAKERS[recipe.maker].function,
            # A recipe may come from a backup that was made in another folder.
            "args": recipe.args | {"folder": str(self._folder)},
            "folder": str(self._folder),
            "seconds": WORKER_SECONDS,
        }
        command = worker_command("bot.documents.worker")
        pipe = asyncio.subprocess.PIPE
        worker = await asyncio.create_subprocess_exec(
            *command, stdin=pipe, stdout=file, stderr=pipe, env=worker_environment()
        )
        try:
            async with asyncio.timeout(WORKER_SECONDS):
                _, output = await worker.communicate(json.dumps(job).encode())
        finally:
            if worker.returncode is None:
                with suppress(ProcessLookupError):
                    worker.kill()
                await worker.wait()
        return _read_report(output, worker.returncode)


def _read_report(output: bytes, exit_code: int | None) -> str | tuple[str, str]:
    """Read the worker's report in the last line. Libraries wrote the rest, which may quote a user."""
    with suppress(ValueError):
        match json.loads(output.rstrip().rpartition(b"\n")[2]):
            case {"name": str(name), "caption": str(caption)}:
                return name, caption
            case {"name": str(name)}:
                return name
            case {"error": str(error)}:
                raise NotMade(error)
    raise NotMade(f"the worker ended with code {exit_code}")
