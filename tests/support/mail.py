"""A real SMTP server on loopback, which keeps what it is sent and can be made to misbehave."""

import email
import email.policy
import smtplib
from contextlib import contextmanager
from typing import NamedTuple

from aiosmtpd.controller import Controller

from bacs.providers.mail import Mailer
from bacs.sandbox.postgres import free_port

SENDER = "rent@example.test"
BY_EMAIL = {"notices": "email", "collector_name": "Quay Lets", "contact": "help@example.test"}


class Received(NamedTuple):
    recipients: list[str]
    message: email.message.EmailMessage

    @property
    def text(self):
        return self.message.get_body(["plain"]).get_content().replace("\r\n", "\n")

    @property
    def html(self):
        return self.message.get_body(["html"]).get_content().replace("\r\n", "\n")


class Mailbox(list):
    def __init__(self):
        self.port = free_port()
        self.is_down = False
        # Addresses that it refuses, and addresses at which it hangs up.
        self.unknown, self.fatal = set(), set()

    def mailer(self):
        return Mailer(lambda: smtplib.SMTP("127.0.0.1", self.port, "client", timeout=30), SENDER)

    @property
    def connection(self):
        """For Airflow."""
        extra = {"from_email": SENDER, "disable_ssl": True, "disable_tls": True}
        return {"conn_type": "smtp", "host": "127.0.0.1", "port": self.port, "extra": extra}

    async def handle_MAIL(self, server, session, envelope, address, options):  # noqa: N802
        if self.is_down:
            return "421 Service not available"
        envelope.mail_from = address
        return "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        if address in self.fatal:
            server.transport.close()
        if address in self.unknown | self.fatal:
            return f"550 No such user as {address}"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        self.append(Received(envelope.rcpt_tos, message))
        return "250 OK"


@contextmanager
def open_mailbox():
    box = Mailbox()
    server = Controller(box, "127.0.0.1", box.port, server_hostname="mail", ready_timeout=60)
    server.start()
    try:
        yield box
    finally:
        server.stop()
