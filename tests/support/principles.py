"""An oracle for the principles of consent. It keeps its own account of what people did and were told.

It shares no code with the rules: it reads no vote, notice or verdict, and works the baseline out by its own arithmetic.
"""

import csv
import io
from collections import defaultdict
from datetime import timedelta

from bot.documents.records import payroll_csv
from bot.rounds.refusal import OUTSIDE_SLACK
from bot.rounds.tasks import Kind
from storage.values import State
from tests.support.rules import APPROVE, OBJECT, Play

DAY = timedelta(hours=24)
JOINS_LATER = OUTSIDE_SLACK + "Rowan"


class WatchedPlay(Play):
    def __init__(self, *arguments, **terms):
        self.told = defaultdict(list)  # when, by (person, table id or "removal")
        self.organiser_told = []  # of DMs that did not arrive
        self.buttons = {}  # by (table id, person)
        self.objections = {}  # by (person, route), to the table that stood then, or None
        self.removed_at, self.away, self.gone = {}, {}, set()
        self.titles, self.first_terms, self.revived_at = {}, None, {}
        self.readdressed_at, self.resumed_at, self.is_held = {}, None, False
        self.has_a_ballot = False
        super().__init__(*arguments, **terms)

    def _carry_out(self, kind, details):
        user, reason = details.get("user"), details.get("reason")
        if kind == Kind.REPORT and reason == "unreachable":
            self.organiser_told.append(self.now)
        elif user not in self.closed_dms and kind in (Kind.TABLE_NOTICE, Kind.PROPOSAL):
            self.told[user, details["proposal"]].append(self.now)
        elif user not in self.closed_dms and reason == "removed":
            self.told[user, "removal"].append(self.now)
        super()._carry_out(kind, details)

    def settle(self):
        super().settle()
        if self.table:
            self.titles.setdefault(self.table.id, self.round.title)
            self.first_terms = self.first_terms or (self.round.base, self.round.floor, self.round.cap, self.round.step)

    def note_vote(self, person, route, objects):
        """Any vote on a table lifts their objections to earlier ones."""
        table = self.table and self.table.id
        kept = {key: to for key, to in self.objections.items() if key[0] != person or (to == table and key[1] != route)}
        self.objections = kept | ({(person, route): table} if objects else {})


def check_principles(play):
    """Call this as soon as the round is approved."""
    assert play.state is State.APPROVED
    table, rule = play.table, play.round.approval
    members = {share.user for share in table.shares}
    people = members | play.removed_at.keys()
    in_slack = set().union(*(play.reactions[copy.id] for copy in table.copies))
    objecting = {p for p in people if (p, OBJECT) in in_slack or any(key[0] == p for key in play.objections)}
    approving = {p for p in people if (p, APPROVE) in in_slack or play.buttons.get((table.id, p))} - objecting

    assert not play.is_held, "4: final after a restore, which may have lost an objection"
    assert play.titles[table.id] == play.round.title, "2: approved under another title"
    assert (table.pot, members) == (play.round.pot, {member.user for member in play.round.members}), "2: not this split"
    assert _lowered(play) <= approving, "3: lowered by hand without approving"

    revived_at = play.revived_at.get(table.id)
    for person in people - play.gone - (set() if revived_at else approving):
        fresh_starts = [revived_at, play.resumed_at, play.readdressed_at.get(person)]
        since = max(filter(None, [*fresh_starts, play.removed_at.get(person, table.created_at)]))
        dms = play.told[person, table.id if person in members else "removal"]
        told = [moment for moment in dms + play.organiser_told if moment >= since]
        assert told, f"4: {person} was never told"
        assert play.round.ended_at >= min(told) + DAY, f"4: {person} had under 24 hours"

    there = members - play.gone
    ayes, noes = approving & there, objecting - play.gone
    away = {person for person in there - objecting if person in play.away}
    assert ayes, "5: no one approved"
    assert 2 * len(ayes | {person for person in away if play.away[person] == person}) > len(there), "5: half or fewer"
    assert (there <= ayes | away and not noes) or (rule != "all" and 2 * len(ayes) > len(there | noes)), "the rule"
    assert rule == "majority" or not noes, "the rule: over an objection"

    row = next(csv.DictReader(io.StringIO(payroll_csv(play.round).decode("utf-8-sig"))))
    silent_and_away = away - approving - {person for person, _ in in_slack}
    for column, named in (("removed", people - members), ("excused", silent_and_away), ("objected", objecting)):
        listed = set(row.get(column, "").split(", "))
        assert {user.removeprefix(OUTSIDE_SLACK) for user in named} <= listed, f"6: the export omits someone {column}"
    assert JOINS_LATER.removeprefix(OUTSIDE_SLACK) not in str(row), "6: the export names someone who had no part"


def _lowered(play):
    """Beyond what rounding can explain."""
    table, (base, floor, cap, step) = play.table, play.first_terms
    equal, size = float(base or 0) / 100, len(table.shares)
    based = {
        s.user: equal / size + (1 - equal) * (s.fraction if s.counted is None else s.counted) for s in table.shares
    }
    least, most = (float(limit.percent) / 100 if limit else default for limit, default in ((floor, 0), (cap, 1)))
    low, high = 0.0, 1e4
    for _ in range(60):
        scale = (low + high) / 2
        due = {person: min(max(scale * share, least), most) for person, share in based.items()}
        low, high = (scale, high) if sum(due.values()) < 1 else (low, scale)
    slack = 2 * 10.0 ** table.pot.as_tuple().exponent / float(table.pot) + (float(step.percent) / 100 if step else 0)
    once_paid = {share.user for earlier in play.round.proposals for share in earlier.shares}
    return (once_paid - due.keys()) | {s.user for s in table.shares if s.amount / table.pot < due[s.user] - slack}
