"""Has Slack check a sample of each form and message. None is shown to anyone."""

import logging
from collections.abc import Iterator

from bot.cli.doctor.finding import Finding
from bot.sandbox import tour
from bot.sandbox.state import Json
from bot.slack import errors
from bot.slack.client import Client

_REFUSALS = errors.REFUSED_BLOCKS | {"invalid_view", "invalid_message", "invalid_arguments"}
_CURE = "Upgrade Peershare. If this is the latest release, report this line to its maintainers."


def check_views(client: Client) -> Iterator[Finding]:
    try:
        samples = _samples()
    except Exception as error:  # noqa: BLE001 - whatever it is, the other checks must go on
        cure = "Making them takes a writable temporary folder and a loopback port. `peershare demo` shows the cause."
        yield Finding("warning", f"Could not make the sample views for Slack to check ({type(error).__name__}).", cure)
        return
    accepted = 0
    for checked, sample in enumerate(samples):
        try:
            client.blocks_validate(**{"view": sample} if "type" in sample else {"blocks": sample["blocks"]})
            accepted += 1
        except errors.CALL_FAILURES as error:
            name, fields = errors.name_of(error), errors.fields_of(error)
            if name not in _REFUSALS or (name == "invalid_arguments" and not fields):
                text = f"Could not have Slack check {len(samples) - checked} of {len(samples)} sample views ({name})."
                if name == errors.UNTRUSTED:  # under OAuth, this can be the only call
                    yield Finding("fault", text, errors.CERTIFICATE_CURE)
                else:
                    yield Finding("warning", text, "Try again in a minute, or open each form once in Slack.")
                return
            yield _refused(sample, f"{name} at {', '.join(fields)}" if fields else name)
    if accepted == len(samples):
        yield Finding("ok", f"Slack accepts all {accepted} sample forms and messages.")


def _samples() -> list[Json]:
    logging.disable()  # what the sample bot logs is not about this installation
    try:
        return tour.samples()
    finally:
        logging.disable(logging.NOTSET)


def _refused(sample: Json, cause: str) -> Finding:
    if "type" not in sample:
        text = f"Slack refuses the message “{sample['text'][:60]}” ({cause}). A share table falls back to plain text."
        return Finding("warning", text, _CURE)
    view = f"the form “{sample['title']['text']}”" if "title" in sample else "the Home tab"
    return Finding("fault", f"Slack refuses {view} ({cause}).", _CURE)
