from datetime import timedelta
from decimal import Decimal

import pytest

from bot.documents.verifying import discrepancies
from bot.rounds.approving.payout import pot_in
from bot.rounds.refusal import ConfirmationError, RefusalError
from bot.rounds.steering import organising
from bot.rounds.steering.editing import edit, present_terms
from bot.rounds.tasks import Kind
from bot.split.money import parse_pot
from storage.values import Approval, State


def test_every_term_can_be_edited_and_no_ballot_is_lost(play):
    changes = {
        "title": "Prize",
        "pot": parse_pot("80 points"),
        "deadline": play.now + timedelta(hours=1),
        "approval": Approval.MAJORITY,
        "base": Decimal(20),
        "brief": "The launch",
    }
    play.answer("Alder", "Birch").forget_tasks().act(edit, changes)
    assert vars(present_terms(play.round)).items() >= changes.items()
    assert (play.recipients(Kind.EDIT_INVITATION), len(play.queued(Kind.ACT))) == (play.names, 1)
    assert (play.wait(hours=1).table.ballot_count, play.amounts["Elm"]) == (2, "12.00")


def test_the_log_has_what_changed_and_nothing_else(play):
    play.act(edit, {"title": " Q4  bonus", "pot": parse_pot("5USD"), "base": Decimal(0), "brief": " "})
    assert play.round.acts[0].details == {
        "before": {"pot": {"amount": "1000.00", "currency": "EUR"}},
        "after": {"pot": {"amount": "5.00", "currency": "USD"}},
        "new_table": False,
    }


@pytest.mark.parametrize(
    ("changes", "elm"),
    [({"pot": parse_pot("2000USD")}, "250.00"), ({"base": Decimal(40)}, "175.00"), ({"pot": None}, "None")],
)
def test_a_new_pot_or_base_gives_a_new_table_that_is_approved_afresh(play, changes, elm):
    old = play.answer().react("Alder", "Birch", "Cedar").table
    play.act(edit, changes)
    assert (old.replaced, pot_in(old), str(old.shares[-1].amount)) == (True, parse_pot("1000EUR"), "125.00")
    assert (play.amounts["Elm"], play.react("Elm").state) == (elm, State.PROPOSED)
    assert play.react().state is State.APPROVED
    assert discrepancies(play.table) == []


def test_a_new_table_keeps_all_that_was_said_of_the_count(play):
    play.answer("Elm", opinion={"Elm": 9}).answer("Alder", "Birch").act(organising.close)
    old, new = play.act(edit, {"pot": parse_pot("5EUR")}).round.proposals
    assert old.own_gain
    about_the_table = {"id", "nonce", "replaced", "pot", "revision"}
    differing = {c.key for c in old.__table__.columns if getattr(old, c.key) != getattr(new, c.key)}
    assert differing <= about_the_table
    for before, after in zip(old.shares, new.shares, strict=True):
        differing = {c.key for c in before.__table__.columns if getattr(before, c.key) != getattr(after, c.key)}
        assert differing == {"proposal_id", "amount"}


def test_a_new_brief_or_deadline_keeps_the_table_and_its_approvals(play):
    play.answer().react("Alder").act(edit, {"brief": "Why", "deadline": play.now + timedelta(days=1)})
    assert (len(play.round.proposals), play.verdict.approving) == (1, ["Alder"])
    assert play.wait(days=1).state is State.EXPIRED


def test_an_earlier_deadline_does_not_cut_short_the_time_to_object(make_play):
    play = make_play(approval=Approval.MAJORITY).answer().react("Alder", "Birch", "Cedar")
    assert play.act(edit, {"deadline": play.now + timedelta(hours=1)}).wait(hours=2).state is State.PROPOSED


def test_the_approval_rule_cannot_be_loosened_once_a_table_was_shown(play):
    play.answer()
    for _ in ("with the table standing", "after reopening"):
        with pytest.raises(RefusalError, match="override an objection"):
            play.act(edit, {"approval": Approval.MAJORITY})
        if play.table:
            play.act(organising.reopen, "")


def test_the_approval_rule_can_be_tightened_at_any_time(make_play):
    play = make_play(approval=Approval.MAJORITY).answer().react("Alder", "Birch", "Cedar")
    assert play.act(edit, {"approval": Approval.ALL}).wait(days=2).state is State.PROPOSED


@pytest.mark.parametrize(("state", "then"), [(State.STALLED, State.COLLECTING), (State.EXPIRED, State.PROPOSED)])
def test_a_new_deadline_revives_a_round(play, state, then):
    assert play.bring_to(state).act(edit, {"deadline": play.now + timedelta(days=1)}).state is then


def test_an_edit_that_makes_no_sense_changes_nothing(play):
    for changes in ({}, {"title": "Q4 bonus"}, {"title": " "}, {"title": "New", "deadline": play.now}):
        with pytest.raises(RefusalError):
            play.act(edit, changes)
    assert (play.round.title, play.round.acts) == ("Q4 bonus", [])


def test_only_an_edit_that_revives_a_round_asks_about_its_double(make_play):
    expired = make_play().bring_to(State.EXPIRED)
    running = make_play(now=expired.now)
    make_play(now=expired.now)
    later = expired.now + timedelta(days=1)
    assert (expired.act(edit, {"brief": "Why"}).state, running.act(edit, {"deadline": later}).round.deadline) == (
        State.EXPIRED,
        later,
    )
    with pytest.raises(ConfirmationError):
        expired.act(edit, {"deadline": later})


def test_the_log_says_when_an_edit_holds_for_later_rounds_too(make_play):
    play = make_play(repeat="weekly", brief="Why")
    play.act(edit, {"deadline": play.now + timedelta(days=1)}).act(edit, {"base": Decimal("10.0"), "brief": None})
    assert [act.details.get("repeated") for act in play.round.acts] == [None, True]
    assert play.round.acts[1].details["after"] == {"base": "10", "brief": None}
