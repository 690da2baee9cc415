"""What someone who adds the app sees in their browser."""

from enum import Enum
from html import escape

from bot.text import plural, say

INSTALL_LINK = "install"  # relative to the redirect's path, so that it works under a proxy's prefix
_STYLE = (
    ":root{color-scheme:light dark}"
    "body{font:1.05rem/1.55 system-ui,sans-serif;max-width:34rem;margin:12vh auto;padding:0 1.2rem}"
    "h1{line-height:1.2}"
    "a{display:inline-block;padding:.6rem 1.3rem;border-radius:.4rem;background:#4a154b;color:#fff;"
    "font-weight:600;text-decoration:none}"
)


class Failure(Enum):
    DENIED = 200, "Peershare was not added", "You cancelled, so it has no access to your workspace."
    EXPIRED = 400, "This link has expired", "An install must be finished within 10 minutes. Nothing was changed."
    REPLAYED = (
        400,
        "This link was already used",
        "Each link works once. If Peershare has sent you a message in Slack, it is installed.",
    )
    BROWSER = (
        400,
        "This install began in another browser",
        "Nothing was changed. Start and finish it in one browser, with cookies allowed, at an https address.",
    )
    REFUSED = (
        400,
        "Slack did not confirm the install",
        "Nothing was changed. If it happens again, tell whoever runs this Peershare.",
    )
    UNAVAILABLE = 503, "The install did not finish", "The fault is on our side. Please try again in a minute."

    def __init__(self, status: int, title: str, explanation: str) -> None:
        self.status, self.title, self.explanation = status, title, explanation


def invitation(consent_url: str, days_kept: int) -> str:
    deletion = plural(
        "If you remove it, all your data here is deleted after {count} day.",
        "If you remove it, all your data here is deleted after {count} days.",
        count=days_kept,
    )
    return _page(
        "Add Peershare to Slack",
        "Peershare splits a bonus, a prize or credit within a team, with no boss deciding. Everyone privately compares "
        "their colleagues, and the team approves the resulting shares.",
        "It sees names, who is in a channel, reactions and, if you allow it, e-mail addresses. "
        "It cannot read your channels’ history.",
        "Whoever runs this server can see your rounds, pots and shares. Answers are stored encrypted, but the host "
        "holds the key and could read them too, so choose a host with no stake in the result.",
        str(deletion),
        link=("Add to Slack", consent_url),
    )


def installed(workspace_name: str, *, is_organisation: bool) -> str:
    next_step = say("First add it to the workspaces that need it, under Integrations in your organisation's settings.")
    return _page(
        f"Peershare is installed in {workspace_name}",
        *([str(next_step)] if is_organisation else []),
        "To start a round, go to your team's channel in Slack and type /invite @Peershare, then /peershare.",
    )


def failed(failure: Failure) -> str:
    return _page(failure.title, failure.explanation, link=("Start again", INSTALL_LINK))


def _page(title: str, *paragraphs: str, link: tuple[str, str] | None = None) -> str:
    body = [f"<h1>{escape(title)}</h1>", *(f"<p>{escape(text, quote=False)}</p>" for text in paragraphs)]
    if link:
        body.append(f'<p><a href="{escape(link[1])}">{link[0]}</a></p>')
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width,initial-scale=1">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style><main>{''.join(body)}</main></html>\n"
    )
