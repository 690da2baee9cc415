"""Filling in a ballot: what is kept, what counts, and what the member is shown next."""

from datetime import timedelta

import pytest

from bot.rounds.collecting import ballots, counting, notes
from bot.rounds.collecting.ballots import Submission
from bot.rounds.collecting.forms import Page, Progress, Receipt, Stage, progress
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import membership
from bot.rounds.tasks import Kind
from bot.rounds.terms import Person
from bot.text import sentence
from storage.values import Stall, State

LABELS = {name: name for name in ("Alder", "Birch", "Cedar", "Elm")}


@pytest.fixture
def asked(play):
    """Birch's six questions."""
    return list(play.member("Birch").questions)


def send(play, questions, ratio=2.0, *, version=0, by="Birch"):
    (outcome,) = ballots.submit_pages(play.round, [Submission(by, dict.fromkeys(questions, ratio), version)], play.now)
    play.session.flush()
    return outcome


def form(play, **where):
    return ballots.open_form(play.round, "Birch", play.now, **where)


def counted(play):
    return counting.ballots_of(play.round)


def test_a_new_form_holds_the_rounds_terms_and_no_one_elses_answers(make_play):
    play = make_play(brief="Weigh the launch").answer("Alder")
    notes.write(play.round, "Elm", "Ran the launch", play.now)
    assert form(play.wait()) == Page(
        round_key=play.round.key,
        title="Q4 bonus",
        brief="Weigh the launch",
        rater="Birch",
        labels=LABELS,
        notes={"Elm": "Ran the launch"},
        questions=play.member("Birch").questions,
        start=0,
        answers={},
        ballot_version=0,
        only_new=False,
        unfinished_change=False,
        ignores_own_rating=False,
        resumes=True,
        pending=frozenset(play.member("Birch").questions),
    )


def test_a_form_opens_at_the_question_asked_for_if_it_is_still_there(play, asked):
    assert [form(play, at=question).start for question in (asked[4], "Oak:Yew")] == [4, 0]


def test_pages_count_only_once_the_last_is_in(play, asked):
    second = send(play, asked[:2], 2.0)
    assert (second.start, second.unfinished_change) == (2, False)
    assert send(play, asked[2:5], None).start == 5
    assert (counted(play), play.member("Birch").answered_all) == ({}, False)
    ballot = dict(zip(asked, [2.0, 2.0, None, None, None, 3.0], strict=True))
    assert send(play, asked[5:], 3.0) == Receipt(play.round.key, "Birch", LABELS, ballot, can_change=True)
    assert (counted(play), play.member("Birch").draft) == ({"Birch": ballot}, None)


def test_a_last_page_leads_back_to_the_first_question_that_was_skipped(play, asked):
    send(play, asked[:1])
    assert send(play, asked[3:]).start == 1
    assert counted(play) == {}


def test_an_empty_page_starts_the_form_again(play):
    assert send(play, []).start == 0


def test_an_answer_to_a_question_that_was_never_asked_is_dropped(play, asked):
    send(play, [*asked, "Birch:Yew"])
    assert play.member("Birch").ballot.keys() == set(asked)


def test_a_change_counts_only_once_it_is_finished(play, asked):
    before = send(play, asked, 2.0).answers
    assert not send(play, asked[:2], 2.0, version=1).unfinished_change
    page = send(play, asked[:2], 3.0, version=1)
    after = before | dict.fromkeys(asked[:2], 3.0)
    assert (page.start, page.unfinished_change, page.answers, page.ballot_version) == (2, True, after, 1)
    assert counted(play)["Birch"] == ballots.receipt(play.round, "Birch", play.now).answers == before
    assert send(play, asked[2:], 2.0, version=1).answers == counted(play)["Birch"] == after
    assert form(play).ballot_version == 2


def test_choices_on_an_open_page_are_filled_in_again_but_never_count(play, asked):
    birch = play.member("Birch")
    for question in (asked[0], asked[5]):
        ballots.keep_unsent(birch, {question: 9.0}, 0)
    assert form(play).answers == {asked[0]: 9.0, asked[5]: 9.0}
    assert send(play, asked[:1], 2.0).answers == {asked[0]: 2.0, asked[5]: 9.0}
    ballots.keep_unsent(birch, {asked[0]: 9.0}, 0)  # arrives after its page
    send(play, asked[1:], 2.0)
    ballots.keep_unsent(birch, {asked[1]: 9.0}, 0)  # and after the whole ballot
    assert form(play).answers == counted(play)["Birch"] == dict.fromkeys(asked, 2.0)


def test_a_page_from_an_older_form_replaces_the_ballot_only_when_it_is_sent_again(play, asked):
    stored = send(play, asked, 2.0).answers
    page = send(play, asked[3:], 5.0, version=0)
    assert (page.overtaken, page.start, page.answers) == (True, 3, stored | dict.fromkeys(asked[3:], 5.0))
    assert form(play).answers == counted(play)["Birch"] == stored
    assert send(play, asked[3:], 5.0, version=page.ballot_version).answers == page.answers


