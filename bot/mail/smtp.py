"""The connection to the operator's mail server."""

import ipaddress
import smtplib
import ssl
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from urllib.parse import unquote, urlsplit

from bot.outbox.carrier import Cause, Failed

TIMEOUT_SECONDS = 10


@dataclass(frozen=True)
class MailSettings:
    smtp_url: str = field(repr=False)
    sender: str
    public_url: str


@contextmanager
def connected(settings: MailSettings, timeout: float = TIMEOUT_SECONDS) -> Iterator[smtplib.SMTP]:
    """Encrypted, unless the server is on this machine, and logged in. Every failure is an OSError."""
    url = urlsplit(settings.smtp_url)
    host, own_name = url.hostname or "", urlsplit(settings.public_url).hostname
    server = (
        smtplib.SMTP_SSL(host, url.port or 465, own_name, timeout=timeout, context=ssl.create_default_context())
        if url.scheme == "smtps"
        else smtplib.SMTP(host, url.port or 587, own_name, timeout)
    )
    with closing(server):
        if url.scheme == "smtp" and not is_loopback(host):
            server.starttls(context=ssl.create_default_context())
        server.ehlo_or_helo_if_needed()
        if url.username:
            server.login(unquote(url.username), unquote(url.password or ""))
        yield server
        with suppress(OSError):  # all that was to be sent has been taken
            server.quit()


def is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ipaddress.ip_address(host).is_loopback
    return host == "localhost"


def code_for_the_mail(error: OSError) -> int | None:
    """The server's code, if it turned down this one mail or its address. Otherwise every mail would fail alike."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        code = next(iter(error.recipients.values()))[0]
        return None if code == 530 else code  # which asks for a login
    return error.smtp_code if isinstance(error, smtplib.SMTPDataError) else None


def failure(error: OSError) -> Failed:
    """Named without the server's own words, which may quote an address or a link."""
    if isinstance(error, ssl.SSLError):
        return Failed("smtp_tls", Cause.PERMISSION)
    if isinstance(error, smtplib.SMTPNotSupportedError):
        return Failed("smtp_unsupported", Cause.PERMISSION)
    if isinstance(error, smtplib.SMTPResponseException):
        return Failed(f"smtp_{error.smtp_code}", Cause.PERMISSION if error.smtp_code >= 500 else Cause.SERVICE)
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return Failed(f"smtp_{next(iter(error.recipients.values()))[0]}", Cause.SERVICE)
    return Failed("smtp_network", Cause.NETWORK)
