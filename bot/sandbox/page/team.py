"""The team on the page, and the switches with which the visitor changes it."""

from collections.abc import Iterable
from enum import StrEnum

from bot.sandbox.harness import Harness
from bot.sandbox.page import people
from bot.sandbox.page.channel import ChannelReader
from bot.sandbox.users import payloads
from bot.sandbox.users.answering import Opinion
from bot.sandbox.users.person import FakePerson


class Switch(StrEnum):
    PROMOTER = "promoter"
    HOLIDAY = "holiday"
    GUESTS = "guests"
    SQUADS = "squads"
    LEFT = "left"  # of the person whom the visitor plays


_LABELS = {
    Switch.PROMOTER: f"{people.SELF_PROMOTER} is a self-promoter",
    Switch.HOLIDAY: f"{people.ON_HOLIDAY} is on holiday",
    Switch.GUESTS: "#team has outsiders",
    Switch.SQUADS: f"#team has {len(people.LARGE_TEAM)} people",
    Switch.LEFT: "You have left #team",
}
_JOINERS = {
    Switch.GUESTS: (people.GUEST, people.OUTSIDER),
    Switch.SQUADS: people.LARGE_TEAM[len(people.SMALL_TEAM) :],
}


class SandboxTeam:
    def __init__(self, harness: Harness) -> None:
        self.harness, self.workspace = harness, harness.workspace
        self.people: dict[str, FakePerson] = {}
        self.channel_id = self.workspace.add_channel("team", [self._person(name).user_id for name in people.SMALL_TEAM])
        self.channel = ChannelReader(self.workspace, self.channel_id)
        self.played_by_hand: set[FakePerson] = set()
        self.approvals_taken_back: set[tuple[FakePerson, str]] = set()  # each with its table's ts
        self._switched_on: set[Switch] = set()

    def switches(self, me: FakePerson) -> list[tuple[Switch, str, bool]]:
        """Each switch, with its label and whether it is on."""
        on = self._switched_on | (set() if self._is_in_channel(me) else {Switch.LEFT})
        return [(switch, label, switch in on) for switch, label in _LABELS.items()]

    def set_switch(self, me: FakePerson, switch: Switch, *, on: bool) -> None:
        if switch is Switch.LEFT:
            self._set_membership([me], joined=not on)
            return
        self._switched_on = self._switched_on | {switch} if on else self._switched_on - {switch}
        self._set_membership(map(self._person, _JOINERS.get(switch, ())), joined=on)

    def colleagues_at_work(self, me: FakePerson) -> dict[str, FakePerson]:
        away = people.ON_HOLIDAY if Switch.HOLIDAY in self._switched_on else None
        return {
            name: person
            for name, person in self.people.items()
            if person is not me and name != away and self._is_in_channel(person)
        }

    def opinion_of(self, name: str) -> Opinion:
        promotes_self = name == people.SELF_PROMOTER and Switch.PROMOTER in self._switched_on
        return people.opinion_of(name, in_squads=Switch.SQUADS in self._switched_on, promotes_self=promotes_self)

    def _person(self, name: str) -> FakePerson:
        with self.workspace.changing():  # the page may be listing the people
            if name not in self.people:
                user = self.workspace.add_user(name, guest=name == people.GUEST, external=name == people.OUTSIDER)
                self.people[name] = self.harness.person(user)
            return self.people[name]

    def _is_in_channel(self, person: FakePerson) -> bool:
        return person.user_id in self.workspace.channels[self.channel_id].members

    def _set_membership(self, persons: Iterable[FakePerson], *, joined: bool) -> None:
        members = self.workspace.channels[self.channel_id].members
        for person in persons:
            if self._is_in_channel(person) == joined:
                continue
            with self.workspace.changing():
                (members.append if joined else members.remove)(person.user_id)
            if not joined:
                details = {"user": person.user_id, "channel": self.channel_id}
                self.harness.deliver(payloads.event(self.workspace, "member_left_channel", None, details))
