"""A mail server and mailboxes as the operator writes them. Each reader raises ValueError."""

import re
from dataclasses import dataclass, field
from urllib.parse import unquote

from bot.common.addresses import is_on_this_machine

# A login is often an address, and a password is pasted as it is, so only the last @ ends them.
_SERVER = re.compile(
    r"(?P<scheme>smtps?)://(?:(?P<user>[^:\s]+):(?P<password>.+)@)?"
    r"(?P<host>[\w.-]+|\[[0-9a-f:]+\])(?::(?P<port>[0-9]{1,5}))?/?",
    re.IGNORECASE,
)
_MAILBOX = re.compile(r"([A-Za-z0-9_'+=-]+(?:\.[A-Za-z0-9_'+=-]+)*)@([\w-]+(?:\.[\w-]+)*)")
_TLS_PORT, _STARTTLS_PORT = 465, 587


@dataclass(frozen=True, slots=True)
class MailServer:
    host: str
    port: int
    # TLS from the first byte, and not after STARTTLS.
    has_implicit_tls: bool
    is_on_this_machine: bool
    username: str = field(repr=False)
    password: str = field(repr=False)
    # Empty if neither the address nor its login names one.
    sender: str = field(repr=False)


def read_mail_server(url: str) -> MailServer:
    address, _, sender = url.partition("?from=")
    if not (found := _SERVER.fullmatch(address)):
        raise ValueError("not a mail server's address")
    is_smtps = found["scheme"].lower() == "smtps"
    port = int(found["port"] or (_TLS_PORT if is_smtps else _STARTTLS_PORT))
    if not 0 < port < 2**16:
        raise ValueError("not a port")
    username, password = unquote(found["user"] or ""), unquote(found["password"] or "")
    sender = unquote(sender) or (username if _MAILBOX.fullmatch(username) else "")
    return MailServer(
        found["host"].strip("[]").encode("idna").decode().lower(),
        port,
        # Each of the two usual ports speaks one way only, whichever scheme was typed.
        port == _TLS_PORT or (is_smtps and port != _STARTTLS_PORT),
        is_on_this_machine(f"http://{found['host']}"),
        username,
        password,
        sender and read_mailbox(sender),
    )


def read_mailbox(text: str) -> str:
    """Return the address with its domain in ASCII."""
    if not (found := _MAILBOX.fullmatch(text.strip("<>").removeprefix("mailto:"))):
        raise ValueError("not an e-mail address")
    return f"{found[1]}@{found[2].encode('idna').decode().lower()}"
