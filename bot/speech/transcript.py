"""Makes a note's text of Whisper's segments, less what Whisper invents where nobody speaks."""

import re
from collections.abc import Iterable
from typing import Protocol

# Whisper's own thresholds for a failed decoding: it was guessing, or it repeats itself.
_LOWEST_LOG_PROBABILITY = -1.0
_HIGHEST_COMPRESSION = 2.4

# It learnt from subtitles, so it ends silence with their credits. The names that follow go too.
_CREDITS = re.compile(
    r"((редактор|автор|перевод и) )?субтитр|продолжение следует|спасибо за просмотр"
    r"|подпи(сывайтесь|шитесь|шись) на|subtitles by|amara\.org|thank(s| you) for watching|please subscribe",
    re.IGNORECASE,
)
_SOUNDS = re.compile(r"\[[^]]*]|♪|^[А-ЯЁ ]*(МУЗЫКА|АПЛОДИСМЕНТЫ|СМЕХ|ЗВОНОК)[А-ЯЁ .]*$")


class Segment(Protocol):
    text: str
    avg_logprob: float
    compression_ratio: float


def spoken_text(segments: Iterable[Segment]) -> str:
    """Return what was said. It is empty if any part is unclear, since the rest could then mislead."""
    parts = []
    for segment in segments:
        text = _SOUNDS.sub("", _CREDITS.split(segment.text, maxsplit=1)[0].strip())
        if not any(map(str.isalnum, text)):
            continue
        if segment.avg_logprob < _LOWEST_LOG_PROBABILITY or segment.compression_ratio > _HIGHEST_COMPRESSION:
            return ""
        parts += text.split()
    return " ".join(parts)


def repeats_prompt(text: str, prompt: str) -> bool:
    """Return whether the text is the start of the prompt, which Whisper gives when it makes out nothing."""
    heard, prompted = (re.findall(r"\w+", x.casefold()) for x in (text, prompt))
    return heard == prompted[: len(heard)]
