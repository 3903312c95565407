"""Finds the insurer's payment link in what an agent pasted, and names the site that it really leads to."""

import re
from typing import NamedTuple
from urllib.parse import quote, urlsplit

from bot.agency.limits import PAYMENT_LINK_LENGTH
from dialogs.errors import Refused
from dialogs.texts import Texts

_ADDRESS = re.compile(r"[a-z][a-z0-9+.-]{0,15}://[^\s<>\"«»]+", re.IGNORECASE)
_HOST = re.compile(r"([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z][a-z0-9-]+")
_RUSSIAN_HOST = re.compile(r"([а-яё0-9-]+\.)+рф")


class PaymentLink(NamedTuple):
    url: str
    # In Punycode unless it is all Latin or all Russian, so that «sbеr.ru» cannot pass for another site.
    host: str


def read_payment_link(t: Texts, text: str) -> PaymentLink:
    """Return the one https address in the text, or raise Refused."""
    found = {_without_punctuation(x) for x in _ADDRESS.findall(text)}
    if len(found) != 1:
        raise Refused(t("policy-bad-link.several" if found else "policy-bad-link"))
    [typed] = found
    if not typed.lower().startswith("https://"):
        raise Refused(t("policy-bad-link.http"))
    try:
        parts = urlsplit(typed)
        host, port = (parts.hostname or "").encode("idna").decode(), parts.port
        readable = host.encode().decode("idna")
    except ValueError:
        raise Refused(t("policy-bad-link.host")) from None
    # «https://bank.ru@other.ru» leads to other.ru.
    if "@" in parts.netloc or "\\" in typed or not typed.isprintable() or not _HOST.fullmatch(host):
        raise Refused(t("policy-bad-link.host"))
    rest = quote(typed[len("https://") + len(parts.netloc) :], safe="%/?#[]@!$&'()*+,;=:|")
    url = f"https://{host}{f':{port}' if port else ''}{rest}"
    if len(url) > PAYMENT_LINK_LENGTH:
        raise Refused(t("desk-too-long", limit=PAYMENT_LINK_LENGTH))
    return PaymentLink(url, readable if _RUSSIAN_HOST.fullmatch(readable) else host)


def _without_punctuation(address: str) -> str:
    """Return the address without the punctuation of the sentence around it."""
    return address.rstrip(".,;:!?" if "(" in address else ".,;:!?)")
