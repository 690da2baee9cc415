"""Someone who presses "Add to Slack". Their browser visits the bot alone, and Slack's consent page is played here."""

import html
import re
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPMessage
from urllib.parse import parse_qsl, urlencode, urlsplit

from bot.sandbox.errors import NotPossibleError
from bot.sandbox.users.transport import ACK_TIMEOUT
from tests.support.strict_slack.workspace import StrictWorkspace

_CONSENT_LINK = re.compile(r"""[^"'\s]*/oauth/v2/authorize\?[^"'\s]*""")


@dataclass(frozen=True)
class Page:
    status: int
    headers: HTTPMessage
    text: str


class Installer:
    def __init__(self, workspace: StrictWorkspace, bot_url: str, user_id: str) -> None:
        self._workspace, self._bot_url, self._user_id = workspace, bot_url, user_id
        self.cookie = ""
        self.asked: dict[str, str] = {}  # the query of the link to Slack's consent page

    def install(self) -> Page:
        self.begin()
        return self.visit(self.allow())

    def begin(self) -> Page:
        """Open the install page, and read its link to Slack."""
        page = self.visit("/slack/install")
        link = _CONSENT_LINK.search(page.headers.get("Location") or html.unescape(page.text))
        if link is None:
            raise NotPossibleError(f"The install page ({page.status}) has no link to Slack.")
        self.asked = dict(parse_qsl(urlsplit(link[0]).query))
        if self.asked.get("client_id") != self._workspace.app.client_id:
            raise NotPossibleError("The install page links to another app.")
        return page

    def allow(self) -> str:
        """The path to which Slack sends the browser back. `visit` it once, twice or late."""
        scopes = frozenset(self.asked["scope"].split(","))
        code = self._workspace.app.grant(self._workspace, self._user_id, scopes, self.asked.get("redirect_uri"))
        return self._way_back(code=code)

    def deny(self) -> str:
        return self._way_back(error="access_denied")

    def visit(self, path: str) -> Page:
        with closing(HTTPConnection(urlsplit(self._bot_url).netloc, timeout=ACK_TIMEOUT)) as connection:
            connection.request("GET", path, headers={"Cookie": self.cookie} if self.cookie else {})
            response = connection.getresponse()
            if cookie := response.headers.get("Set-Cookie"):
                self.cookie = cookie.partition(";")[0]
            return Page(response.status, response.headers, response.read().decode())

    def _way_back(self, **outcome: str) -> str:
        return "/slack/oauth_redirect?" + urlencode({**outcome, "state": self.asked.get("state", "")})
