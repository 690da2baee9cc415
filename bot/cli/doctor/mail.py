"""Checks the mail settings, and that the server would take the sender. It sends nothing."""

from collections.abc import Iterator
from email.utils import parseaddr
from smtplib import SMTPSenderRefused
from urllib.parse import urlsplit

from bot.cli.doctor.finding import Finding
from bot.mail import smtp
from bot.runtime.settings import Settings

_CURES = {
    "smtp_network": "Check the host and the port in SMTP_URL, and the firewall. Port 465 needs smtps://.",
    "smtp_tls": "Its certificate must be valid for the host in SMTP_URL. For your own authority, set SSL_CERT_FILE.",
    "smtp_unsupported": "It offers no STARTTLS, or no login. Use its submission port, 587, or smtps:// on 465.",
}


def check_mail(settings: Settings) -> Iterator[Finding]:
    if (mail := settings.mail) is None:
        if settings.smtp_url or settings.mail_from:
            missing = " and ".join(settings.missing_for_mail)
            yield Finding("fault", f"Mail also needs {missing}.", "Until then, no one can be named by address.")
        return
    pages = urlsplit(mail.public_url)
    if pages.scheme == "http" and not smtp.is_loopback(pages.hostname or ""):
        yield Finding("fault", "PUBLIC_URL is not https, so personal links could be read on the way.", "Use https.")
    try:
        with smtp.connected(mail) as server:
            code, reply = server.mail(sender := parseaddr(mail.sender)[1])
            if code != 250:
                raise SMTPSenderRefused(code, reply, sender)
    except OSError as error:
        name = smtp.failure(error).error
        cure = _CURES.get(name, "Check the user and the password in SMTP_URL, and that they may send as MAIL_FROM.")
        yield Finding("fault", f"The mail server can't be used ({name}).", cure)
    else:
        yield Finding("ok", "The mail server answers, and takes MAIL_FROM as a sender.")
