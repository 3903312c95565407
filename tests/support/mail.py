"""A real SMTP server on loopback, in the test's event loop."""

import asyncio
import ssl
from email import message_from_bytes, policy

import trustme
from aiosmtpd.smtp import SMTP, AuthResult

LOGIN, PASSWORD = "bot@agency.example", "p@ss:w/rd#?1"


class Mailbox:
    """`tls` is None, "starttls" or "implicit". `answers` replace the next ones to DATA."""

    def __init__(self, tls=None):
        self.tls, self.letters, self.attempts, self.logins, self.answers = tls, [], [], [], []
        self.authority = trustme.CA() if tls else None
        self.on_login = lambda: None

    async def __aenter__(self):
        context = None
        if self.tls:
            context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
            self.authority.issue_cert("127.0.0.1").configure_cert(context)

        def session():
            return SMTP(
                self,
                hostname="mail.example",
                tls_context=context if self.tls == "starttls" else None,
                authenticator=self._log_in,
                auth_require_tls=self.tls == "starttls",
            )

        self._server = await asyncio.get_running_loop().create_server(
            session, "127.0.0.1", 0, ssl=context if self.tls == "implicit" else None
        )
        port, scheme = self._server.sockets[0].getsockname()[1], "smtps" if self.tls == "implicit" else "smtp"
        url = f"{scheme}://{LOGIN}:{PASSWORD}@127.0.0.1:{port}"
        self.settings = {"smtp_url": url, "mail_to": "office@agency.example"}
        return self

    async def __aexit__(self, *_):
        self.close()

    def close(self):
        self._server.close()

    def _log_in(self, server, session, envelope, mechanism, given):
        self.logins.append(pair := (given.login.decode(), given.password.decode()))
        self.on_login()
        return AuthResult(success=pair == (LOGIN, PASSWORD), handled=False)

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("nobody@"):
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        letter = message_from_bytes(envelope.content, policy=policy.default)
        letter.recipients = envelope.rcpt_tos
        letter.text = letter.get_content().replace("\r\n", "\n").replace("\u00a0", " ")
        self.attempts.append(letter)
        if self.answers and (answer := self.answers.pop(0)):
            return answer
        self.letters.append(letter)
        return "250 OK"
