"""`quotebot voice`."""

from typing import BinaryIO

import click

from bot.common.errors import Failure, Refusal
from bot.speech.notes import HOW_TO_INSTALL, MAX_BYTES, MAX_SECONDS, NotHeard, SpeechFault, is_installed

_REFUSALS = {
    SpeechFault.TOO_LONG: f"The recording is longer than {MAX_SECONDS} s.",
    SpeechFault.NO_SPEECH: "No words could be made out.",
    SpeechFault.UNDECODABLE: "The file is not Ogg, MP3, M4A, WebM or WAV audio, or is damaged.",
}


@click.command()
@click.argument("file", type=click.File("rb"), required=False)
@click.option("--lang", type=click.Choice(["ru", "en"]), default="ru", help="The client's language.")
def voice(file: BinaryIO | None, lang: str) -> None:
    """Download the model for voice notes. With FILE, print instead what the bot would hear in it."""
    from bot.app.settings import load_settings
    from bot.app.speech_check import download_model, hear_once
    from bot.app.wiring import speech_model

    if not is_installed():
        raise Failure(f"The extra `voice` is not installed. {HOW_TO_INSTALL}")
    if not (model := speech_model(load_settings())):
        raise Refusal("QUOTEBOT_VOICE_MODEL is off.")
    if file is None:
        click.echo(f"The model is ready in {download_model(model)}")
        return
    if len(audio := file.read(MAX_BYTES + 1)) > MAX_BYTES:
        raise Refusal(f"The file is larger than {MAX_BYTES // 2**20} MB.")
    try:
        click.echo(hear_once(model, audio, lang))
    except NotHeard as error:
        raise Refusal(_REFUSALS[error.fault]) from None
