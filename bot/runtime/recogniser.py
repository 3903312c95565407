"""Has voice notes recognised, one at a time, by a worker process that keeps the model loaded."""

import asyncio
import json
from asyncio.subprocess import DEVNULL, PIPE, Process
from base64 import b64encode
from contextlib import suppress
from typing import Self

from bot.common.workers import worker_command, worker_environment
from bot.runtime.file_jobs import NotMade
from bot.speech.notes import NotHeard, SpeechFault, SpeechModel

WORKER = "bot.speech.worker"
# For one note, the loading of the model included.
NOTE_SECONDS = 120.0
# The worker then ends, which frees its memory.
IDLE_SECONDS = 600.0


class Recogniser:
    """Starts its worker at the first note, and another after a crash, a hang or a long pause."""

    def __init__(self, model: SpeechModel | None) -> None:
        self._model = model
        self._turn = asyncio.Lock()
        self._worker: Process | None = None
        self._idle: asyncio.TimerHandle | None = None

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._stop()

    async def hear(self, audio: bytes, language: str) -> str:
        """Return the note's text. Raise NotHeard if the note or the model is at fault, and else NotMade."""
        async with self._turn:
            if self._idle:
                self._idle.cancel()
            try:
                async with asyncio.timeout(NOTE_SECONDS):
                    return await self._ask(await self._ready_worker(), audio, language)
            except TimeoutError:
                reason = f"not recognised in {NOTE_SECONDS:g} s"
            except OSError as error:
                reason = f"no working speech worker: {type(error).__name__}"
            except NotMade as error:
                reason = str(error)
            await self._stop()
            raise NotMade(reason)

    async def _ask(self, worker: Process, audio: bytes, language: str) -> str:
        assert worker.stdin and worker.stdout
        job = {"audio": b64encode(audio).decode(), "language": language, "seconds": NOTE_SECONDS}
        worker.stdin.write(json.dumps(job).encode() + b"\n")
        await worker.stdin.drain()
        line = await worker.stdout.readline()
        if not line.endswith(b"\n"):
            raise NotMade(f"the speech worker ended with code {await worker.wait()}")
        self._idle = asyncio.get_running_loop().call_later(IDLE_SECONDS, worker.stdin.close)
        match json.loads(line):
            case {"text": str(text)}:
                return text
            case {"fault": str(fault)}:
                raise NotHeard(SpeechFault(fault))
            case answer:
                raise NotMade(answer["error"])

    async def _ready_worker(self) -> Process:
        # The note may have been queued before a restart that switched voice off.
        if self._model is None:
            raise NotHeard(SpeechFault.NO_MODEL)
        worker = self._worker
        if worker and worker.returncode is None and worker.stdin and not worker.stdin.is_closing():
            return worker
        await self._stop()
        command = (*worker_command(WORKER), self._model.name, str(self._model.downloads))
        # Libraries write to stderr, and may quote what was said.
        self._worker = await asyncio.create_subprocess_exec(
            *command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL, env=worker_environment()
        )
        return self._worker

    async def _stop(self) -> None:
        worker, self._worker = self._worker, None
        if self._idle:
            self._idle.cancel()
        if worker and worker.returncode is None:
            with suppress(ProcessLookupError):
                worker.kill()
            await worker.wait()