def test_a_page_that_is_delivered_twice_gets_the_same_reply(play, asked):
    receipt = send(play, asked)
    assert send(play, asked) == send(play, asked[3:]) == receipt
    page = send(play, asked[:3])
    assert (page.start, page.overtaken, page.ballot_version) == (3, False, 1)


def test_one_refused_page_does_not_affect_those_sent_with_it(play, asked):
    pages = [Submission(user, dict.fromkeys(asked, 2.0), 0) for user in ("Yew", "Birch")]
    refusal, receipt = ballots.submit_pages(play.round, pages, play.now)
    assert "not a member" in str(sentence(refusal))
    assert counted(play) == {"Birch": receipt.answers}


def test_a_dm_is_redrawn_at_each_ballot_and_the_announcement_only_at_a_members_first(play, asked):
    for questions, version, dms, announcements in ((asked[:3], 0, 0, 0), (asked[3:], 0, 1, 1), (asked, 1, 1, 0)):
        send(play.forget_tasks(), questions, version=version)
        assert play.wait().recipients(Kind.EDIT_INVITATION) == ["Birch"] * dms
        assert len(play.queued(Kind.EDIT_ANNOUNCEMENT)) == announcements


def test_a_receipt_offers_a_change_only_while_one_would_be_taken(play, asked):
    receipt = send(play, asked)
    assert ballots.receipt(play.round, "Birch", play.now) == receipt
    assert ballots.receipt(play.round, "Birch", play.round.deadline).can_change is False
    assert ballots.receipt(play.round, "Elm", play.now).answers == {}
    with pytest.raises(RefusalError, match="not a member"):
        ballots.receipt(play.round, "Yew", play.now)
    play.answer("Alder", "Cedar")
    assert send(play, play.member("Elm").questions, 1.0, by="Elm").can_change is False
    assert ballots.receipt(play.round, "Birch", play.now).can_change is False


def test_a_ballot_is_taken_until_the_deadline_and_a_late_one_is_told_what_stands(play, asked):
    play.now = play.round.deadline - timedelta(seconds=1)
    stored = send(play, asked, 2.0).answers
    play.now = play.round.deadline
    assert "submitted earlier stands" in str(sentence(send(play, asked, 5.0, version=1)))
    assert "still get a share" in str(sentence(send(play, play.member("Elm").questions, by="Elm")))
    assert counted(play) == {"Birch": stored}


@pytest.mark.parametrize(("state", "cause"), [(State.CANCELLED, "cancelled"), (State.PROPOSED, "have closed")])
def test_no_form_opens_once_the_round_has_stopped_collecting(play, state, cause):
    with pytest.raises(RefusalError, match=cause):
        form(play.bring_to(state))


def test_someone_who_has_answered_is_asked_only_about_a_newcomer(play, asked):
    send(play, asked)
    page = form(play.act(membership.add, [Person("Fir", "Fir")]))
    assert (page.only_new, ["Fir" in question for question in page.questions]) == (True, [True] * 4)
    assert send(play, asked, version=0).questions == page.questions  # a late copy of the first ballot
    assert send(play, asked, 9.0, version=0).start == 0
    assert send(play, page.questions[:1], version=1).only_new
    assert len(send(play, page.questions[1:], version=1).answers) == 10


def test_an_abandoned_change_is_shown_again_before_it_counts_with_the_new_questions(play, asked):
    send(play, asked, 2.0)
    send(play, asked[:1], 9.0, version=1)
    page = form(play.act(membership.add, [Person("Fir", "Fir")]))
    assert (page.only_new, len(page.questions), page.answers[asked[0]]) == (False, 10, 9.0)


def test_a_receipt_leaves_out_answers_about_someone_who_was_removed(play, asked):
    send(play, asked)
    play.act(membership.remove, ["Elm"])
    assert list(ballots.receipt(play.round, "Birch", play.now).answers) == [q for q in asked if "Elm" not in q]
    assert not form(play).unfinished_change


def test_the_form_says_when_its_questions_about_the_member_no_longer_count(make_play):
    assert not form(make_play(self_ratings=False)).ignores_own_rating
    play = make_play().answer()
    play.round.self_ratings, play.round.state = False, State.COLLECTING  # as after a recount and a reopening
    assert form(play).ignores_own_rating


def test_forgetting_deletes_every_answer_but_keeps_questions_that_were_dealt_at_random(play, asked):
    send(play, asked, 2.0)
    send(play, asked[:1], 3.0, version=1)
    ballots.forget(play.round)
    birch = play.member("Birch")
    assert (birch.ballot, birch.draft, birch.questions) == (None, None, asked)


def test_a_ballot_implies_one_split_for_each_group_that_it_links():
    answers = {"B:A": 3.0, "C:D": 1.0, "A:C": None, "D:E": None}
    splits = sorted(counting.own_opinion(answers), key=min)
    assert splits == [pytest.approx({"A": 0.25, "B": 0.75}), pytest.approx({"C": 0.5, "D": 0.5})]


