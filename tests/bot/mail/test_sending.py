import re
from contextlib import suppress
from email import message_from_bytes, policy
from socketserver import StreamRequestHandler

import pytest

from bot.cli.doctor.mail import check_mail
from bot.mail import smtp
from bot.mail.letters import Letter
from bot.mail.mime import compose
from bot.runtime.settings import Settings
from bot.sandbox.mailbox import Mailbox, text_of
from bot.text import joined
from tests.support.self_signed import self_signed_context, self_signed_server
from tests.support.team import MONDAY_MORNING

LINK = "https://peershare.example.org/link/" + "a" * 40


@pytest.mark.parametrize(
    "title",
    [
        "<b>x</b> https://example.net",
        "=?utf-8?q?x=0D=0ABcc:_b@example.org?=",
        "Żółć 論文 " * 9 + "x",
        "word " * 30 + "x",
    ],
)
def test_users_text_stays_text(title):
    letter = Letter("a@example.org", title, joined(title), [joined(title)], joined("Open"))
    sent = compose(letter, LINK, "peershare@example.org", "1", MONDAY_MORNING).as_bytes()
    mail = message_from_bytes(sent, policy=policy.default)
    assert sent.isascii()
    assert b"\n" not in sent.replace(b"\r\n", b"")
    assert (mail["Subject"], mail["Bcc"]) == (title, None)
    assert f"List-Unsubscribe: <{LINK}/stop>".encode() in sent
    assert re.search(r"https://\S+", text_of(mail))[0] == LINK
    assert title in text_of(mail)
    assert "<b>" not in text_of(mail, "html")


def findings(url, **others):
    values = {"smtp_url": url, "mail_from": "p@example.org", "public_url": "https://example.org"} | others
    return [f"{finding.verdict} {finding.text}" for finding in check_mail(Settings(**values))]


def test_doctor_checks_the_settings_and_the_connection(monkeypatch):
    assert findings(None, mail_from=None) == []
    with Mailbox() as mailbox:
        assert findings(mailbox.url, mail_from=None) == ["fault Mail also needs MAIL_FROM."]
        assert findings(mailbox.url)[0].startswith("ok")
        assert "not https" in findings(mailbox.url, public_url="http://example.org")[0]
        monkeypatch.setattr(smtp, "is_loopback", lambda host: False)
        assert "smtp_unsupported" in findings(mailbox.url)[0]  # since it offers no STARTTLS
    assert not mailbox.mails


def test_an_untrusted_certificate_is_refused():
    with self_signed_server() as url:
        assert "smtp_tls" in findings(url.replace("https", "smtps"))[0]


class UntrustedStartTls(StreamRequestHandler):
    def handle(self):
        for reply in (b"220 ready\r\n", b"250-hello\r\n250 STARTTLS\r\n"):
            self.wfile.write(reply)
            self.rfile.readline()
        self.wfile.write(b"220 go on\r\n")
        with suppress(OSError), self_signed_context().wrap_socket(self.request, server_side=True) as encrypted:
            while encrypted.recv(1024):
                encrypted.sendall(b"250 ok\r\n")


def test_an_untrusted_certificate_is_refused_after_starttls_too(monkeypatch):
    """Left to itself, smtplib accepts any."""
    monkeypatch.setattr(smtp, "is_loopback", lambda host: False)
    with Mailbox() as mailbox:
        mailbox.RequestHandlerClass = UntrustedStartTls
        assert "smtp_tls" in findings(mailbox.url)[0]


@pytest.mark.parametrize(
    "wrong",
    [
        {"url": "http://127.0.0.1"},
        {"url": "smtp://u:p/w@127.0.0.1"},
        {"url": None, "mail_from": "P, Inc <p@example.org>"},
    ],
)
def test_a_wrong_setting_is_refused(wrong):
    with pytest.raises(ValueError, match="it must look like"):
        findings(**wrong)
