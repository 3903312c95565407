"""Hands a letter to the operator's mail server. Off this machine, nothing is said before TLS is up."""

import asyncio
import logging
import ssl
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from email.message import EmailMessage
from functools import cache

import aiosmtplib
import certifi

from bot.common.mail_addresses import MailServer
from bot.crm.destination import FailedCall, HoldQueue, RetryEvent

TIMEOUT_SECONDS = 30.0
# After a passing fault, no letter is tried for this long.
PAUSE_SECONDS = 30
_QUIT_SECONDS = 2.0
_STAGES = {
    aiosmtplib.SMTPAuthenticationError: "login",
    aiosmtplib.SMTPSenderRefused: "sender",
    aiosmtplib.SMTPRecipientRefused: "recipient",
    aiosmtplib.SMTPDataError: "letter",
}

log = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True, repr=False)
class MailOptions:
    server: MailServer
    recipients: tuple[str, ...]

    @property
    def sender(self) -> str:
        return self.server.sender or self.recipients[0]

    @property
    def domain(self) -> str:
        return self.sender.rpartition("@")[2]


class TextRefused(HoldQueue):
    """The server takes letters, but not this one: its spam filter may dislike a client's words."""


@asynccontextmanager
async def connected(options: MailOptions) -> AsyncIterator[aiosmtplib.SMTP]:
    """Connect and log in. Any fault of the server, in the block too, is raised as a FailedCall."""
    server = options.server
    # A server on this machine seldom has a certificate for the name `localhost`, and needs none.
    is_checked = server.has_implicit_tls or not server.is_on_this_machine
    client = aiosmtplib.SMTP(
        hostname=server.host,
        port=server.port,
        local_hostname=options.domain,
        timeout=TIMEOUT_SECONDS,
        use_tls=server.has_implicit_tls,
        start_tls=False,
        tls_context=await asyncio.to_thread(tls_context) if is_checked else None,
        validate_certs=is_checked,
    )
    try:
        await client.connect()
        await client.ehlo()
        if not server.has_implicit_tls:
            if client.supports_extension("starttls"):
                await client.starttls()
            elif not server.is_on_this_machine:
                raise HoldQueue("no STARTTLS")
        if server.username:
            await client.login(server.username, server.password)
        yield client
        with suppress(aiosmtplib.SMTPException, OSError):
            await client.quit(timeout=_QUIT_SECONDS)
    except (aiosmtplib.SMTPException, OSError) as error:
        raise _failure(error) from None
    finally:
        client.close()


async def send(client: aiosmtplib.SMTP, options: MailOptions, message: EmailMessage) -> None:
    """One mailbox that takes the letter is enough: another try would repeat it there."""
    try:
        refused, _ = await client.sendmail(options.sender, options.recipients, message.as_bytes())
    except aiosmtplib.SMTPDataError as error:
        if error.code < 500:
            raise
        raise TextRefused(_reason(error)) from None
    for mailbox, answer in refused.items():
        place = options.recipients.index(mailbox) + 1
        log.warning("The mail server refused address %d of QUOTEBOT_MAIL_TO (SMTP %d)", place, answer.code)


async def check_mail(options: MailOptions) -> None:
    """Go through all but the letter itself, or raise FailedCall."""
    async with connected(options) as client:
        await client.mail(options.sender)
        for mailbox in options.recipients:
            try:
                await client.rcpt(mailbox)
            except aiosmtplib.SMTPRecipientRefused as error:
                raise FailedCall(f"{_reason(error)} {mailbox}") from None
        await client.rset()


@cache
def tls_context() -> ssl.SSLContext:
    """Trust the system's authorities, and certifi's where the system has none."""
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


def _failure(error: Exception) -> FailedCall:
    if isinstance(error, aiosmtplib.SMTPRecipientsRefused):
        error = min(error.recipients, key=lambda refusal: refusal.code)
    if isinstance(error, aiosmtplib.SMTPResponseException):
        if error.code >= 500:
            return HoldQueue(_reason(error))
        return RetryEvent(_reason(error), PAUSE_SECONDS, is_busy=True)
    if any(isinstance(x, ssl.SSLCertVerificationError) for x in (error, error.__cause__)):
        return HoldQueue("TLS certificate")
    if not isinstance(error, OSError):
        # The library's word for a server that lacks what is asked of it, such as a way to log in.
        return HoldQueue("no usable AUTH" if "auth" in str(error).lower() else type(error).__name__)
    return RetryEvent(type(error).__name__, PAUSE_SECONDS, is_busy=True)


def _reason(error: aiosmtplib.SMTPResponseException) -> str:
    """The server's own words are left out: they may quote the letter or the login."""
    return ", ".join(filter(None, (f"SMTP {error.code}", _STAGES.get(type(error)))))
