"""Reads a phone number into E.164. The library is given digits only, so it never takes letters for keys."""

import re

import phonenumbers

from dialogs.reading.errors import Reason, Unreadable
from dialogs.reading.text import checked, fold

_NATIONAL_LENGTH = 10
_E164_LENGTHS = range(5, 16)
_MOBILE = (phonenumbers.PhoneNumberType.MOBILE, phonenumbers.PhoneNumberType.FIXED_LINE_OR_MOBILE)
_RUN = re.compile(r"(?:\+[ (]*)?[0-9](?:[\s().,\-/_·]*[0-9])*")
_LETTER_FOR_DIGIT = re.compile(r"[0-9][^\W\d_]{1,2}(?![^\W\d_])")
_HOUR = r"(?:[01]?[0-9]|2[0-4])"
_CLOCK = rf"{_HOUR}:[0-5][0-9]"
_LOOSE_CLOCK = rf"{_HOUR}(?:[:.-][0-5][0-9])?"
_TIME = re.compile(
    rf"\b(?:после|до|с|со|от|в|к|около|after|before|from|until|till|to|at) +{_LOOSE_CLOCK}"
    rf"(?: ?- ?{_LOOSE_CLOCK})?(?:-?(?:ч|ти|ми|х|h|am|pm)\b)?(?![\s().:/-]*[0-9])"
    rf"|(?<![^\s,(]){_CLOCK}(?: ?- ?{_CLOCK})?(?![0-9])"
)
# A count that a word parts from any other digits: «кв 12», «, 2 квартиры».
_COUNT = re.compile(r"(?:(?<=[^\W\d_] )|(?<=[^\W\d_]\. )|(?<=, )|^)[0-9]{1,3}(?=,? [^\W\d_]{2}|[.!)]?$)")
_OF_THE_NUMBER = re.compile(r"\b(?:доб|вн|код|или|либо|конц|послед|ext|x\b|code|or\b|end|last)")
_WHOLE_RUSSIAN = re.compile(r"\+?[78][0-9]{10}")


def read_phone(text: str) -> str:
    """Read a typed number, as Russian unless it has a country code.

    Words, a time of day and a plainly separate count, such as a flat's number, are ignored.
    """
    typed = checked(text).strip()
    folded = _TIME.sub(";", fold(typed))
    uncounted = _COUNT.sub(";", folded)
    # Only beside a number that is whole as it stands, and that the count does not extend or correct.
    if _WHOLE_RUSSIAN.fullmatch(re.sub(r"[^0-9+]", "", uncounted)) and not _OF_THE_NUMBER.search(folded):
        folded = uncounted
    runs = _RUN.findall(folded)
    if not runs:
        raise Unreadable(Reason.NO_NUMBER, typed)
    if _LETTER_FOR_DIGIT.search(folded):
        raise Unreadable(Reason.BAD_NUMBER, typed)

    readings = {reading for run in runs for reading in _read_run(run)}
    if len(readings) > 1 and not all(isinstance(reading, Reason) for reading in readings):
        raise Unreadable(Reason.SEVERAL, typed)
    reading = readings.pop()
    if isinstance(reading, Reason):
        raise Unreadable(reading if len(runs) == 1 else Reason.BAD_NUMBER, typed)
    return reading


def contact_phone(raw: str, *, is_own: bool) -> str:
    """Read a shared contact's number as a typed one, or as a foreign mobile number that lacks its plus.

    A messenger writes an account's own number in that second form. So where both readings are valid, as
    84912345678 is in Vietnam and in Ryazan, one's own contact takes it and a phone-book card does not.
    """
    mobile = _international_mobile(checked(raw).strip())
    if mobile and is_own:
        return mobile
    try:
        return read_phone(raw)
    except Unreadable:
        if mobile:
            return mobile
        raise


def _international_mobile(digits: str) -> str | None:
    """Return the number if it is bare digits that make a mobile number, country code first."""
    if not re.fullmatch("[0-9]+", digits) or isinstance(number := _validated(digits), Reason):
        return None
    return number if phonenumbers.number_type(phonenumbers.parse(number)) in _MOBILE else None


def _read_run(run: str) -> list[str | Reason]:
    """One reading, or two where only a space, comma or slash parts two numbers."""
    whole = _read(run)
    if isinstance(whole, Reason):
        for gap in re.finditer(r"[\s,/]", run):
            halves = [_read(run[: gap.start()]), _read(run[gap.end() :])]
            if not any(isinstance(half, Reason) for half in halves):
                return halves
    return [whole]


def _read(run: str) -> str | Reason:
    groups = re.findall("[0-9]+", run)
    digits = "".join(groups)
    if run.startswith("+"):
        return _with_plus(digits, lone_eight=groups[:1] == ["8"])
    if digits.startswith("00"):
        return _international(digits[2:])
    if digits.startswith("810") and len(digits) > _NATIONAL_LENGTH + 1:
        return _international(digits[3:])
    if len(digits) <= _NATIONAL_LENGTH:
        # «8 343 123 45 6» lacks a digit; it is not a number in the area 834.
        has_prefix = digits.startswith(("79", "89")) or groups[:1] in (["7"], ["8"])
        return Reason.PHONE_LENGTH if has_prefix else _russian(digits)
    if digits.startswith(("7", "8")):
        return _russian(digits[1:])
    # A Russian number with one digit too many is often valid in Germany or Pakistan.
    if len(digits) == _NATIONAL_LENGTH + 1 and not isinstance(_russian(digits[:-1]), Reason):
        return Reason.PHONE_LENGTH
    return _international(digits)


def _with_plus(digits: str, *, lone_eight: bool) -> str | Reason:
    foreign = _international(digits)
    if not digits.startswith("8"):
        return foreign
    russian = _russian(digits[1:])
    if isinstance(foreign, Reason):
        return russian if lone_eight or not isinstance(russian, Reason) else foreign
    # «+8 491 234 56 78» is written as in Ryazan, but is valid in Vietnam.
    return Reason.AMBIGUOUS if lone_eight else foreign


def _international(digits: str) -> str | Reason:
    if digits.startswith("789") and len(digits) == _NATIONAL_LENGTH + 2:
        return _russian(digits[2:])  # «+7 8 916 …»
    return _russian(digits[1:]) if digits.startswith("7") else _validated(digits)


def _russian(national: str) -> str | Reason:
    """A number under +7, which Kazakhstan shares."""
    return _validated("7" + national) if len(national) == _NATIONAL_LENGTH else Reason.PHONE_LENGTH


def _validated(digits: str) -> str | Reason:
    if len(digits) not in _E164_LENGTHS:
        return Reason.PHONE_LENGTH
    try:
        number = phonenumbers.parse("+" + digits, "RU")
    except phonenumbers.NumberParseException:
        return Reason.BAD_PHONE
    if phonenumbers.is_valid_number(number):
        return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
    length_fits = (
        phonenumbers.is_possible_number_with_reason(number) == phonenumbers.ValidationResult.IS_POSSIBLE
    )
    return Reason.BAD_PHONE if length_fits else Reason.PHONE_LENGTH
