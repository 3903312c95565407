"""Fetches and tries the speech model for an operator, with faults worded for them."""

import asyncio
import wave
from contextlib import suppress
from io import BytesIO

from bot.common.errors import Failure
from bot.runtime.file_jobs import NotMade
from bot.runtime.recogniser import Recogniser
from bot.speech.notes import NotHeard, SpeechFault, SpeechModel


def download_model(model: SpeechModel) -> str:
    """Fetch the model unless it is here, check that it loads, and return its folder."""
    from bot.speech.whisper import download

    # The data folder is private, whoever makes it.
    model.downloads.parent.mkdir(0o700, parents=True, exist_ok=True)
    try:
        folder = download(model)
    except (OSError, ValueError) as error:
        raise Failure(
            f"QUOTEBOT_VOICE_MODEL is no folder, and no model of that name could be downloaded"
            f" ({type(error).__name__}). Check the name and the network, or copy a model into a folder."
        ) from None
    check_model(model)
    return folder


def check_model(model: SpeechModel) -> None:
    """Have a worker load the model and listen to a second of silence."""
    silence = BytesIO()
    with wave.open(silence, "wb") as file:
        file.setparams((1, 2, 16_000, 0, "NONE", ""))
        file.writeframes(bytes(32_000))
    with suppress(NotHeard):
        hear_once(model, silence.getvalue(), "ru")


def hear_once(model: SpeechModel, audio: bytes, language: str) -> str:
    """Return a note's text. Raise NotHeard if the note is at fault, and else Failure."""

    async def hear() -> str:
        async with Recogniser(model) as recogniser:
            return await recogniser.hear(audio, language)

    try:
        return asyncio.run(hear())
    except NotMade as error:
        raise Failure(f"Speech recognition failed: {str(error).splitlines()[0]}.") from None
    except NotHeard as error:
        if error.fault is not SpeechFault.NO_MODEL:
            raise
        raise Failure(
            "The speech model does not load. Download it with `quotebot voice`, or check that"
            " QUOTEBOT_VOICE_MODEL names a folder with a Whisper model in CTranslate2's format."
        ) from None
