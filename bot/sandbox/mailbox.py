"""A mail server on loopback that keeps all that it is sent, and passes nothing on."""

import re
import threading
from email import message_from_bytes, policy
from email.message import EmailMessage
from socketserver import StreamRequestHandler, ThreadingTCPServer
from typing import Any, Self

from pydantic import SecretStr

from bot.sandbox.api.server import LOOPBACK


class Mailbox(ThreadingTCPServer):
    """Runs for the length of a `with` block."""

    daemon_threads = True

    def __init__(self) -> None:
        super().__init__((LOOPBACK, 0), _Conversation)
        self.url = f"smtp://{LOOPBACK}:{self.server_address[1]}"
        self.mails: list[EmailMessage] = []
        self.refusals: dict[str, str] = {}  # the reply to an address, such as "550 no such user"

    def __enter__(self) -> Self:
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_exception: object) -> None:
        self.shutdown()
        self.server_close()

    @property
    def settings(self) -> dict[str, Any]:
        """With `public_url`, all that the bot needs to send mail here."""
        return {"smtp_url": SecretStr(self.url), "mail_from": "Peershare <peershare@example.org>"}

    def to(self, address: str) -> list[EmailMessage]:
        return [mail for mail in list(self.mails) if mail["To"] == address]

    def link_for(self, address: str) -> str | None:
        """The personal link in their newest mail."""
        found = [re.search(r"https?://\S+", text_of(mail)) for mail in self.to(address)[-1:]]
        return found[0][0] if found and found[0] else None


def text_of(mail: EmailMessage, form: str = "plain") -> str:
    body = mail.get_body((form,))
    return str(body.get_content()).replace("\r\n", "\n") if isinstance(body, EmailMessage) else ""


class _Conversation(StreamRequestHandler):
    server: Mailbox

    def handle(self) -> None:
        self.wfile.write(b"220 ready\r\n")
        for line in self.rfile:
            self.wfile.write(f"{self._reply(line.decode(errors='replace'))}\r\n".encode())

    def _reply(self, command: str) -> str:
        match command[:4].upper():
            case "RCPT":
                return self.server.refusals.get(command.partition("<")[2].partition(">")[0], "250 ok")
            case "DATA":
                self.wfile.write(b"354 go on\r\n")
                lines = iter(lambda: self.rfile.readline() or b".\r\n", b".\r\n")
                content = b"".join(line.removeprefix(b".") for line in lines)
                self.server.mails.append(message_from_bytes(content, EmailMessage, policy=policy.default))
            case "QUIT":
                return "221 bye"
        return "250 ok"
