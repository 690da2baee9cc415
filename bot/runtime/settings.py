"""The environment variables. Their names are public."""

import re
from contextlib import suppress
from email.utils import parseaddr
from typing import TypeVar
from urllib.parse import unquote, urlsplit

from pydantic import Field, SecretStr, ValidationError, field_validator
from pydantic_core import ErrorDetails
from pydantic_settings import BaseSettings, SettingsConfigDict

from bot.mail.smtp import MailSettings
from storage.encryption import Keys

MAKE_KEY = "make one with `openssl rand -base64 32`"


class SettingsError(Exception):
    """One line that names the variable and the cure, and never a value."""


class DatabaseSettings(BaseSettings):
    model_config = SettingsConfigDict(env_ignore_empty=True, str_strip_whitespace=True, hide_input_in_errors=True)

    database_url: str = Field("sqlite:///peershare.db", repr=False)
    secret_key: SecretStr | None = None

    @property
    def keys(self) -> Keys:
        return Keys(self.secret_key.get_secret_value() if self.secret_key else "")

    @field_validator("secret_key")
    @classmethod
    def _holds_keys(cls, secret_key: SecretStr | None) -> SecretStr | None:
        with suppress(ValueError):
            if secret_key is None or Keys(secret_key.get_secret_value()).newest_id:
                return secret_key
        raise ValueError(f"it must be a Fernet key, or several with commas between them; {MAKE_KEY}")


class Settings(DatabaseSettings):
    slack_bot_token: SecretStr | None = None
    slack_client_id: str | None = None
    slack_client_secret: SecretStr | None = None
    slack_app_token: SecretStr | None = None
    slack_signing_secret: SecretStr | None = None
    slack_api_url: str = "https://slack.com/api/"
    host: str = "127.0.0.1"
    port: int = Field(3000, ge=0, le=65535)
    ballot_retention_days: int | None = Field(None, ge=0, le=36500)
    uninstall_retention_days: int = Field(14, ge=0, le=36500)
    public_url: str | None = None
    smtp_url: SecretStr | None = None
    mail_from: str | None = None

    @field_validator("smtp_url")
    @classmethod
    def _is_a_mail_server(cls, url: SecretStr | None) -> SecretStr | None:
        with suppress(ValueError):
            parts = urlsplit(url.get_secret_value() if url else "")
            is_bare = (
                parts.path in ("", "/") and not (parts.query or parts.fragment) and unquote(parts.netloc).isascii()
            )
            if url is None or (parts.scheme in ("smtp", "smtps") and parts.hostname and parts.port != 0 and is_bare):
                return url
        raise ValueError("it must look like smtp://user:password@host:587 or smtps://…, with signs percent-encoded")

    @field_validator("mail_from")
    @classmethod
    def _is_a_sender(cls, sender: str | None) -> str | None:
        address = parseaddr(sender or "")[1]
        if sender and not (sender.isprintable() and re.fullmatch(r"[\w+=-]+(\.[\w+=-]+)*@[\w.-]+", address, re.ASCII)):
            raise ValueError("it must look like Peershare <peershare@example.com>")
        return sender

    @field_validator("public_url")
    @classmethod
    def _is_a_web_address(cls, url: str | None) -> str | None:
        if url and not re.fullmatch(r"https?://[\w.-]+(:\d+)?(/[\w.~%-]+)*/?", url, re.ASCII):
            raise ValueError("it must look like https://peershare.example.com")
        return url and url.rstrip("/")

    @field_validator("slack_api_url")
    @classmethod
    def _is_an_api_base(cls, url: str) -> str:
        if not (url.startswith(("http://", "https://")) and url.rstrip("/").endswith("/api")):
            raise ValueError("it must be a web address that ends in /api/")
        return url.rstrip("/") + "/"

    @property
    def uses_oauth(self) -> bool:
        return not self.slack_bot_token and bool(self.slack_client_id or self.slack_client_secret)

    @property
    def missing_for_mail(self) -> list[str]:
        """Only a round with someone outside Slack needs these."""
        return [name.upper() for name in ("smtp_url", "mail_from", "public_url") if not getattr(self, name)]

    @property
    def mail(self) -> MailSettings | None:
        if self.smtp_url and self.mail_from and self.public_url:
            return MailSettings(self.smtp_url.get_secret_value(), self.mail_from, self.public_url)
        return None

    def missing(self) -> dict[str, tuple[str, str]]:
        """For each setting that is needed and not set, the fault and its cure."""
        needed = {}
        if self.uses_oauth:
            credentials = "Copy it from your Slack app's Basic Information page."
            needed["slack_client_id"] = "SLACK_CLIENT_ID is not set.", credentials
            needed["slack_client_secret"] = "SLACK_CLIENT_SECRET is not set.", credentials
            needed["secret_key"] = (
                "SECRET_KEY is not set.",
                f"OAuth needs it. If the database has no key yet, {MAKE_KEY}.",
            )
        else:
            needed["slack_bot_token"] = (
                "SLACK_BOT_TOKEN is not set.",
                "Copy it from your Slack app's OAuth & Permissions page, "
                "or set SLACK_CLIENT_ID and SLACK_CLIENT_SECRET to serve many workspaces.",
            )
        if not self.slack_app_token:
            needed["slack_signing_secret"] = (
                "The bot has no way to hear from Slack.",
                "Set SLACK_APP_TOKEN for Socket Mode, or SLACK_SIGNING_SECRET for HTTP.",
            )
        return {name: words for name, words in needed.items() if not getattr(self, name)}


S = TypeVar("S", bound=DatabaseSettings)


def from_environment(kind: type[S]) -> S:
    try:
        settings = kind()
    except ValidationError as error:
        raise SettingsError(describe(error.errors()[0])) from None
    if isinstance(settings, Settings) and (missing := settings.missing()):
        raise SettingsError(" ".join(next(iter(missing.values()))))
    return settings


def slack_access() -> tuple[str | None, str]:
    """The bot's token and the API's address, for a command that only asks Slack something, and can do without."""
    try:
        settings = Settings()
    except ValidationError as error:
        raise SettingsError(describe(error.errors()[0])) from None
    return settings.slack_bot_token.get_secret_value() if settings.slack_bot_token else None, settings.slack_api_url


def describe(error: ErrorDetails) -> str:
    cause = error["msg"].removeprefix("Value error, ")
    return f"{str(error['loc'][0]).upper()} is not valid: {cause[0].lower()}{cause[1:]}."
