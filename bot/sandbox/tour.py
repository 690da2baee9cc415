"""Samples of what the bot shows, found by playing a round and trying every command and button along the way.

No view is named here, so a new one is found as soon as something leads to it.
"""

import sqlite3
from contextlib import ExitStack, closing, suppress
from copy import deepcopy
from dataclasses import dataclass
from datetime import timedelta
from functools import cache

from bot.sandbox.demo import COMMAND, OPINIONS
from bot.sandbox.errors import NotPossibleError
from bot.sandbox.harness import Harness
from bot.sandbox.state import Json, objects_in
from bot.sandbox.users.answering import answer_form, choices
from bot.sandbox.users.person import FakePerson, Surface, elements_on
from bot.slack.ids import Action, Form
from bot.slack.listeners.commands import SUBCOMMANDS

_LARGE_TEAM = 13  # its members pick whom to compare


@cache
def samples() -> list[Json]:
    """Views, and then messages. Of those that are built from the same kinds of parts, there is one."""
    with Harness(scheduled=False) as harness, ExitStack() as copies:
        _Tour(harness, copies).take()
        distinct = {_make_up(payload): payload for payload in harness.workspace.shown if payload["blocks"]}
    return sorted(distinct.values(), key=lambda payload: "type" not in payload)


def _make_up(payload: Json) -> tuple[object, ...]:
    parts = frozenset((node.get("type"), *sorted(node)) for node in objects_in(payload["blocks"]))
    return payload.get("callback_id"), str(payload.get("title")), parts


@dataclass(frozen=True)
class _Stage:
    """A moment to come back to, since a button can end the round."""

    database: sqlite3.Connection
    person: FakePerson
    surfaces: list[Surface]


class _Tour:
    def __init__(self, harness: Harness, copies: ExitStack) -> None:
        self._harness, self._workspace, self._copies = harness, harness.workspace, copies
        self._people = [harness.person(self._workspace.add_user(name)) for name in OPINIONS]
        self._me = self._people[0]
        self._channel = self._workspace.add_channel("team", [person.user_id for person in self._people])
        self._tried: set[str] = set()

    def take(self) -> None:
        stages = self._play()
        for stage in stages:
            for surface in stage.surfaces:
                self._press_buttons(surface, stage)
        for subcommand in SUBCOMMANDS:
            self._return_to(stages[0])
            self._me.command(self._channel, subcommand)
            self._explore_form()
        others = [self._workspace.add_user(f"Member {number}") for number in range(1, _LARGE_TEAM)]
        self._channel = self._workspace.add_channel("everyone", [self._me.user_id, *others])
        self._start()
        self._open_questions(self._me)

    def _play(self) -> list[_Stage]:
        self._start()
        organiser, objector, *_ = self._people
        stages = [self._stage(organiser)]
        for person, opinion in zip(self._people, OPINIONS.values(), strict=True):
            self._open_questions(person)
            answer_form(person, opinion)
        self._settle()
        table = self._workspace.messages(self._channel)[-1]
        objector.react(table, "x")
        stages += [self._stage(objector), self._stage(organiser)]
        objector.unreact(table, "x")
        for person in self._people:
            person.react(table)
        return [*stages, self._stage(organiser)]

    def _start(self) -> None:
        self._workspace.modals.clear()
        self._me.command(self._channel, COMMAND)
        if self._workspace.modal(self._me.user_id):
            self._me.submit_at_once()
        self._settle()

    def _open_questions(self, person: FakePerson) -> None:
        announcement = self._workspace.messages(self._channel)[0]
        button = next(pair for pair in elements_on(announcement) if pair[1]["action_id"] == Action.ANSWER)
        person.send(person.prepare_use(announcement, *button))

    def _stage(self, person: FakePerson) -> _Stage:
        workspace, me = self._workspace, person.user_id
        person.open_home()
        self._settle()
        messages = [*workspace.messages(self._channel), *workspace.messages(me), *workspace.ephemerals(me)]
        copy = self._copies.enter_context(closing(sqlite3.connect(":memory:")))
        with closing(self._connect()) as live:
            live.backup(copy)
        return _Stage(copy, person, deepcopy([*messages, *filter(None, [workspace.home(me)])]))

    def _return_to(self, stage: _Stage) -> None:
        self._me = stage.person
        self._workspace.modals.clear()
        with closing(self._connect()) as live:
            stage.database.backup(live)

    def _press_buttons(self, surface: Surface, stage: _Stage | None = None) -> None:
        for block, element in elements_on(surface):
            if element["type"] == "button" and self._is_new(f"{element['action_id']} {element['text']['text']}"):
                if stage:
                    self._return_to(stage)
                self._me.send(self._me.prepare_use(surface, block, element))
                self._explore_form()
                self._settle()

    def _explore_form(self) -> None:
        view = self._workspace.modal(self._me.user_id)
        if view and self._is_new(f"{view['callback_id']} {view['title']['text']}"):
            is_ballot = view["callback_id"] == Form.BALLOT
            with suppress(NotPossibleError):  # it has nothing to submit, or a field that this cannot fill
                self._me.submit_at_once(choices(self._me, OPINIONS["Alder"]) if is_ballot else {})
                self._explore_form()
            self._press_buttons(view)

    def _is_new(self, name: str) -> bool:
        is_new = name not in self._tried
        self._tried.add(name)
        return is_new

    def _settle(self) -> None:
        self._harness.run_for(timedelta(seconds=3))

    def _connect(self) -> sqlite3.Connection:
        return sqlite3.connect(str(self._harness.service.database.path))
