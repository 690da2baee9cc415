"""Works out the round that a start would open, and what about it the organiser should check first."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from bot.rounds.addresses import by_address
from bot.rounds.options import read_options
from bot.rounds.refusal import RefusalError
from bot.rounds.setup.deadlines import DEFAULT_LENGTH, grammar, read_deadline
from bot.rounds.terms import (
    MOST_WITHOUT_CONFIRMING,
    Person,
    Selection,
    Terms,
    check_no_one_is_in_and_out,
    check_terms,
    pot_of,
    split_outsiders,
    terms_of,
)
from bot.slack.directory import TooManyPeopleError, is_group
from bot.slack.listeners.typed_terms.request import TypedTerms
from bot.slack.views.start_form import Draft
from bot.slack.workspace import Workspace
from bot.text import Mention, Text, joined, say, sentence
from bot.text.rounds import marked
from storage import queries
from storage.models import Round
from storage.values import State

WILL_MAIL = say("I will mail the people outside Slack, so check each name and address.")
_ROUNDS_LOOKED_BACK = 10
_MOST_ADDRESSES_PREFILLED = 18  # as many as the field holds, at their longest
_SHORTEST_PREFILLED = timedelta(hours=1)  # or it could pass while the form is open


@dataclass(frozen=True)
class Lineup:
    members: list[Person]
    outsiders: list[Person]  # those who were not named, whether ticked or not
    doubts: list[Text]


class Drafter:
    """For one request. It asks Slack about each selection of people once."""

    def __init__(self, workspace: Workspace, channel: str, organiser: Person, response_url: str | None) -> None:
        self.workspace, self.channel, self.organiser = workspace, channel, organiser
        self._response_url = None if channel else response_url
        self._users: dict[Selection, list[str] | None] = {}
        self._lineups: dict[Selection, Lineup] = {}
        with workspace.database.read() as session:
            self.open_rounds = queries.open_rounds(session, workspace.id, channel, organiser.user)

    def is_quick(self, selection: Selection) -> bool:
        users = self._selected(selection)
        return users is not None and len(users) <= MOST_WITHOUT_CONFIRMING

    def line_up(self, selection: Selection) -> Lineup | None:
        """None where there are too many people to look up."""
        if (users := self._selected(selection)) is not None and selection not in self._lineups:
            self._lineups[selection] = _lineup(selection, self.workspace.directory.eligible(users), self.organiser)
        return self._lineups.get(selection)

    def doubt_of_names(self, request: TypedTerms) -> Text | None:
        """`Bonus for Birch and Cedar` has no mention, and would take the whole channel. `Birch's idea` is plain."""
        if not request.title_is_bare or request.named or not (lineup := self.line_up(request.selection)):
            return None
        words = set(re.findall(r"\w{3,}\b(?!['’]s)", request.options["title"].casefold()))
        named = [p.name for p in lineup.members if words & {*p.name.casefold().split()[:1], p.handle.casefold()}]
        if not named:
            return None
        return say("The title names {people}. That chooses no one, so check who takes part.", people=named)

    def from_terms(self, terms: Terms, doubts: Sequence[Text] = ()) -> Draft:
        if not (self.channel or (chosen := terms.selection).named):  # Slack does not tell a bot who is in a DM
            known = tuple(user for user in (self.organiser.user, *chosen.guests) if user not in chosen.excepted)
            terms = replace(terms, selection=Selection(known, addressed=chosen.addressed))
        lineup = self.line_up(terms.selection)
        return Draft(
            self.channel,
            terms,
            head_count=len(lineup.members) if lineup else None,
            can_mail=not self.workspace.missing_for_mail,
            outsiders=lineup.outsiders if lineup else (),
            open_rounds=tuple(round_.id for round_ in self.open_rounds),
            doubts=[*_doubts_beside(self.open_rounds, terms), *doubts, *(lineup.doubts if lineup else ())],
            response_url=self._response_url,
        )

    def from_request(self, request: TypedTerms) -> Draft:
        deadline, doubt, fault = None, None, None
        try:
            if text := request.options.get("deadline"):
                reading = read_deadline(text, request.now, request.zone.key)
                deadline, doubt = reading.value, joined(reading.doubt) if reading.doubt else None
        except RefusalError as refusal:
            fault = doubt = sentence(refusal)
        doubts = [*request.doubts, *filter(None, [doubt, self.doubt_of_names(request)])]
        draft = self.from_terms(terms := _terms_in(request, deadline), doubts)
        try:
            check_no_one_is_in_and_out(terms.selection)
            if terms.title and draft.head_count is not None and (self.channel or request.named):
                check_terms(terms, draft.head_count)
        except RefusalError as refusal:
            return replace(draft, doubts=[*draft.doubts, sentence(refusal)], fault=fault or sentence(refusal))
        return replace(draft, fault=fault)

    def like_the_last(self) -> Draft:
        now = self.workspace.clock()
        with self.workspace.database.read() as session:
            latest = queries.channel_rounds(session, self.workspace.id, self.channel, _ROUNDS_LOOKED_BACK)
            last = next((round_ for round_ in latest if round_.state is not State.CANCELLED), None)
            terms = _terms_like(last, now) if last else Terms("", now + DEFAULT_LENGTH)
            addressed, doubts = self._addressed_in(last) if last else ((), [])
        terms = replace(terms, selection=replace(terms.selection, addressed=addressed))
        return replace(self.from_terms(terms, doubts), prefilled_from=last.title if last else None)

    def _addressed_in(self, last: Round) -> tuple[tuple[Person, ...], list[Text]]:
        """Their addresses are filled in only for someone who was in that round. Anyone left out is named."""
        outside = [member for member in last.members if not Mention(member.user).in_slack]
        knows_them = self.organiser.user in (last.organiser, *(member.user for member in last.members))
        can_fill_in = knows_them and not self.workspace.missing_for_mail
        kept = [member for member in outside if member.address and can_fill_in][:_MOST_ADDRESSES_PREFILLED]
        doubts = [WILL_MAIL] * bool(kept)
        if names := [member.name for member in outside if member not in kept]:
            doubts.append(_left_out(names))
        return tuple(by_address(member.name, member.address or "") for member in kept), doubts

    def _selected(self, selection: Selection) -> list[str] | None:
        if selection not in self._users:
            self._users[selection] = None
            with suppress(TooManyPeopleError):
                self._users[selection] = self.workspace.directory.selected(selection, self.channel)
        return self._users[selection]


def people_of(workspace: Workspace, channel: str, selection: Selection) -> list[Person]:
    eligible = workspace.directory.eligible(workspace.directory.selected(selection, channel))
    return split_outsiders(eligible, {*selection.named, *selection.guests})[0]


def plain_terms(request: TypedTerms) -> Terms | None:
    """The terms, if the command's words leave no doubt about them."""
    text = request.options.get("deadline")
    is_a_guess = text and not grammar.read(text, request.now, request.zone)
    if request.doubts or is_a_guess or not request.options.get("title"):
        return None
    check_no_one_is_in_and_out(request.selection)
    deadline = read_deadline(text, request.now, request.zone.key) if text else None
    return None if deadline and deadline.doubt else _terms_in(request, deadline.value if deadline else None)


