"""The WSGI application that answers personal links."""

import base64
import hashlib
import logging
from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from typing import Any

from flask import Flask, g
from jinja2 import StrictUndefined
from markupsafe import Markup
from werkzeug import Response
from werkzeug.exceptions import HTTPException

from bot.rounds import links
from bot.rounds.refusal import Mention, RefusalError
from bot.split.money import Pot
from bot.text import LANGUAGES, Percent, Text, answering, explanation, joined, pages, position, table
from bot.text.rounds import privacy
from bot.web import ballot_pages, home_page
from bot.web.visit import href, render
from storage.database import Database

logger = logging.getLogger(__name__)

_STYLE = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
_STYLE_HASH = base64.b64encode(hashlib.sha256(_STYLE.encode()).digest()).decode()
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": f"default-src 'none'; style-src 'sha256-{_STYLE_HASH}'; img-src data:; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "X-Robots-Tag": "noindex, nofollow",
}


def member_pages(database: Database, clock: Callable[[], datetime]) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config.update(DATABASE=database, CLOCK=clock)
    app.url_map.merge_slashes = False
    app.jinja_options = {"finalize": _drawn, "undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(style=Markup(_STYLE), href=href, LANGUAGES=LANGUAGES, words=pages, privacy=privacy)
    app.jinja_env.globals.update(answering=answering, explanation=explanation, standing=position, shares=table)
    for blueprint in (home_page.routes, ballot_pages.routes):
        app.register_blueprint(blueprint, url_prefix=f"{links.PATH}/<secret>")
    app.register_error_handler(RefusalError, home_page.refused)

    @app.url_value_preprocessor
    def take_secret(_endpoint: str | None, values: dict[str, Any] | None) -> None:
        g.secret = values.pop("secret") if values else ""

    @app.errorhandler(Exception)  # Flask's own would log the path, which is the secret
    def failed(error: Exception) -> Response:
        if isinstance(error, HTTPException) and error.code in (404, 405):
            return render("notice.html", 404, text=pages.NO_SUCH_LINK)
        if isinstance(error, HTTPException):
            return render("notice.html", error.code or 400, text=pages.FAULT)
        logger.error("Fault in a member's page", exc_info=error)
        return render("notice.html", 503, text=pages.FAULT)

    @app.after_request
    def keep_private(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    return app


def _drawn(value: object) -> object:
    """Sentences and figures are written for the reader. Jinja escapes all else."""
    if isinstance(value, Text | Percent | Pot | Mention):
        return Markup(joined(value).html())
    return "" if value is None else value
