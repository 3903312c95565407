"""Checks on the words around a single typed value, and the reason to give when they are refused."""

from collections.abc import Set

from dialogs.reading import vocabulary as words
from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.tokens import Stream, Token

_PUNCTUATION = frozenset(".,;:!?…=()[]\"'«»“”„")
_HARMLESS = _PUNCTUATION | words.FILLER
_NUMBER_STARTS = frozenset().union(words.NUMERALS, words.FRACTIONS, words.HUNDRED, words.MULTIPLIERS)
_NUMBER_PARTS = frozenset().union(
    words.AND, words.AND_A_HALF, words.POINT, words.DENOMINATORS, words.ENDING, words.MINUS, words.BOUND, "-"
)
_ALWAYS_KNOWN = _HARMLESS | _NUMBER_STARTS | _NUMBER_PARTS


def check_words(stream: Stream, own: Set[str], values: Set[str] = frozenset()) -> None:
    """Refuse a text with no value in it, or with words that are neither in a number nor among `own`.

    `values` are the words that make a value without a number, such as «завтра».
    """
    tokens = stream.tokens
    if not any(_starts_number(token) or token.key in values for token in tokens):
        raise stream.refusal(Reason.NO_NUMBER)
    unknown: list[list[int]] = []
    for index, token in enumerate(tokens):
        if token.is_digits or any(token.key in keys for keys in (_ALWAYS_KNOWN, own, values)):
            continue
        if unknown and unknown[-1][1] == index:
            unknown[-1][1] += 1
        else:
            unknown.append([index, index + 1])
    if unknown:
        raise Unreadable(Reason.UNKNOWN_WORDS, ", ".join(stream.typed(*run) for run in unknown))


def skip_filler(stream: Stream) -> None:
    while stream.take(_HARMLESS):
        # A dash after a word is punctuation unless it touches the number: «сумма — 5 млн».
        if stream.peek(-1).key[-1].isalpha() and stream.peek().key == "-" and not stream.peek(1).glued:
            stream.advance()


def finish(stream: Stream) -> None:
    """Refuse whatever follows the value, unless it is filler or punctuation."""
    if any(token.key not in _HARMLESS and token.key != "-" for token in stream.tokens[stream.position :]):
        raise leftover(stream)


def leftover(stream: Stream) -> Unreadable:
    """Return the refusal for a text whose reading stopped at the cursor."""
    here = stream.peek()
    rest = stream.tokens[stream.position :]
    keys = {token.key for token in rest}
    after_value = any(token.key not in _HARMLESS for token in stream.tokens[: stream.position])
    if keys & words.BOUND or (after_value and keys & {"-", "…"}) or (here.key == stream.peek(1).key == "."):
        return stream.refusal(Reason.RANGE)
    if here.key == "-" or here.key in words.MINUS:
        return stream.refusal(Reason.OUT_OF_RANGE)
    if here.is_digits and stream.peek(-1).is_digits and not _is_second_value(stream):
        return stream.refusal(Reason.BAD_NUMBER)
    if after_value and any(_starts_number(token) or token.key in words.TERM_UNITS for token in rest):
        return stream.refusal(Reason.SEVERAL)
    if not after_value and not any(token.is_digits for token in rest):
        return stream.refusal(Reason.NO_NUMBER)
    return stream.refusal(Reason.UNKNOWN_WORDS, stream.position, stream.position + 1)


def _starts_number(token: Token) -> bool:
    return token.is_digits or token.key in _NUMBER_STARTS


def _is_second_value(stream: Stream) -> bool:
    """Tells «500000 600000» from the broken groups of «5 00 000» and «50 0000»."""
    here = stream.peek()
    return "\n" in here.gap or (not here.key.startswith("0") and len(stream.peek(-1).key) > 3)
