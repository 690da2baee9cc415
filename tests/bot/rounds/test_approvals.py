"""Recording reactions, from events and from snapshots."""

from bot.rounds.steering import adjusting
from bot.rounds.tasks import Kind
from bot.rounds.upkeep import messages
from bot.slack import reaction_votes
from storage.values import State
from tests.support.rules import APPROVE


def test_a_snapshot_finds_what_was_taken_back_unless_its_list_was_cut_short(play):
    play.answer().react("Alder", "Birch").react("Birch", present=False, lost=True)
    play.cut_short = [APPROVE]
    assert play.wait(minutes=10).verdict.approving == ["Alder", "Birch"]
    play.cut_short = []
    assert play.forget_tasks().wait(minutes=10).verdict.approving == ["Alder"]
    assert play.queued(Kind.EDIT_PROPOSAL)


def test_a_snapshot_stores_only_members_votes_and_reports_an_objection_that_it_finds(play):
    play.answer().object("Yew", "Elm", lost=True).react("Birch", emoji="tada", lost=True).wait(minutes=10)
    assert [(reaction.user, reaction.emoji) for reaction in play.copy(None).reactions] == [("Elm", "x")]
    assert play.queued(Kind.REPORT) == [{"reason": "objection"}]


def test_a_snapshot_that_an_event_overtook_is_taken_again(play):
    stale = play.answer().snapshot(play.copy(None))
    play.react("Elm").forget_tasks()
    reaction_votes.take_snapshot(play.copy(None), stale, play.now)
    assert play.wait().queued(Kind.READ_REACTIONS) == [{"message": play.copy(None).id}]


def test_a_snapshot_of_a_replaced_table_changes_nothing(play):
    old = play.answer().react(lost=True).copy(None)
    play.held = {Kind.READ_REACTIONS}
    play.act(adjusting.adjust, {"Elm": "20%"})
    reaction_votes.take_snapshot(old, play.snapshot(old), play.now)
    assert (old.reactions, play.state) == ([], State.PROPOSED)


def test_a_reaction_replaces_only_its_authors_own_and_only_on_a_deleted_copy(play):
    play.answer().object("Elm", "Cedar").react("Birch").react("Alder").react("Alder", present=False)
    messages.missing(play.copy(None), play.now)
    tally = play.wait().react("Elm").verdict
    assert (tally.approving, tally.objecting) == (["Birch", "Elm"], ["Cedar"])
    assert play.object("Birch").leave("Birch").react("Birch").verdict.objecting == ["Birch", "Cedar"]


def test_a_deleted_table_gets_no_more_time_and_expires_even_if_it_cannot_be_posted_again(play):
    limit = play.answer().wait(days=1).table.expires_at
    messages.missing(play.copy(None), play.now)
    assert play.wait().table.expires_at == limit
    play.held = {Kind.PROPOSAL}
    messages.missing(play.copy(None), play.now)
    assert play.wait(days=6).state is State.EXPIRED


def test_a_team_of_two_is_told_when_their_claims_conflict(make_play):
    play = make_play({"Alder": 1, "Elm": 1}).answer("Alder", opinion={"Alder": 3}).answer("Elm", opinion={"Elm": 3})
    assert play.table.claims_conflict
    assert [share.judged_others for share in play.table.shares] == [True, True]


def test_a_stall_before_the_deadline_expires_14_days_after_the_stall(play):
    assert play.answer(opinion={"Elm": None}).forget_tasks().wait(days=14).state is State.EXPIRED
    assert (play.queued(Kind.OUTCOME), play.round.stall.cut_off) == ([{"state": "expired"}], ("Elm",))


def test_people_are_looked_up_every_three_hours(play):
    looks = [len(play.forget_tasks().wait(hours=1).queued(Kind.CHECK_PEOPLE)) for _ in range(6)]
    assert looks == [0, 0, 1, 0, 0, 1]
