"""The environment variables. Their names are public."""

from contextlib import suppress
from typing import Self, TypeVar

from pydantic import Field, SecretStr, ValidationError, field_validator, model_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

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
    slack_bot_token: SecretStr
    slack_app_token: SecretStr | None = None
    slack_signing_secret: SecretStr | None = None
    slack_api_url: str = "https://slack.com/api/"
    host: str = "127.0.0.1"
    port: int = Field(3000, ge=0, le=65535)
    ballot_retention_days: int | None = Field(None, ge=0, le=36500)

    @field_validator("slack_api_url")
    @classmethod
    def _is_an_api_base(cls, url: str) -> str:
        if not (url.startswith(("http://", "https://")) and url.rstrip("/").endswith("/api")):
            raise ValueError("it must be a web address that ends in /api/")
        return url.rstrip("/") + "/"

    @model_validator(mode="after")
    def _can_receive(self) -> Self:
        if not (self.slack_app_token or self.slack_signing_secret):
            raise ValueError("Set SLACK_APP_TOKEN for Socket Mode, or SLACK_SIGNING_SECRET for HTTP.")
        return self


S = TypeVar("S", bound=DatabaseSettings)


def from_environment(kind: type[S]) -> S:
    try:
        return kind()
    except ValidationError as error:
        first = error.errors()[0]
        cause = first["msg"].removeprefix("Value error, ")
        if not first["loc"]:
            raise SettingsError(cause) from None
        name = str(first["loc"][0]).upper()
        if first["type"] == "missing":
            raise SettingsError(f"{name} is not set. Copy it from your Slack app's OAuth & Permissions page.") from None
        raise SettingsError(f"{name} is not valid: {cause[0].lower()}{cause[1:]}.") from None
