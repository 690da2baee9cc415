"""A letter as a mail, in plain text and in HTML that loads nothing."""

import html
from datetime import datetime
from email import policy
from email.header import Header
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import format_datetime, parseaddr

from bot.mail.letters import Letter
from bot.rounds.refusal import one_line
from bot.text import Link, Text, current_reader, joined, pages

# Headers that are set raw stay as they are. Refolding would decode what users typed, and break a long link.
_POLICY = policy.SMTP.clone(cte_type="7bit", refold_source="none")
_BODY = "max-width:36em;margin:auto;padding:1em;font:16px/1.5 system-ui,sans-serif"
_BUTTON = "display:inline-block;padding:.6em 1.2em;border-radius:6px;background:#1f5f4a;color:#fff;text-decoration:none"


def compose(letter: Letter, link: str | None, sender: str, id_: str, now: datetime) -> EmailMessage:
    mail, (name, address) = EmailMessage(_POLICY), parseaddr(sender)
    mail["From"], mail["To"] = Address(name or "Peershare", addr_spec=address), letter.address
    subject = one_line(str(letter.subject), 200)
    charset = "us-ascii" if subject.isascii() and "=?" not in subject else "utf-8"
    mail.set_raw("Subject", Header(subject, charset, header_name="Subject").encode())
    mail["Date"] = format_datetime(now)
    mail.set_raw("Message-ID", f"<{id_}@{address.rpartition('@')[2]}>")
    mail["Auto-Submitted"], mail["X-Auto-Response-Suppress"] = "auto-generated", "All"
    stop = Link(f"{link}/stop", pages.STOP_MAIL) if link else None
    if stop:
        mail.set_raw("List-Unsubscribe", f"<{stop.url}>")
        mail["List-Unsubscribe-Post"] = "List-Unsubscribe=One-Click"
    mail.set_content(_plain(letter, link, stop), cte="quoted-printable")
    mail.add_alternative(_html(letter, link, stop), subtype="html", cte="quoted-printable")
    mail["Content-Language"] = current_reader().language
    return mail


def _plain(letter: Letter, link: str | None, stop: Link | None) -> str:
    """The personal link comes before all that users typed, which may hold links too."""
    rows = [joined(row.member, joined(row.percent, row.amount, by="  "), by=": ") for row in letter.rows]
    parts = [
        link and f"{letter.link_label}:\n{link}",
        letter.title,
        *letter.paragraphs,
        "\n".join(map(str, rows)),
        "\n".join(map(str, letter.small_print)),
        stop and f"-- \n{pages.KEEP_IT}\n{stop.label}: {stop.url}",
    ]
    return "\n\n".join(map(str, filter(None, parts)))


def _html(letter: Letter, link: str | None, stop: Link | None) -> str:
    rows = "".join(
        f"<tr><td>{joined(row.member).html()}</td>"
        + "".join(f'<td align="right">{joined(figure).html()}</td>' for figure in (row.percent, row.amount) if figure)
        + "</tr>"
        for row in letter.rows
    )
    parts = [
        f'<!doctype html><html lang="{current_reader().language}"><body><div style="{_BODY}">',
        f'<h1 style="font-size:1.3em">{html.escape(letter.title)}</h1>',
        *(f"<p>{_markup(text)}</p>" for text in letter.paragraphs),
        link and f'<p><a href="{html.escape(link)}" style="{_BUTTON}">{joined(letter.link_label).html()}</a></p>',
        rows and f'<table cellpadding="6">{rows}</table>',
        f"<p><small>{'<br>'.join(map(_markup, letter.small_print))}</small></p>",
        f"<hr><p><small>{joined(pages.KEEP_IT, stop).html()}</small></p>" if stop else None,
        "</div></body></html>",
    ]
    return "\n".join(filter(None, parts))


def _markup(text: Text) -> str:
    return text.html().replace("\n", "<br>")