def _terms_in(request: TypedTerms, deadline: datetime | None) -> Terms:
    changes = read_options({"title": ""} | request.options)
    return Terms(deadline=deadline or request.now + DEFAULT_LENGTH, selection=request.selection, **changes)


def _terms_like(last: Round, now: datetime) -> Terms:
    """Without its title, so that the same pot cannot start again at one press, and without its ticks or its repeat."""
    terms = replace(terms_of(last), title="", deadline=now + DEFAULT_LENGTH, repeat=None, reference=None)
    if (choices := last.choices) is None:
        return terms
    selection = Selection(choices.named, choices.excepted)
    if any(map(is_group, (*choices.named, *choices.excepted))):  # which the form could not show, or take back
        selection = Selection(tuple(member.user for member in last.members if Mention(member.user).in_slack))
    return replace(
        terms,
        deadline=now + max(timedelta(seconds=choices.seconds_to_answer), _SHORTEST_PREFILLED),
        method=choices.method,
        self_ratings=choices.self_ratings,
        selection=selection,
    )


def _lineup(selection: Selection, eligible: list[Person], organiser: Person) -> Lineup:
    members, left_out = split_outsiders(eligible, {*selection.named, *selection.guests})
    users, doubts = {person.user for person in members}, []
    if selection.named and organiser.user not in users:
        doubts.append(say("Only those named take part. You are not among them, so you would get no share."))
    wanted = {id_ for id_ in (*selection.named, *selection.guests) if not is_group(id_)} - set(selection.excepted)
    if missing := len(wanted - users):
        doubts.append(
            say("I left out {number} of those you named, as a bot, deactivated, or hidden by Slack.", number=missing)
            if selection.named
            else say("I left out {number} of those you named, as not in this channel.", number=missing)
        )
    if left_out:
        doubts.append(_left_out([marked(person.name, person.affiliation) for person in left_out]))
    return Lineup([*members, *selection.addressed], split_outsiders(eligible, selection.named)[1], doubts)


def _left_out(names: Sequence[Text | str]) -> Text:
    return say("People from outside take part only if you choose them. I left out {people}.", people=names)


def _doubts_beside(open_rounds: Sequence[Round], terms: Terms) -> list[Text]:
    for round_ in open_rounds:
        if round_.title.casefold() == terms.title.casefold() or (terms.pot and terms.pot == pot_of(round_)):
            twice = say(
                "“{title}” is already open, so this round could pay the same pot twice. "
                "To correct that one, use `/peershare edit` instead.",
                title=round_.title,
            )
            return [twice]
    titles = [say("“{title}”", title=round_.title) for round_ in open_rounds]
    return [say("This would be a further round, beside {rounds}.", rounds=titles)] if titles else []
