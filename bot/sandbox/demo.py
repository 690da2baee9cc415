"""One round of five members, played from its start to its declaration."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from bot.sandbox.harness import Harness
from bot.sandbox.state import PostedMessage
from bot.sandbox.users.answering import Opinion, answer_form, choices
from bot.sandbox.users.person import FakePerson
from bot.sandbox.users.visible_text import plain_text
from bot.sandbox.workspace import FakeWorkspace

COMMAND = "start Q4 bonus pot:1000EUR deadline:3d"
OPINIONS: dict[str, Opinion] = {
    "Alder": {"Alder": 3, "Birch": 3, "Cedar": 2, "Elm": 1.5, "Fir": 1},
    "Birch": {"Alder": 4, "Birch": 3, "Cedar": 2, "Elm": 2, "Fir": 1},
    "Cedar": {"Alder": 3, "Birch": 2, "Cedar": 2, "Elm": 1.5, "Fir": 1.5},
    "Elm": {"Alder": 3, "Birch": 2, "Cedar": 2, "Elm": 2, "Fir": None},
    "Fir": {"Alder": 3, "Birch": 3, "Cedar": 1.5, "Elm": 1.5, "Fir": 1.5},
}


def play(declaration: Path) -> Iterator[tuple[str, str]]:
    """Each scene, as a caption and what is on the screen. The PDF that ends it is saved as `declaration`."""
    with Harness() as harness:
        workspace = harness.workspace
        read = partial(plain_text, workspace)
        people = {name: harness.person(workspace.add_user(name)) for name in OPINIONS}
        channel = workspace.add_channel("team", [person.user_id for person in people.values()])
        alder = people["Alder"]

        alder.command(channel, COMMAND)
        yield f"Alder types /peershare {COMMAND} in #team", read(_message(workspace, channel, "have answered"))
        yield "Each member gets a DM", read(_message(workspace, alder.user_id, "Q4 bonus"))
        _open_form(alder)
        alder.fill(choices(alder, OPINIONS["Alder"]))
        yield "Alder fills in the form", read(workspace.modal(alder.user_id) or {})
        alder.submit()
        yield "Only Alder sees this", read(workspace.modal(alder.user_id) or {})

        for name, person in people.items():
            if person is not alder:
                _open_form(person)
                answer_form(person, OPINIONS[name])
        table = _message(workspace, channel, "Still to approve")
        yield "The others answer, and #team gets the table", read(table)

        for person in people.values():
            person.react(table)
        yield "Everyone reacts with ✅", read(_message(workspace, channel, "is final"))
        yield "Each member gets their share by DM", read(_message(workspace, alder.user_id, "Your share is"))

        alder.click(_message(workspace, channel, "is final"), "Declaration (PDF)")
        file = workspace.wait_for(lambda: next(iter(workspace.files), None), 60)
        declaration.write_bytes(file.content)
        yield "Alder presses Declaration (PDF), and gets the page that all sign", file.name


def _open_form(person: FakePerson) -> None:
    person.click(_message(person.workspace, person.user_id, "Compare colleagues"), "Compare colleagues")


def _message(workspace: FakeWorkspace, conversation: str, words: str) -> PostedMessage:
    return workspace.wait_for(
        lambda: next((m for m in workspace.messages(conversation) if words in plain_text(workspace, m)), None), 60
    )
