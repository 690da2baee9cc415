"""The stand-in's errors."""


class SlackError(Exception):
    """What Slack answers with `ok: false`, by its documented name."""

    def __init__(self, error: str, **details: object) -> None:
        super().__init__(error)
        self.error = error
        self.details = details


class MalformedError(SlackError):
    """A payload that Slack would refuse in any workspace, at any time."""

    def __init__(self, error: str, *problems: str) -> None:
        super().__init__(error, response_metadata={"messages": [f"[ERROR] {problem}" for problem in problems]})
        self.problems = list(problems)

    def __str__(self) -> str:
        return f"{self.error}: {'; '.join(self.problems)}"


class NotPossibleError(Exception):
    """Slack's own client would not let a person do this."""


class DeliveryError(Exception):
    """The bot did not acknowledge a request. `status` is its HTTP status, if it gave one."""

    def __init__(self, cause: str, status: int | None = None) -> None:
        super().__init__(cause)
        self.status = status
