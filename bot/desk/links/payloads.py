"""How the payload of a `/start` link begins, by its kind. Any other payload is a campaign's tag."""

import re

INVITE = "inv_"
QUOTE = "q_"
REFERRAL = "ref_"
INLINE = "i_"
CONTINUED = "go_"

# From the button above inline results. Both are shorter than any signed payload.
INLINE_HELP = f"{INLINE}help"
INLINE_TOO_LARGE = f"{INLINE}large"

# The campaign's tag in a PDF whose link cannot open its quote.
PDF_TAG = "pdf"

# A token has 22 characters, which may include a hyphen.
_TOKEN_AND_REFERRAL = re.compile(r"(.{22})-([0-9a-f]{12})")


def quote_payload(token: str, referral: str | None = None) -> str:
    """Return the payload that opens a quote, and brings the client to the agent with this referral code."""
    return f"{QUOTE}{token}-{referral}" if referral else QUOTE + token


def read_quote_payload(payload: str) -> tuple[str, str | None]:
    """Return the quote's token, and the referral code if there is one."""
    rest = payload.removeprefix(QUOTE)
    found = _TOKEN_AND_REFERRAL.fullmatch(rest)
    return (found[1], found[2]) if found else (rest, None)


def read_code(payload: str) -> str | None:
    """Return the code of a quote from the site. A campaign's tag may begin in the same way."""
    found = re.fullmatch(f"{CONTINUED}([0-9a-f]{{32}})", payload)
    return found[1] if found else None


def is_payload(text: str) -> bool:
    """Say whether a link could carry this text. Anything at all can be typed after `/start`."""
    return re.fullmatch(r"[A-Za-z0-9_-]{1,64}", text) is not None
