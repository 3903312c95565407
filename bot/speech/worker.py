"""A process that recognises notes until its stdin ends: a line of JSON in, a line of JSON out."""

import json
import os
import sys
from base64 import b64decode
from collections.abc import Callable
from pathlib import Path

from bot.common.errors import describe
from bot.common.workers import exit_after, run_in_background
from bot.speech.notes import NotHeard, SpeechModel

# Takes the audio and a language, and returns the text or raises NotHeard.
Hear = Callable[[bytes, str], str]


def serve(load: Callable[[SpeechModel], Hear]) -> None:
    """Answer the jobs on stdin. The process's two arguments are the model's name and its download folder."""
    run_in_background()
    if sys.platform != "win32":
        import resource

        # A crash must not write the audio to disk.
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    model, hear = SpeechModel(sys.argv[1], Path(sys.argv[2])), None
    with os.fdopen(os.dup(1), "w") as out:
        # What a library prints must not pass for an answer.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        while line := sys.stdin.buffer.readline():
            job = json.loads(line)
            with exit_after(job["seconds"]):
                try:
                    hear = hear or load(model)
                    answer = {"text": hear(b64decode(job["audio"]), job["language"])}
                except NotHeard as error:
                    answer = {"fault": error.fault}
                except Exception as error:
                    answer = {"error": describe(error)}
            print(json.dumps(answer), file=out, flush=True)


def _load_whisper(model: SpeechModel) -> Hear:
    os.environ.update(HF_HUB_OFFLINE="1", ORT_DISABLE_TELEMETRY="1")
    from bot.speech.whisper import Whisper

    return Whisper(model).hear


if __name__ == "__main__":
    serve(_load_whisper)
