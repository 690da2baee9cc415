"""Works out the round that a start would open, and what about it the organiser should check first."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from bot.rounds.refusal import RefusalError, quoted
from bot.rounds.setup.deadlines import DEFAULT_LENGTH, grammar, read_deadline
from bot.rounds.terms import MOST_WITHOUT_CONFIRMING, Person, Selection, Terms, check_size, pot_of, split_outsiders
from bot.slack.directory import TooManyPeopleError, is_group
from bot.slack.listeners.typed_terms.request import Request
from bot.slack.views import phrases
from bot.slack.views.start_form import Draft
from bot.slack.workspace import Workspace
from storage import queries
from storage.models import Round
from storage.values import State

_ROUNDS_LOOKED_BACK = 10
_SHORTEST_PREFILLED = timedelta(hours=1)  # or it could pass while the form is open


@dataclass(frozen=True)
class Lineup:
    members: list[Person]
    outsiders: list[Person]  # those who were not named, whether ticked or not
    doubts: list[str]


class Drafter:
    """For one request. It asks Slack about each selection of people once."""

    def __init__(self, workspace: Workspace, channel: str, organiser: Person) -> None:
        self.workspace, self.channel, self.organiser = workspace, channel, organiser
        self._users: dict[Selection, list[str] | None] = {}
        self._lineups: dict[Selection, Lineup] = {}
        with workspace.database.read() as session:
            self.open_rounds = queries.open_rounds(session, workspace.id, channel)

    def is_quick(self, selection: Selection) -> bool:
        users = self._selected(selection)
        return users is not None and len(users) <= MOST_WITHOUT_CONFIRMING

    def line_up(self, selection: Selection) -> Lineup | None:
        """None where there are too many people to look up."""
        if (users := self._selected(selection)) is not None and selection not in self._lineups:
            self._lineups[selection] = _lineup(selection, self.workspace.directory.eligible(users), self.organiser)
        return self._lineups.get(selection)

    def doubt_of_names(self, request: Request) -> str | None:
        """`Bonus for Birch and Cedar` has no mention, and would take the whole channel. `Birch's idea` is plain."""
        if not request.title_is_bare or request.named or not (lineup := self.line_up(request.selection)):
            return None
        words = set(re.findall(r"\w{3,}\b(?!['’]s)", request.options["title"].casefold()))
        named = [p.name for p in lineup.members if words & {*p.name.casefold().split()[:1], p.handle.casefold()}]
        if not named:
            return None
        return f"The title names {phrases.listed(named, most=3)}. That chooses no one, so check who takes part."

    def from_terms(self, terms: Terms, doubts: Sequence[str] = ()) -> Draft:
        lineup = self.line_up(terms.selection)
        return Draft(
            self.channel,
            terms,
            head_count=len(lineup.members) if lineup else None,
            outsiders=lineup.outsiders if lineup else (),
            open_rounds=tuple(round_.id for round_ in self.open_rounds),
            doubts=[*_doubts_beside(self.open_rounds, terms), *doubts, *(lineup.doubts if lineup else ())],
        )

    def from_request(self, request: Request) -> Draft:
        deadline, doubt, fault = None, None, None
        try:
            if text := request.options.get("deadline"):
                reading = read_deadline(text, request.now, request.zone.key)
                deadline, doubt = reading.value, reading.doubt
        except RefusalError as refusal:
            fault, doubt = str(refusal), f"I can't use the deadline {quoted(text or '')}. Set it below."
        doubts = [*request.doubts, *filter(None, [doubt, self.doubt_of_names(request)])]
        draft = self.from_terms(terms := _terms_in(request, deadline), doubts)
        try:
            if terms.title and draft.head_count is not None:
                check_size(draft.head_count, terms.method, terms.self_ratings)
        except RefusalError as refusal:
            return replace(draft, doubts=[*draft.doubts, str(refusal)], fault=fault or str(refusal))
        return replace(draft, fault=fault)

    def like_the_last(self) -> Draft:
        now = self.workspace.clock()
        with self.workspace.database.read() as session:
            latest = queries.channel_rounds(session, self.workspace.id, self.channel, _ROUNDS_LOOKED_BACK)
            last = next((round_ for round_ in latest if round_.state is not State.CANCELLED), None)
            terms = _terms_like(last, now) if last else Terms("", now + DEFAULT_LENGTH)
        return replace(self.from_terms(terms), prefilled_from=last.title if last else None)

    def _selected(self, selection: Selection) -> list[str] | None:
        if selection not in self._users:
            self._users[selection] = None
            with suppress(TooManyPeopleError):
                self._users[selection] = self.workspace.directory.selected(selection, self.channel)
        return self._users[selection]


def plain_terms(request: Request) -> Terms | None:
    """The terms, if the command's words leave no doubt about them."""
    text = request.options.get("deadline")
    is_a_guess = text and not grammar.read(text, request.now, request.zone)
    if request.doubts or is_a_guess or not request.options.get("title"):
        return None
    deadline = read_deadline(text, request.now, request.zone.key) if text else None
    return None if deadline and deadline.doubt else _terms_in(request, deadline.value if deadline else None)


def _terms_in(request: Request, deadline: datetime | None) -> Terms:
    options = request.options
    return Terms(
        title=options.get("title", ""),
        deadline=deadline or request.now + DEFAULT_LENGTH,
        pot=options.get("pot"),
        method=options.get("method", Terms.method),
        self_ratings=options.get("self") != "off",
        majority_approves=options.get("approval") == "majority",
        base=options.get("base"),
        brief=options.get("about"),
        repeat=None if options.get("repeat") == "off" else options.get("repeat"),
        selection=request.selection,
    )


def _terms_like(last: Round, now: datetime) -> Terms:
    """Without its title, so that the same pot cannot start again at one press, and without its ticks or its repeat."""
    terms = Terms("", now + DEFAULT_LENGTH, pot_of(last), majority_approves=last.majority_approves)
    terms = replace(terms, base=last.base, brief=last.brief)
    if (choices := last.choices) is None:
        return terms
    selection = Selection(choices.named, choices.excepted)
    if any(map(is_group, (*choices.named, *choices.excepted))):  # which the form could not show, or take back
        selection = Selection(tuple(member.user for member in last.members))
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
        doubts.append("Only those named take part. You are not among them, so you would get no share.")
    wanted = {id_ for id_ in (*selection.named, *selection.guests) if not is_group(id_)} - set(selection.excepted)
    if missing := len(wanted - users):
        causes = "a bot, deactivated, or hidden from me by Slack" if selection.named else "not in this channel"
        doubts.append(f"I left out {missing} of those you named, as {causes}.")
    if left_out:
        names = phrases.listed([phrases.marked(person.name, person.affiliation) for person in left_out], most=3)
        doubts.append(f"I left out {names}. People from outside take part only if you choose them below.")
    return Lineup(members, split_outsiders(eligible, selection.named)[1], doubts)


def _doubts_beside(open_rounds: Sequence[Round], terms: Terms) -> list[str]:
    for round_ in open_rounds:
        if round_.title.casefold() == terms.title.casefold() or (terms.pot and terms.pot == pot_of(round_)):
            pot = f", with a pot of {phrases.pot(round_)}" if round_.pot else ""
            return [
                f"{quoted(round_.title)} is already open in this channel{pot}. Starting this one too could pay the "
                "same pot twice. To correct that round, use /peershare edit instead."
            ]
    titles = ", ".join(quoted(round_.title) for round_ in open_rounds)
    return [f"This would be a further round, beside what is already open in this channel: {titles}."] if titles else []
