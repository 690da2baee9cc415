"""What the visitor can do. Each action returns what the page should show: a `note`, or a form's `errors`."""

import re
from contextlib import closing
from datetime import datetime, timedelta
from functools import cache
from typing import Annotated, Literal
from zoneinfo import available_timezones

from pydantic import BaseModel, Field, TypeAdapter

from bot.sandbox.errors import NotPossibleError
from bot.sandbox.page import colleagues
from bot.sandbox.page.channel import buttons_in
from bot.sandbox.page.screen import visible_messages
from bot.sandbox.page.team import SandboxTeam, Switch
from bot.sandbox.state import Json, PostedMessage
from bot.sandbox.users.person import CHECK_MARK, FakePerson, Surface
from bot.sandbox.workspace import FakeWorkspace
from storage import heartbeat
from storage.database import Database

_TYPED_NAME = re.compile(r"(?<![\w<])@(\w+)")
_MOST_NAMED = 8
_zones = cache(available_timezones)

Values = dict[str, str | int | list[str] | None]  # by block id


class Command(BaseModel):
    act: Literal["command"]
    place: Literal["channel", "dm"]
    text: str = Field(max_length=4000)
    zone: str = "UTC"

    def do(self, team: SandboxTeam, me: FakePerson) -> Json:
        workspace = team.workspace
        slash, words, *_ = [*self.text.split(maxsplit=1), "", ""]
        if slash.lower() != workspace.slash_command:
            raise NotPossibleError(f"The sandbox takes only commands. Try {workspace.slash_command} help.")
        if self.zone in _zones():  # so that "friday 17:00" means what the page then shows
            for person in team.people.values():
                workspace.users[person.user_id].tz = self.zone
        me.command(team.channel_id if self.place == "channel" else me.user_id, _with_mentions(workspace, words))
        return {}


class Click(BaseModel):
    """A button is known by its action and value, since its block gets a new id with each edit."""

    act: Literal["click"]
    source: str  # a message's ts, or a view's id
    action_id: str
    value: str | None = None

    def do(self, team: SandboxTeam, me: FakePerson) -> Json:
        with team.workspace.changing():
            surface = _surface(team, me, self.source)
            blocks = surface.blocks if isinstance(surface, PostedMessage) else surface["blocks"]
            request = me.prepare_use(surface, *self._button(blocks))
        me.send(request)
        return {}

    def _button(self, blocks: list[Json]) -> tuple[Json, Json]:
        for block, button in buttons_in(blocks, self.action_id):
            if button.get("value") == self.value:
                return block, button
        raise NotPossibleError("That button has gone.")


class Choose(BaseModel):
    """Sets a menu that is no input of a form."""

    act: Literal["choose"]
    source: str
    action_id: str
    value: str

    def do(self, team: SandboxTeam, me: FakePerson) -> Json:
        me.choose(_surface(team, me, self.source), self.action_id, self.value)
        return {}


class React(BaseModel):
    """Adds the reaction, or takes it back."""

    act: Literal["react"]
    source: str
    name: str

    def do(self, team: SandboxTeam, me: FakePerson) -> Json:
        message = _message(team, me, self.source)
        change = me.unreact if me.user_id in message.reactions.get(self.name, ()) else me.react
        change(message, self.name)
        if self.name == CHECK_MARK and change == me.unreact:
            team.approvals_taken_back.add((me, message.ts))
        return {}


class Fill(BaseModel):
    """Changes inputs of the open form. The bot hears at once of those that it asked to hear of."""

    act: Literal["fill"]
    values: Values

    def do(self, team: SandboxTeam, me: FakePerson) -> Json:
        team.played_by_hand.add(me)
        me.fill(self.values)
        return {}


class Submit(BaseModel):
    act: Literal["submit"]
    values: Values

    def do(self, team: SandboxTeam, me: FakePerson) -> Json:
        team.played_by_hand.add(me)
        return {"errors": me.submit_at_once(self.values)}


class Close(BaseModel):
    act: Literal["close"]

    def do(self, team: SandboxTeam, me: FakePerson) -> Json:
        me.close_modal()
        return {}


class OpenHome(BaseModel):
    act: Literal["home"]

    def do(self, team: SandboxTeam, me: FakePerson) -> Json:
        me.open_home()
        return {}


class LetOthers(BaseModel):
    act: Literal["answer", "approve"]

    def do(self, team: SandboxTeam, me: FakePerson) -> Json:
        script, deed = (
            (colleagues.answer, "Answered") if self.act == "answer" else (colleagues.approve, "Reacted with ✅")
        )
        names = script(team, me)
        who = f"{len(names)} colleagues" if len(names) > _MOST_NAMED else ", ".join(names)
        return {"note": f"{deed}: {who or 'no one'}."}


class SetSwitch(BaseModel):
    act: Literal["switch"]
    name: Switch
    on: bool

    def do(self, team: SandboxTeam, me: FakePerson) -> Json:
        team.set_switch(me, self.name, on=self.on)
        return {}


class Jump(BaseModel):
    act: Literal["deadline", "day"]

    def do(self, team: SandboxTeam, me: FakePerson) -> Json:
        harness, moment = team.harness, self._moment(team)
        # In a running bot, the lease on a task in progress would expire, and its message would go out twice.
        harness.stop_bot()
        harness.clock.advance_to(moment)
        with closing(Database(harness.settings.database_url)) as database, database.write() as session:
            heartbeat.lock(session).seen_at = harness.clock()  # or the bot would give the time back, as after an outage
        harness.start_bot()
        return {"note": "A day has passed." if self.act == "day" else "The deadline has passed."}

    def _moment(self, team: SandboxTeam) -> datetime:
        if self.act == "day":
            return team.harness.clock() + timedelta(days=1)
        if deadline := team.channel.next_deadline():
            return deadline + timedelta(seconds=1)  # a posted date has lost its fraction of a second
        raise NotPossibleError("The channel shows no deadline to jump to.")


VisitorAction = Command | Click | Choose | React | Fill | Submit | Close | OpenHome | LetOthers | SetSwitch | Jump
ACTIONS: TypeAdapter[VisitorAction] = TypeAdapter(Annotated[VisitorAction, Field(discriminator="act")])


def _with_mentions(workspace: FakeWorkspace, text: str) -> str:
    """Slack links the names that it knows, and leaves the rest as typed."""
    links = {user.handle: f"<@{user.id}|{user.handle}>" for user in workspace.users.values()}
    return _TYPED_NAME.sub(lambda typed: links.get(typed[1].lower(), typed[0]), text)


def _surface(team: SandboxTeam, me: FakePerson, source: str) -> Surface:
    views = (team.workspace.modal(me.user_id), team.workspace.home(me.user_id))
    return next((view for view in views if view and view["id"] == source), None) or _message(team, me, source)


def _message(team: SandboxTeam, me: FakePerson, ts: str) -> PostedMessage:
    workspace = team.workspace
    for conversation in (team.channel_id, workspace.conversation_id(me.user_id)):
        for parent in visible_messages(workspace, conversation, me):
            for message in (parent, *workspace.thread(parent)):
                if message.ts == ts:
                    return message
    raise NotPossibleError("That message has gone.")
