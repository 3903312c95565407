"""What people write when they are asked for a sum and do not know it."""

import re

_UNKNOWN = re.compile(
    r"""\b(
    не\s*(знаю|знаем|помню|помним|уверена?|уверены|представляю|понимаю|разбираюсь|считала?|скажу)
    | не\s+в\s+курсе
    | (откуда|если\s+бы?)\s+(ж|же\s+)?\s*(я|мне)\s+зна(ю|ть|ла?) | не\s+могу\s+(сказать|оценить|посчитать)
    | без\s+понятия | понятия\s+не\s+имею | хз | неизвестно | (фиг|кто|бог|ч[её]рт)\s+(его\s+)?знает
    | затрудняюсь | (сложно|трудно)\s+(сказать|оценить) | на\s+ваше\s+усмотрение
    | (посоветуй|подскажи|помоги|оцени|посчитай|прикинь|предложи|рассчитай)(те)? | (по)?советуете
    | (сколько|как|какую|какая)\s+(сумм[ау]\s+)?
      (обычно|надо|нужно|нужна|лучше|принято|ставить|указать|выбрать)
    | как\s+(ее\s+|её\s+|это\s+)?(у\s+всех|оценить|посчитать|узнать|определить) | стандартную | среднюю
    | (don['’]?t|do\s+not)\s+(know|remember) | dunno | idk
    | not\s+sure | no\s+(idea|clue) | estimate | help\s+me
    )\b""",
    re.IGNORECASE | re.VERBOSE,
)
# Words that may stand beside «не знаю» and say nothing more.
_ASIDES = re.compile(
    r"""\b(
    я|мы|мне|нам|у|нас|меня|вы|сам[аи]?|а|и|ну|да|вот|же|уже|пока|даже|вообще|совсем|точно|честно|говоря|если|но
    |это|все|всё|оно|она|он|ее|её|на|в|пожалуйста|сумм[аыу]|цену|стоимость|стоит|стоят|сколько|какую|какая|что
    |ответить|сказать|оценить|посчитать|выбрать|указать|написать|ставить|ставят|берут|страховать|страхуют
    |примерно|только|знаю|i|really|it|the|sum|please|how|much
    )\b""",
    re.IGNORECASE | re.VERBOSE,
)
_SHRUG = re.compile(r"\?+|🤷\W*")
_SIGNS = " ,.;:!?…()-—"


def without_unknown(text: str) -> str | None:
    """Return what a text says beside «не знаю» or the like, or None if it does not say that."""
    rest, count = _UNKNOWN.subn(" ", text)
    if not count:
        return "" if _SHRUG.fullmatch(text.strip()) else None
    return " ".join(_ASIDES.sub(" ", rest).split()).strip(_SIGNS)
