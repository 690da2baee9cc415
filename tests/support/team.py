"""A team in a channel with the real bot, whose time moves only when a test moves it."""

import json
import os
import re
from contextlib import closing, contextmanager
from datetime import UTC, datetime, timedelta
from http.client import HTTPConnection
from pathlib import Path

from cryptography.fernet import Fernet
from pydantic import SecretStr

from bot.documents.records import full_record
from bot.sandbox.clock import Clock
from bot.sandbox.users.answering import answer_form, choices
from bot.sandbox.users.visible_text import plain_text
from storage import outbox, queries
from tests.support.admin import Admin
from tests.support.installer import Installer
from tests.support.strict_slack.workspace import StrictHarness, StrictWorkspace

MONDAY_MORNING = datetime(2027, 1, 11, 9, tzinfo=UTC)
# Every ratio among these is on the form's scale, so a consensus comes back exactly: 3/8, 2/8, 2/8 and 1/8.
TRUTH = {"Alder": 3, "Birch": 2, "Cedar": 2, "Elm": 1}


class TeamHarness(StrictHarness):
    """With `oauth` the bot starts with no token, and each workspace comes in through an `installer`."""

    def __init__(self, *, oauth=False, **settings):
        super().__init__(Clock(MONDAY_MORNING), scheduled=False, **settings)
        if oauth:
            self._overrides = {
                "slack_bot_token": None,
                "slack_client_id": self.workspace.app.client_id,
                "slack_client_secret": SecretStr(self.workspace.app.client_secret),
                "secret_key": SecretStr(Fernet.generate_key().decode()),
            } | settings

    def __exit__(self, *exception):
        super().__exit__(*exception)
        if folder := os.environ.get("RECORD_PAYLOADS_IN"):  # for .ci/payloads.py
            with Path(folder, f"{os.getpid()}.jsonl").open("a") as file:
                for workspace in self.workspace.app.workspaces.values():
                    file.writelines(json.dumps(payload) + "\n" for payload in workspace.shown)

    def add_workspace(self, name):
        return StrictWorkspace(self.clock, self.workspace.app, name)

    def admin(self, workspace=None, *, with_events=True):
        return Admin(workspace or self.workspace, self if with_events else None)

    def installer(self, user, workspace=None):
        return Installer(workspace or self.workspace, self.service.url, user)


@contextmanager
def running_team(*names, **settings):
    with TeamHarness(**settings) as harness:
        yield Team(harness, names or TRUTH)
        assert [refusal for each in harness.workspace.app.workspaces.values() for refusal in each.refusals] == []


