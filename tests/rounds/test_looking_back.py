import csv
import io

from storage.models import Round
from tests.support.marks import sqlite_only
from tests.support.team import TRUTH


def home(team, name):
    return team.read(team.home(name))


def exported_rows(team):
    return list(csv.DictReader(io.StringIO(team.workspace.files[-1].content.decode("utf-8-sig"))))


def test_history_lists_this_channels_rounds_newest_first(team):
    team.approve()
    team.say("start Prize")
    history = team.say("history", by="Birch")
    assert history.index("Prize") < history.index("Collecting answers") < history.index("Q4 bonus")
    assert "€1,000.00  ·  Approved" in history


def test_the_home_shows_what_waits_for_me_and_then_my_share(team):
    team.start()
    assert "Please answer by" in home(team, "Birch")
    team.answer("Birch")
    assert "Your answers are in" in home(team, "Birch")
    team.answer("Alder", "Cedar", "Elm")
    assert "[Approve] [Object]" in home(team, "Birch")
    team.react()
    assert "25.0% (€250.00)" in home(team, "Birch")
    assert "375" not in home(team, "Birch")


def test_an_outsider_learns_nothing_of_a_private_channels_round(team):
    team.workspace.channels[team.channel].private = True
    team.approve()
    team.say("start Secret prize")
    team.hire("Fir", in_channel=False, is_admin=True)
    team.channel = team.workspace.add_channel("lobby", team.ids.values())
    seen = home(team, "Fir") + "".join(team.say(words, by="Fir") for words in ("history", "status", "export 1"))
    assert "Q4" not in seen
    assert "Secret" not in seen
    assert team.workspace.files == []


def test_export_sends_a_file_for_payroll_by_dm(team):
    team.approve()
    team.say("export", by="Birch")
    (file,) = team.workspace.files
    assert file.channel == team.workspace.conversation_id(team.ids["Birch"])
    assert file.content.decode() == (
        "\ufeffround,title,approved_on,user_id,name,percent,amount,currency,email\r\n"
        "1,Q4 bonus,2027-01-11,U00000001,Alder,37.5,375.00,EUR,\r\n"
        "1,Q4 bonus,2027-01-11,U00000002,Birch,25.0,250.00,EUR,\r\n"
        "1,Q4 bonus,2027-01-11,U00000003,Cedar,25.0,250.00,EUR,\r\n"
        "1,Q4 bonus,2027-01-11,U00000004,Elm,12.5,125.00,EUR,\r\n"
    )


@sqlite_only
def test_export_never_sends_an_earlier_round_in_place_of_an_unfinished_one(team):
    team.approve()
    team.propose("pot:5EUR")
    assert "isn't approved" in team.say("export")
    assert team.workspace.files == []
    team.say("export 1")
    assert exported_rows(team)[0]["amount"] == "375.00"


@sqlite_only
def test_no_name_or_title_in_an_export_is_a_formula(make_team):
    team = make_team("=1+1", "@Żółć")
    team.say("start +SUM(A1)")
    team.answer()
    team.react()
    team.say("export")
    assert {(row["title"], row["name"]) for row in exported_rows(team)} == {
        ("'+SUM(A1)", "'=1+1"),
        ("'+SUM(A1)", "'@Żółć"),
    }


@sqlite_only
def test_a_result_keeps_the_names_that_it_was_made_with(team):
    team.approve()
    team.workspace.users[team.ids["Elm"]].name = "Renamed"
    team.deactivate("Elm")
    team.say("export")
    assert [row["name"] for row in exported_rows(team)] == list(TRUTH)


def test_retention_deletes_the_ballots_of_ended_rounds_and_keeps_their_results(make_team):
    team = make_team(ballot_retention_days=2)
    team.approve()
    approved = team.records[0]
    team.start("deadline:9d")
    team.answer("Birch")
    for days, deleted in ((1, False), (2, True)):
        team.clock.advance(days=days)
        team.harness.service.scheduler.apply_retention()
        with team.database.read() as session:
            round_ = session.get_one(Round, 1)
            kept = [round_.proposal.ballots, *(member.ballot for member in round_.roster)]
        assert kept == [None] * 5 if deleted else all(kept)
    assert team.records[0] | {"ballots_deleted_at": None} == approved
    assert team.ballot("Birch")


@sqlite_only
def test_an_expired_round_without_its_ballots_cannot_be_reopened(make_team):
    team = make_team(ballot_retention_days=0)
    team.propose()
    team.jump(days=8)
    team.harness.service.scheduler.apply_retention()
    assert "ballots have been deleted" in team.say("reopen")
