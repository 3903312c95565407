"""A speech worker for which a note's bytes are its text, or else an order to misbehave."""

import os
import time
from pathlib import Path

from bot.speech.notes import NotHeard, SpeechFault
from bot.speech.worker import serve


def hear(audio, language):
    match audio.decode(errors="ignore").split("|"):
        case ["fault", name]:
            raise NotHeard(SpeechFault(name))
        case ["raise", text]:
            raise ValueError(text)
        case ["crash"]:
            os._exit(3)
        case ["pid"]:
            return str(os.getpid())
        case ["wait for", path, text]:
            while not Path(path).exists():
                time.sleep(0.005)
            return text
    print("a library's chatter")
    return audio.decode(errors="ignore")[:500]


def load(model):
    if model.name == "absent":
        raise NotHeard(SpeechFault.NO_MODEL)
    return hear


if __name__ == "__main__":
    serve(load)