class Team:
    """Each action returns once the bot has done all that follows from it. `team[name]` acts without waiting."""

    def __init__(self, harness, names, workspace=None):
        self.harness, self.workspace, self.clock = harness, workspace or harness.workspace, harness.clock
        self.ids = {name: self.workspace.add_user(name) for name in names}
        self.names = list(names)
        self.organiser = self.names[0]
        self.channel = self.workspace.add_channel("team", self.ids.values())

    def __getitem__(self, name):
        return self.harness.person(self.ids[name], self.workspace)

    @property
    def database(self):
        return self.harness.service.database

    def hire(self, name, *, in_channel=True, **traits):
        self.ids[name] = self.workspace.add_user(name, **traits)
        if in_channel:
            self.workspace.channels[self.channel].members.append(self.ids[name])
        return self.at(name)

    def at(self, name):
        return f"<@{self.ids[name]}>"

    def leave(self, name, *, with_event=True):
        self.harness.admin(self.workspace, with_events=with_event).remove_from(self.channel, self.ids[name])
        if with_event:
            self.settle()

    def deactivate(self, name, *, with_event=True):
        self.harness.admin(self.workspace, with_events=with_event).deactivate(self.ids[name])
        if with_event:
            self.settle()

    def archive(self):
        self.harness.admin(self.workspace).archive(self.channel)
        self.settle()

    def change_channel_id(self, *, with_event=True):
        self.channel = self.harness.admin(self.workspace, with_events=with_event).change_id(self.channel)
        self.settle()

    def install(self):
        """In OAuth mode: the organiser adds the app to this team's workspace. Returns the last page."""
        page = self.harness.installer(self.ids[self.organiser], self.workspace).install()
        self.settle()
        return page

    def another_workspace(self, *names):
        """A team in a new workspace, with the same bot. It has yet to `install`."""
        return Team(self.harness, names or TRUTH, self.harness.add_workspace("Another"))

    # Time

    def settle(self):
        """Let the bot do all that is due, and what it puts off by a second or so."""
        self.harness.run_for(timedelta(seconds=2))

    def wait(self, **span):
        self.harness.run_for(timedelta(**span))

    def jump(self, **span):
        """Like `wait`, but the bot does nothing until the end, as if the machine had slept."""
        self.clock.advance(**span)
        self.settle()

    # Acting

    def dm_between(self, *names):
        """A DM or a group DM among people. The bot cannot see it or post in it, but a response URL works there."""
        is_group = len(names) > 2
        name = f"mpdm-{'--'.join(names).lower()}-1" if is_group else "directmessage"
        id_ = self.workspace.new_id("C" if is_group else "D")
        return self.workspace.add_channel(name, map(self.ids.get, names), private=True, with_bot=False, id=id_)

    def say(self, text, by=None, *, in_dm=False, where=None):
        """Type the command in the channel, in the DM with the bot, or `where` given, and return the private reply."""
        person = self[by or self.organiser]
        seen = len(self.workspace.ephemerals(person.user_id))
        person.command(person.user_id if in_dm else where or self.channel, text)
        self.settle()
        return "\n".join(map(self.read, self.workspace.ephemerals(person.user_id)[seen:]))

    def confirm(self, text, by=None):
        """Type the command, and if it asks first, go through with it."""
        reply = self.say(text, by)
        labels = re.findall(r"\[([^]]+)]", reply)
        return self.press(self.last_reply(by), labels[-1], by) if labels else reply

    def press(self, surface, label, by=None):
        """Press a button, and return the last private reply."""
        self[by or self.organiser].click(surface, label)
        self.settle()
        return self.read(self.last_reply(by))

    def last_reply(self, name=None):
        return self.workspace.ephemerals(self.ids[name or self.organiser])[-1]

    def home(self, name):
        self[name].open_home()
        self.settle()
        return self.workspace.home(self.ids[name])

    def start(self, options="pot:1000EUR"):
        reply = self.say(f"start Q4 bonus {options}")
        assert reply.startswith("Started") or "[Start]" in self.modal(self.organiser), reply
        if not reply:
            assert self[self.organiser].submit() == {}
            self.settle()

    def open_form(self, name):
        self.workspace.modals[self.ids[name]].clear()
        self[name].click(self.invitation(name), "")

    def submission(self, name, opinion=TRUTH):
        """The first page, filled in and not yet sent."""
        self.open_form(name)
        return self[name].prepare_submit(choices(self[name], opinion))

    def submit_ballot(self, name, opinion=TRUTH):
        self.open_form(name)
        answer_form(self[name], opinion)

    def answer(self, *names, opinion=TRUTH):
        for name in names or self.names:
            self.submit_ballot(name, opinion)
        self.settle()

    def react(self, *names, emoji="white_check_mark"):
        table = self.table
        for name in names or self.names:
            self[name].react(table, emoji)
        self.settle()

    def propose(self, options="pot:1000EUR"):
        self.start(options)
        self.answer()

    def approve(self, options="pot:1000EUR"):
        self.propose(options)
        self.react()

    # Looking

    def read(self, message_or_view):
        return plain_text(self.workspace, message_or_view)

    def modal(self, name):
        view = self.workspace.modal(self.ids[name])
        return self.read(view) if view else ""

    def dms(self, name):
        return [self.read(message) for message in self.workspace.messages(self.ids[name])]

    def invitation(self, name):
        """The newest DM that opens the form, or else the newest."""
        return (self.invitations(name) or [self.dm(name)])[-1]

    def invitations(self, name):
        dms = self.workspace.messages(self.ids[name])
        return [dm for dm in dms if '"action_id": "answer"' in json.dumps(dm.blocks)]

    def dm(self, name):
        return self.workspace.messages(self.ids[name])[-1]

    def vote(self, *names, label="Approve"):
        for name in names or self.names:
            self[name].click(self.dm(name), label)
        self.settle()

    @property
    def announcement(self):
        return [m for m in self.workspace.messages(self.channel) if "a round to split" in m.text][-1]

    @property
    def thread(self):
        return [self.read(message) for message in self.workspace.thread(self.announcement)]

    @property
    def tables(self):
        return [m for m in self.workspace.messages(self.channel) if "the share table" in m.text]

    @property
    def table(self):
        return self.tables[-1]

    def http(self, path, body=None, headers=None):
        """The status and the text with which the bot answers."""
        with closing(HTTPConnection(self.harness.service.url.removeprefix("http://"))) as connection:
            connection.request("GET" if body is None else "POST", path, body, headers or {})
            response = connection.getresponse()
            return response.status, response.read().decode()

    def calls(self, method):
        return [call for call in self.workspace.calls if call.method == method]

    @property
    def records(self):
        with self.database.read() as session:
            return [full_record(round_) for round_ in queries.all_rounds(session)]

    @property
    def state(self):
        return self.records[-1]["state"]

    @property
    def amounts(self):
        stored = self.records[-1]["amounts"]
        return {name: stored[user] for name, user in self.ids.items() if user in stored}

    def ballot(self, name):
        with self.database.read() as session:
            return queries.member(queries.all_rounds(session)[-1], self.ids[name]).ballot

    @property
    def backlog(self):
        with self.database.read() as session:
            return outbox.backlog(session)[0]
