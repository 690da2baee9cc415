"""The mailbox of the person who has no Slack."""

import re

from jinja2 import Environment

from bot.rounds import links
from bot.rounds.position import position_of
from bot.sandbox.harness import Harness
from bot.sandbox.mailbox import text_of
from bot.sandbox.page.people import ADDRESS, BY_MAIL, SMALL_TEAM
from storage import queries

START_WITH_ADDRESS = f"start Paper @{' @'.join(SMALL_TEAM[:3])} {ADDRESS}"

_LINK = re.compile(rf"http://\S+?({links.PATH}/[\w/]+)")
_INBOX = Environment(autoescape=True).from_string(
    """<!doctype html><html lang="en"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{{ name }}’s mailbox</title><link rel="icon" href="icon.svg"><link rel="stylesheet" href="frame.css">
<body class="inbox"><main><h1>{{ name }}’s mailbox</h1><p>Newest first. <a href="mail">Check for mail</a></p>
{% for mail, parts in mails %}<article><h2>{{ mail["Subject"] }}</h2><p>To: {{ mail["To"] }}</p><p>
{%- for part in parts %}{% if loop.index is even %}<a href="{{ part }}">{{ part }}</a>{% else %}{{ part }}{% endif %}
{%- endfor %}</p></article>
{% else %}<p>No mail yet. {{ name }} has no Slack, so name them by address: <code>/peershare {{ start }}</code></p>
{% endfor %}</main></body></html>"""
)


def inbox(harness: Harness) -> str:
    """It holds the mail to any address. A link leads to the sandbox's own server, at whatever port that is reached."""
    mails = [(mail, _LINK.split(text_of(mail))) for mail in (harness.mailbox.mails[::-1] if harness.mailbox else ())]
    return _INBOX.render(name=BY_MAIL, start=START_WITH_ADDRESS, mails=mails)


def is_awaited(harness: Harness) -> bool:
    """No scripted colleague plays them."""
    if not (harness.mailbox and harness.mailbox.mails):
        return False
    with harness.service.database.read() as session:
        members = (member for round_ in queries.all_rounds(session) for member in round_.members if member.address)
        return any(position_of(member.round, member.user).is_awaited for member in members)
