"""Decodes a note in memory and recognises it with faster-whisper."""

import os
from functools import cached_property
from io import BytesIO
from pathlib import Path
from typing import Any

import av
import numpy
from faster_whisper import WhisperModel, download_model
from faster_whisper.vad import get_speech_timestamps

from bot.speech.notes import MAX_SECONDS, NotHeard, SpeechFault, SpeechModel
from bot.speech.transcript import repeats_prompt, spoken_text

_RATE = 16_000
# Messengers round a note's length down to whole seconds.
_MAX_SAMPLES = (MAX_SECONDS + 1) * _RATE
# What messengers send. Among FFmpeg's other formats are playlists, which would open further files.
_FORMATS = "ogg,mp3,mp4,webm,wav"
_MAX_THREADS = 4
# Whisper spells as the text before the audio does. These hold no figure that it could repeat.
_PROMPTS = {
    "ru": "Страхование: квартира, дом, дача, отделка, имущество, ответственность, франшиза, сигнализация.",
    "en": "Insurance: flat, house, finishing, contents, liability, deductible, alarm.",
}


def download(model: SpeechModel) -> str:
    """Fetch a named model unless it is here already, and return its folder."""
    return _folder(model, local_files_only=False)


def _folder(model: SpeechModel, *, local_files_only: bool) -> str:
    if Path(model.name).is_dir():
        return model.name
    return str(download_model(model.name, cache_dir=str(model.downloads), local_files_only=local_files_only))


class Whisper:
    def __init__(self, model: SpeechModel) -> None:
        self._source = model

    @cached_property
    def _model(self) -> Any:
        # One core is left to the bot.
        threads = min(max((os.cpu_count() or 1) - 1, 1), _MAX_THREADS)
        try:
            folder = _folder(self._source, local_files_only=True)
            return WhisperModel(folder, device="cpu", compute_type="int8", cpu_threads=threads)
        except (OSError, ValueError, RuntimeError):
            raise NotHeard(SpeechFault.NO_MODEL) from None

    def hear(self, audio: bytes, language: str) -> str:
        """Return the note's text, or raise NotHeard. `language` is the one that its sender reads."""
        model, samples = self._model, _decode(audio)
        if not get_speech_timestamps(samples):
            raise NotHeard(SpeechFault.NO_SPEECH)
        # Many who speak Russian keep their phone in English, and Whisper would translate them.
        if language != "ru":
            likelihood = dict(model.detect_language(samples, vad_filter=True)[2])
            language = max(_PROMPTS, key=likelihood.__getitem__)
        segments, _ = model.transcribe(
            samples,
            language=language,
            initial_prompt=_PROMPTS[language],
            vad_filter=True,
            # Further tries at higher temperatures cost time, and give guesses.
            temperature=0,
            condition_on_previous_text=False,
        )
        text = spoken_text(segments)
        if not text or repeats_prompt(text, _PROMPTS[language]):
            raise NotHeard(SpeechFault.NO_SPEECH)
        return text


def _decode(audio: bytes) -> Any:
    """Return mono samples. Unlike the library's decoder, stop at the limit and skip no damaged part."""
    resampler, chunks, count = av.AudioResampler(format="flt", layout="mono", rate=_RATE), [], 0
    try:
        with av.open(
            BytesIO(audio), options={"format_whitelist": _FORMATS}, metadata_errors="ignore"
        ) as file:
            for frame in file.decode(audio=0):
                for resampled in resampler.resample(frame):
                    chunks.append(resampled.to_ndarray()[0])
                    count += resampled.samples
                if count > _MAX_SAMPLES:
                    raise NotHeard(SpeechFault.TOO_LONG)
        return numpy.concatenate(chunks)
    except (av.FFmpegError, LookupError, ValueError):
        raise NotHeard(SpeechFault.UNDECODABLE) from None
