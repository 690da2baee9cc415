"""Checks the environment variables."""

from pydantic import ValidationError

from bot.cli.doctor.finding import Finding
from bot.runtime.settings import Settings, describe

_CURES = {
    "slack_api_url": "Unset it to use Slack itself. Until then, the tokens go unchecked.",
    "port": "Use a number up to 65535, or unset it.",
    "ballot_retention_days": "Use a whole number of days, or unset it to keep ballots.",
    "uninstall_retention_days": "Use a whole number of days, or unset it for 14.",
    "secret_key": "If the database is already encrypted, only its own key will do.",
}


def read_settings() -> tuple[Settings, dict[str, Finding]]:
    """The faults, by setting. Each invalid one gives way to its default, so that the rest can still be checked."""
    faults: dict[str, Finding] = {}
    try:
        Settings()
    except ValidationError as invalid:
        for error in invalid.errors():
            name = str(error["loc"][0])
            faults[name] = Finding("fault", describe(error), _CURES.get(name, "Correct it, or unset it."))
    settings = Settings(**{name: Settings.model_fields[name].default for name in faults})
    for name, (fault, cure) in settings.missing().items():
        faults.setdefault(name, Finding("fault", fault, cure))
    return settings, faults


def check_public_url(settings: Settings) -> list[Finding]:
    if not settings.uses_oauth or settings.public_url:
        return []
    text = "PUBLIC_URL is not set, so an install returns to the first redirect address in the Slack app."
    return [Finding("warning", text, "Set it to the address that you gave `peershare manifest --url`.")]


def describe_mode(settings: Settings) -> Finding:
    served = "any workspace, by OAuth" if settings.uses_oauth else "one workspace"
    mode = "Socket Mode" if settings.slack_app_token else "HTTP"
    secrets = [("SLACK_SIGNING_SECRET", not settings.slack_app_token), ("SLACK_CLIENT_SECRET", settings.uses_oauth)]
    unproved = " and ".join(name for name, is_used in secrets if is_used)
    caveat = f" Only real use can prove {unproved}." if unproved else ""
    return Finding("ok", f"The settings are valid, for {served}, over {mode}.{caveat}")