def test_the_answer_that_the_others_contradict_is_pointed_out():
    answers = {"A:B": 1.0, "A:C": 2.0, "B:C": 2.0, "B:D": 2.0, "C:D": 1.0, "D:A": 0.5}
    assert counting.worst_contradiction(answers) is None
    found = counting.worst_contradiction(answers | {"D:A": 9.0})
    assert (found.question, found.said, found.implied) == ("D:A", 9.0, pytest.approx(0.5))


def test_ballots_that_give_no_result_say_what_is_missing():
    ballot = {"A:B": 2.0, "B:C": 1.0}
    assert counting.count("ABCD", {"A": ballot}, "apdam", True) == Stall(ballots_needed=2)
    assert counting.count("ABCD", {"A": ballot}, "impartial", False) == Stall(ballots_needed=3)
    assert counting.count("ABCD", {"A": ballot, "B": ballot}, "apdam", True) == Stall(cut_off=("D",))


def test_a_member_reads_back_their_own_note_and_can_delete_it(play):
    stored = notes.write(play.round, "Elm", " Ran\tthe launch\x07\r\n\nHired  two ", play.now)
    assert stored.text == "Ran the launch\nHired two"
    assert [notes.read(play.round, user, play.now) for user in ("Elm", "Birch")] == [stored, notes.Note(None)]
    assert (
        notes.write(play.round, "Elm", " \n", play.now) == notes.read(play.round, "Elm", play.now) == notes.Note(None)
    )


def test_a_note_may_go_on_the_declaration_only_if_the_form_that_it_came_from_said_so(play):
    assert notes.write(play.round, "Elm", "Ran it", play.now, " Oak\nLab ") == notes.Note("Ran it", "Oak Lab")
    assert play.member("Elm").note_is_public
    notes.write(play.round, "Elm", "From an old form", play.now)
    assert not play.member("Elm").note_is_public


def test_progress_tells_a_draft_and_an_unsubmitted_change_from_a_ballot(play, asked):
    birch = play.member("Birch")
    assert progress(birch) == Progress(Stage.NOT_STARTED, 0, 6)
    send(play, asked[:4])
    ballots.keep_unsent(birch, {asked[4]: None}, 0)
    assert progress(birch) == Progress(Stage.DRAFT, 5, 6)
    send(play, asked[4:])
    ballots.keep_unsent(birch, {asked[0]: 2.0}, 1)
    assert progress(birch) == Progress(Stage.SUBMITTED, 6, 6)
    ballots.keep_unsent(birch, {asked[0]: 3.0}, 1)
    assert progress(birch).stage is Stage.UNSUBMITTED_CHANGE
    play.act(membership.add, [Person("Fir", "Fir")])
    assert progress(birch) == Progress(Stage.NEW_QUESTIONS, 6, 10)


def test_submitting_early_first_shows_a_choice_that_was_left_on_another_page(play, asked):
    send(play, asked)
    ballots.keep_unsent(play.member("Birch"), {asked[5]: 9.0}, 1)
    (page,) = ballots.submit_pages(play.round, [Submission("Birch", {asked[0]: 3.0}, 1, is_last=True)], play.now)
    assert (page.start, set(counted(play)["Birch"].values())) == (5, {2.0})


@pytest.mark.parametrize("mends", [True, False])
def test_the_count_waits_for_the_last_raters_contradiction_once_and_for_ten_minutes_at_most(play, asked, mends):
    play.answer("Alder", "Cedar", "Elm")
    send(play, asked[1:], 1.0)
    send(play, asked[:1], 9.0)
    until = send(play, asked[1:], 1.0).mending_until
    assert until == play.now + timedelta(minutes=10)
    assert play.wait(minutes=9).state is State.COLLECTING
    send(play, asked[:1], 1.0 if mends else 1 / 9, version=1)
    assert send(play, asked[1:], 1.0, version=1).mending_until == (None if mends else until)
    assert play.wait(minutes=0 if mends else 1).state is State.PROPOSED


def test_a_note_that_is_too_long_is_refused_and_the_last_one_stays(play):
    notes.write(play.round, "Elm", "x" * 300, play.now)
    with pytest.raises(RefusalError, match="301 characters"):
        notes.write(play.round, "Elm", "y" * 301, play.now)
    assert notes.read(play.round, "Elm", play.now).text == "x" * 300


def test_only_a_member_writes_a_note_and_only_while_raters_could_see_it(play):
    with pytest.raises(RefusalError, match="not a member"):
        notes.write(play.round, "Yew", "Helped", play.now)
    with pytest.raises(RefusalError, match="have closed"):
        notes.write(play.round, "Elm", "Helped", play.round.deadline)


def test_the_last_to_answer_can_still_change_their_ballot_if_the_round_waits_for_its_deadline(play, asked):
    play.round.waits_for_deadline = True
    play.answer("Alder", "Cedar", "Elm")
    assert send(play, asked).can_change is True
