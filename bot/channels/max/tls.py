"""The certificates that the MAX client trusts. No other connection of the bot's uses them."""

import ssl
from functools import cache
from hashlib import sha256
from pathlib import Path

import certifi

from bot.common.errors import Failure

# MAX's certificate chains to this root, which usual trust stores lack. It is valid to 27 February 2032.
ROOT_FILE = Path(__file__).with_name("russian_trusted_root_ca.pem")
ROOT_SHA256 = "d26d2d0231b7c39f92cc738512ba54103519e4405d68b5bd703e9788ca8ecf31"


def ssl_context() -> ssl.SSLContext:
    """Return the usual authorities, which MAX's file hosts use, and the Russian root."""
    return _with_root(ROOT_FILE, ROOT_SHA256)


@cache
def _with_root(file: Path, fingerprint: str) -> ssl.SSLContext:
    try:
        root = ssl.PEM_cert_to_DER_cert(file.read_text("ascii"))
    except (OSError, ValueError):
        root = b""
    if sha256(root).hexdigest() != fingerprint:
        raise Failure(f"{file} is not the Russian Trusted Root CA, which MAX needs. Install the bot again.")
    context = ssl.create_default_context(cafile=certifi.where())
    context.load_verify_locations(cadata=root)
    return context
