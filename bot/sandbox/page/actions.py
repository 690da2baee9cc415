"""What the visitor can do. Each act returns what the page should show: a `note`, or a form's `errors`."""

import re
from datetime import datetime, timedelta
from functools import cache
from typing import Annotated, Literal
from zoneinfo import available_timezones

from pydantic import BaseModel, Field, TypeAdapter

from bot.sandbox.errors import NotPossibleError
from bot.sandbox.page import colleagues
from bot.sandbox.page.team import Office, buttons_in
from bot.sandbox.page.screen import visible_messages
from bot.sandbox.state import Json, Message
from bot.sandbox.users.person import Person
from bot.sandbox.workspace import Workspace

_TYPED_NAME = re.compile(r"(?<![\w<])@(\w+)")
_zones = cache(available_timezones)


class Command(BaseModel):
    act: Literal["command"]
    place: Literal["channel", "dm"]
    text: str = Field(max_length=4000)
    zone: str = "UTC"

    def do(self, office: Office, me: Person) -> Json:
        workspace = office.workspace
        slash, words, *_ = [*self.text.split(maxsplit=1), "", ""]
        if slash.lower() != workspace.slash_command:
            raise NotPossibleError(f"The sandbox takes only commands. Try {workspace.slash_command} help.")
        if self.zone in _zones():  # so that "friday 17:00" means what the page then shows
            for person in office.people.values():
                workspace.users[person.user_id].tz = self.zone
        me.command(office.channel if self.place == "channel" else me.user_id, _with_mentions(workspace, words))
        return {}


class Click(BaseModel):
    """A button is known by its action and value, since its block gets a new id with each edit."""

    act: Literal["click"]
    source: str  # a message's ts, or a view's id
    action_id: str
    value: str | None = None

    def do(self, office: Office, me: Person) -> Json:
        workspace, user = office.workspace, office.workspace.users[me.user_id]
        with workspace.changing():
            views = (workspace.modal(user.id), workspace.home(user.id))
            if view := next((view for view in views if view and view["id"] == self.source), None):
                request = me.prepare_use(view, *self._button(view["blocks"]))
            else:
                message = _message(office, me, self.source)
                request = me.prepare_use(message, *self._button(message.blocks))
        me.send(request)
        return {}

    def _button(self, blocks: list[Json]) -> tuple[Json, Json]:
        for block, button in buttons_in(blocks, self.action_id):
            if button.get("value") == self.value:
                return block, button
        raise NotPossibleError("That button has gone.")


class React(BaseModel):
    """Adds the reaction, or takes it back."""

    act: Literal["react"]
    source: str
    name: str

    def do(self, office: Office, me: Person) -> Json:
        message = _message(office, me, self.source)
        change = me.unreact if me.user_id in message.reactions.get(self.name, ()) else me.react
        change(message, self.name)
        return {}


class Submit(BaseModel):
    act: Literal["submit"]
    values: dict[str, str | int | list[str] | None]

    def do(self, office: Office, me: Person) -> Json:
        office.played_by_hand.add(me)
        return {"errors": me.submit(self.values)}


class Close(BaseModel):
    act: Literal["close"]

    def do(self, office: Office, me: Person) -> Json:
        me.close_modal()
        return {}


class OpenHome(BaseModel):
    act: Literal["home"]

    def do(self, office: Office, me: Person) -> Json:
        me.open_home()
        return {}


class LetOthers(BaseModel):
    act: Literal["answer", "approve"]

    def do(self, office: Office, me: Person) -> Json:
        script, deed = (
            (colleagues.answer, "Answered") if self.act == "answer" else (colleagues.approve, "Reacted with ✅")
        )
        return {"note": f"{deed}: {', '.join(script(office, me)) or 'no one'}."}


class Promote(BaseModel):
    act: Literal["promote"]
    on: bool

    def do(self, office: Office, me: Person) -> Json:
        office.has_self_promoter = self.on
        return {}


class Jump(BaseModel):
    act: Literal["deadline", "day"]

    def do(self, office: Office, me: Person) -> Json:
        harness, moment = office.harness, self._moment(office)
        # A running bot would find its hold on a message in mid-delivery expired, and send it twice.
        harness.stop_bot()
        harness.clock.advance_to(moment)
        harness.start_bot()
        return {"note": "A day has passed." if self.act == "day" else "The deadline has passed."}

    def _moment(self, office: Office) -> datetime:
        if self.act == "day":
            return office.harness.clock() + timedelta(days=1)
        if deadline := office.next_deadline():
            return deadline + timedelta(seconds=1)  # a posted date has lost its fraction of a second
        raise NotPossibleError("The channel shows no deadline to jump to.")


Act = Command | Click | React | Submit | Close | OpenHome | LetOthers | Promote | Jump
ACTS: TypeAdapter[Act] = TypeAdapter(Annotated[Act, Field(discriminator="act")])


def _with_mentions(workspace: Workspace, text: str) -> str:
    """Slack links the names that it knows, and leaves the rest as typed."""
    links = {user.handle: f"<@{user.id}|{user.handle}>" for user in workspace.users.values()}
    return _TYPED_NAME.sub(lambda typed: links.get(typed[1].lower(), typed[0]), text)


def _message(office: Office, me: Person, ts: str) -> Message:
    workspace = office.workspace
    for conversation in (office.channel, workspace.conversation_id(me.user_id)):
        for parent in visible_messages(workspace, conversation, me):
            for message in (parent, *workspace.thread(parent)):
                if message.ts == ts:
                    return message
    raise NotPossibleError("That message has gone.")
