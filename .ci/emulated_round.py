"""A whole round in the emulator. It has no commands or interactions, so those reach the bot as signed requests."""

import json
from unittest.mock import patch

from calls import Calls
from emulated_install import install
from emulator import BOT_TOKEN, BOT_USER, token_of
from slack_sdk import WebClient

from bot.runtime.service import Service
from bot.sandbox import inputs
from bot.sandbox.clock import Clock
from bot.sandbox.state import Json, View, objects_in
from bot.sandbox.users.transport import HttpTransport, SlackRequest
from bot.slack.listeners import replies

MEMBERS = ["Alder", "Birch", "Cedar", "Elm"]
EVERYONE = MEMBERS + [f"Colleague{number}" for number in range(30)]  # so many that the bot asks for the whole list
SIGNING_SECRET = "emulated"


class EmulatedRound:
    def __init__(self, service: Service, clock: Clock, api_url: str, calls: Calls) -> None:
        self._service, self._clock, self._calls = service, clock, calls
        self._transport = HttpTransport(service.events_url, SIGNING_SECRET, timeout=60)
        self._triggers = WebClient(BOT_TOKEN, api_url)  # a trigger works only for the app that it was made for
        self._clients = {name: WebClient(token_of(name), api_url) for name in EVERYONE}
        self._ids: dict[str, str] = {name: client.auth_test()["user_id"] for name, client in self._clients.items()}
        self._organiser = MEMBERS[0]
        self._team: str = self._clients[self._organiser].auth_test()["team_id"]

    def install(self) -> None:
        install(self._service.url, self._ids[self._organiser])
        self._settle()
        self._message(self._organiser, self._dm(self._organiser), "Thanks for adding")

    def play(self) -> None:
        # Nor has it a response_url, so the bot must reply in its ack however busy the machine is.
        with patch.object(replies, "WAIT_BEFORE_ACK_SECONDS", 60):
            self._command(self._channel("everyone", EVERYONE, private=True), "start A large round")
            team = self._channel("team", MEMBERS, private=False)
            self._command(team, "")
            start_form = self._calls.latest("views.update")["view"]
            self._send(
                self._submission(self._organiser, start_form, {"start:title": "Q4 bonus", "start:pot": "1000EUR"})
            )
            for name in MEMBERS:
                self._answer(name)
            table = self._message(self._organiser, team, "Still to approve")
            for name in MEMBERS:
                self._approve(name, team, table["ts"])
            self._message(self._organiser, team, "is final")
            self._event(self._organiser, "app_home_opened", tab="home")
            self._command(team, "export")
            for name in MEMBERS:
                self._message(name, self._dm(name), "250.00")
            self._message(self._organiser, self._dm(self._organiser), ".csv")

    def _channel(self, title: str, names: list[str], *, private: bool) -> str:
        client = self._clients[self._organiser]
        # As JSON, since the emulator does not take the SDK's "1" for true.
        made = client.api_call("conversations.create", json={"name": title, "is_private": private})
        channel: str = made["channel"]["id"]
        client.conversations_invite(channel=channel, users=[BOT_USER, *(self._ids[name] for name in names[1:])])
        return channel

    def _answer(self, name: str) -> None:
        invitation = self._message(name, self._dm(name), "Compare colleagues")
        button = next(node for node in objects_in(invitation["blocks"]) if node.get("type") == "button")
        self._send(self._interaction(name, "block_actions", actions=[button]))
        form = self._calls.latest("views.open")["view"]
        answers = {
            block["block_id"]: option["value"]
            for block in form["blocks"]
            if block["type"] == "input"
            for option in block["element"]["options"]
            if option["text"]["text"] == "About equal"
        }
        self._send(self._submission(name, form, answers))

    def _approve(self, name: str, channel: str, ts: str) -> None:
        self._clients[name].reactions_add(channel=channel, timestamp=ts, name="white_check_mark")
        item = {"type": "message", "channel": channel, "ts": ts}
        self._event(name, "reaction_added", reaction="white_check_mark", item=item, item_user=BOT_USER)

    # What people see

    def _dm(self, name: str) -> str:
        [dm] = self._clients[name].conversations_list(types="im")["channels"]
        return str(dm["id"])

    def _message(self, reader: str, conversation: str, words: str) -> Json:
        messages: list[Json] = self._clients[reader].conversations_history(channel=conversation)["messages"]
        for message in messages:
            if words in json.dumps(message):
                return message
        raise LookupError(f"{reader} sees no message with {words!r}, only {[m['text'] for m in messages]}")

    # What Slack would send

    def _command(self, channel: str, text: str) -> None:
        user, trigger = self._ids[self._organiser], self._trigger(self._organiser)
        fields = {"command": "/peershare", "text": text, "user_id": user, "channel_id": channel, "trigger_id": trigger}
        self._send(SlackRequest("command", fields))

    def _event(self, name: str, kind: str, **details: object) -> None:
        event = {"type": kind, "user": self._ids[name], "event_ts": str(self._clock().timestamp()), **details}
        self._send(SlackRequest("event", {"type": "event_callback", "event": event}))

    def _submission(self, name: str, form: Json, values: Json) -> SlackRequest:
        view = View(form["id"], self._ids[name], definition=form)
        inputs.carry_over(view)
        inputs.enter(view, values)
        return self._interaction(name, "view_submission", view=view.as_json() | {"app_installed_team_id": self._team})

    def _interaction(self, name: str, kind: str, **details: object) -> SlackRequest:
        payload = {"type": kind, "user": {"id": self._ids[name]}, "trigger_id": self._trigger(name), **details}
        return SlackRequest("interaction", payload)

    def _trigger(self, name: str) -> str:
        return str(self._triggers.api_call("views.generateTriggerId", json={"user_id": self._ids[name]})["trigger_id"])

    def _send(self, request: SlackRequest) -> None:
        self._deliver(request)
        self._settle()

    def _deliver(self, request: SlackRequest) -> None:
        team = {"team": {"id": self._team}} if request.kind == "interaction" else {"team_id": self._team}
        if errors := self._transport.deliver(SlackRequest(request.kind, request.payload | team)).get("errors"):
            raise ValueError(f"The bot refused a form: {errors}")

    def _settle(self) -> None:
        """Returns once the bot has done all that follows, including the edits that it puts off for a moment."""
        scheduler = self._service.scheduler
        for _ in range(3):
            while scheduler.advance_rounds() + scheduler.deliver():
                self._calls.check()
            self._clock.advance(seconds=5)
        self._calls.check()
