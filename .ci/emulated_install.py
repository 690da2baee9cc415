"""Add to Slack, as a browser would go through it: the bot's page, the emulator's consent page, and back."""

import html
import re
from urllib.parse import urlencode, urljoin
from urllib.request import Request, urlopen

from bot.slack.manifest import INSTALL_PATH, REDIRECT_PATH


def install(bot_url: str, user: str) -> None:
    with urlopen(bot_url + INSTALL_PATH) as page:
        cookie = page.headers["Set-Cookie"].partition(";")[0]  # by hand, since a cookie jar keeps it for https
        [consent_url] = map(html.unescape, re.findall(r'href="([^"]+)"', page.read().decode()))
    with urlopen(consent_url) as page:
        inputs = re.findall(r'name="(\w+)" value="([^"]*)"', page.read().decode())
    fields = {name: html.unescape(value) for name, value in inputs}
    # Slack takes this address from the app's manifest. The emulator wants it from the browser.
    form = urlencode(fields | {"user_id": user, "redirect_uri": bot_url + REDIRECT_PATH}).encode()
    with urlopen(Request(urljoin(consent_url, "authorize/callback"), form, {"Cookie": cookie})) as page:
        if "is installed" not in (text := page.read().decode()):
            raise LookupError(f"The install ended on this page: {text}")
