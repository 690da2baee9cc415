import pytest

from tests.support.marks import sqlite_only

SELF_PROMOTER = {"Elm": 9}


def propose_with_a_self_promoter(team):
    team.start()
    team.answer("Elm", opinion=SELF_PROMOTER)
    team.answer("Alder", "Birch", "Cedar")


@sqlite_only
def test_only_the_organiser_or_an_admin_can_steer(team):
    team.start()
    newcomer = team.hire("Fir", is_admin=True)
    before = team.records
    commands = ["close", "extend 1d", "remind", "reopen", "recount", f"add {newcomer}", f"remove {team.at('Elm')}"]
    for command in [*commands, "cancel", "repeat off"]:
        assert "Only the organiser or a workspace admin" in team.say(command, by="Birch")
    assert team.records == before
    team.say("cancel", by="Fir")
    assert (team.state, team.thread) == ("cancelled", ["@Fir cancelled the round."])


def test_each_act_shows_in_the_thread_and_is_kept_in_the_record(team):
    team.start(f"except:{team.at('Alder')}")
    team.answer("Birch", "Cedar")
    fir = team.hire("Fir")
    commands = ["remind", "extend 1d", f"add {fir}", f"remove {fir}", "close", "recount", "reopen", "cancel"]
    for command in commands:
        team.confirm(command)
    assert [act["act"] for act in team.records[0]["acts"]] == [command.split()[0] for command in commands]
    verbs = ["reminded", "extended", "added", "removed", "closed", "had", "reopened", "cancelled"]
    assert [note.split()[:2] for note in team.thread] == [["@Alder", verb] for verb in verbs]


@sqlite_only
def test_extending_counts_from_the_deadline_and_never_shortens(team):
    team.start("deadline:2d")
    assert "no later than" in team.say("extend tomorrow")
    assert "Say by how much" in team.say("extend")
    team.say("extend 1d")
    assert team.records[0]["deadline"] == "2027-01-14T09:00:00+00:00"


@sqlite_only
def test_stray_words_never_close_or_cancel_a_round(team):
    team.start()
    assert "on its own" in team.say("cancel reminders")
    assert "on its own" in team.say("close tomorrow")
    assert team.state == "collecting"


@pytest.mark.parametrize(("options", "voters"), [("", 1), ("method:impartial", 2)])
def test_with_too_few_ballots_a_round_stalls_until_it_is_extended(team, options, voters):
    team.start(f"deadline:1h {options}")
    team.answer(*team.names[:voters])
    team.jump(hours=1)
    assert (team.state, team.tables, team.records[0]["shares"]) == ("stalled", [], {})
    assert "[Extend by 2 days] [Cancel the round]" in team.dms("Alder")[-1]
    team["Alder"].click(team.announcement, "Extend")
    team.settle()
    assert "open again" in team.dms("Elm")[-1]
    team.answer("Elm")
    assert team.state == ("proposed" if voters == 3 else "collecting")


@sqlite_only
def test_a_round_in_which_someone_is_cut_off_names_them_and_waits_for_changed_ballots(team):
    team.start()
    team.answer(opinion={"Elm": None})
    assert team.state == "stalled"
    assert "No one has compared @Elm" in team.read(team.announcement)
    team.say("extend 1d")
    assert team.state == "collecting"
    team.answer("Birch", opinion={})
    team.say("close")
    assert team.state == "proposed"


def test_reopening_waits_for_the_close_and_carries_no_approval_over(team):
    propose_with_a_self_promoter(team)
    old = team.table
    team.react("Alder", "Birch", "Cedar")
    team.say("reopen")
    assert "Replaced" in team.read(old)
    team["Elm"].react(old)
    team.answer("Elm")
    assert team.state == "collecting"
    team.say("close")
    assert team.amounts["Elm"] == "125.00"
    team.react("Elm")
    assert "Still to approve: @Alder, @Birch and @Cedar" in team.read(team.table)


@sqlite_only
def test_a_reopened_round_ends_at_its_new_deadline(team):
    team.propose()
    team.say("reopen 2h")
    team.wait(hours=2)
    assert (team.state, len(team.tables)) == ("proposed", 2)


@pytest.mark.parametrize(("words", "sentence"), [("", "Self-ratings are left out"), ("impartial", "no one can move")])
def test_a_recount_undoes_self_promotion_and_happens_once(team, words, sentence):
    propose_with_a_self_promoter(team)
    assert float(team.amounts["Elm"]) > 300
    team.react("Alder")
    team.say(f"recount {words}")
    old, new = map(team.read, team.tables)
    assert "Replaced" in old
    assert sentence in new
    assert "Still to approve: @Alder" in new
    assert float(team.amounts["Elm"]) == pytest.approx(125, abs=1)
    assert "counted twice" in team.say("recount impartial")


@sqlite_only
def test_a_recount_that_gives_no_result_leaves_the_table_standing(team):
    team.start()
    team.answer("Alder", "Birch")
    team.say("close")
    assert "at least 3 members" in team.say("recount impartial")
    assert team.say("recount").startswith("Recounted")


@sqlite_only
def test_a_cancelled_table_says_so_and_cannot_be_approved(team):
    team.propose()
    team.confirm("cancel")
    team.react()
    assert (team.state, team.amounts) == ("cancelled", {})
    assert "no longer counts" in team.read(team.table)


@sqlite_only
def test_someone_cut_off_cannot_quietly_set_their_own_share(team):
    team.start()
    team.answer("Alder", "Birch", "Cedar", opinion={"Elm": None})
    team.confirm("close")
    team.say("extend 1d")
    assert "open again" in team.dms("Birch")[-1]
    team.answer("Elm", opinion=SELF_PROMOTER)
    assert team.state == "collecting"
    team.say("close")
    assert "rests on what a member said of themselves" in team.read(team.table)


@sqlite_only
def test_what_would_lose_answers_or_stall_is_asked_about_first(team):
    team.start()
    team.answer("Birch")
    assert "would stall" in team.say("close")
    assert "1 member has answered" in team.say("cancel")
    assert team.state == "collecting"
    team.press(team.last_reply(), "Cancel the round")
    assert team.state == "cancelled"
