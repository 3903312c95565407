"""What the bot and its speech worker agree on: a note's limits, the model, and why a note gives no text."""

from enum import StrEnum, auto
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

MAX_SECONDS = 60
# A minute of a messenger's Opus takes less than half of this.
MAX_BYTES = 2 * 2**20

HOW_TO_INSTALL = "Run `make voice`, or install insurance-quote-bot[voice] and run `quotebot voice`."


class SpeechModel(NamedTuple):
    # A model's name, or the folder that holds it.
    name: str
    # Where named models are kept.
    downloads: Path


class SpeechFault(StrEnum):
    TOO_LONG = auto()
    NO_SPEECH = auto()
    UNDECODABLE = auto()
    NO_MODEL = auto()


class NotHeard(Exception):
    def __init__(self, fault: SpeechFault) -> None:
        super().__init__(fault)
        self.fault = fault


def is_installed() -> bool:
    return find_spec("faster_whisper") is not None
