import pytest

from bot.sandbox.users.answering import answer_form
from bot.sandbox.users.person import FakePerson
from tests.support.marks import sqlite_only
from tests.support.team import TRUTH

EXACT = {"Alder": "375.00", "Birch": "250.00", "Cedar": "250.00", "Elm": "125.00"}


def test_a_round_runs_from_the_command_to_each_members_share(team):
    team.start()
    assert "0 of 4 have answered" in team.read(team.announcement)
    for name in team.names:
        (invitation,) = team.dms(name)
        assert all(words in invitation for words in ("€1,000.00", "Not even the organiser sees", "If you stay silent"))

    team.answer("Alder", "Birch", "Cedar")
    assert "3 of 4 have answered" in team.read(team.announcement)
    assert team.tables == []
    team.answer("Elm")
    assert team.amounts == EXACT
    assert "@Alder  37.5%  €375.00" in team.read(team.table)
    assert team.table.reactions == {"white_check_mark": [team.workspace.bot_user_id]}

    team.react("Alder", "Birch", "Cedar")
    assert team.state == "proposed"
    assert "Still to approve: @Elm" in team.read(team.table)
    team.react("Elm")
    assert team.state == "approved"
    assert "is final" in team.read(team.table)
    assert "12.5% (€125.00)" in team.dms("Elm")[-1]
    assert len(team.workspace.messages(team.channel)) == 2
    team.wait(seconds=30)
    assert team.backlog == 0


@sqlite_only
@pytest.mark.parametrize("options", ["method:mpdam", "method:aaip", "method:gaip", "method:impartial", "self:off"])
@pytest.mark.slow
def test_every_method_gives_back_a_consensus(team, options):
    team.propose(f"pot:1000EUR {options}")
    assert team.amounts == EXACT


@sqlite_only
def test_a_voice_weighs_as_much_as_its_share(make_team):
    team = make_team("Alder", "Birch")
    team.start("pot:700")
    team.answer("Alder", opinion={"Alder": 3, "Birch": 1})
    team.answer("Birch", opinion={"Alder": 1, "Birch": 1})
    # p = 3/4 p + 1/2 (1 - p), so p = 2/3. Equal voices would give 5/8.
    assert team.amounts == {"Alder": "466.67", "Birch": "233.33"}


def test_at_the_deadline_the_silent_get_what_the_others_give_them(team):
    team.start("pot:1000EUR deadline:2h")
    team.answer("Birch", "Cedar")
    team.wait(minutes=119)
    assert team.state == "collecting"
    team.wait(minutes=1)
    assert team.amounts == EXACT
    assert "2 of 4 answered" in team.read(team.table)


@sqlite_only
def test_a_pot_that_does_not_divide_still_adds_up(make_team):
    team = make_team("Alder", "Birch", "Cedar")
    team.start("pot:1000JPY")
    team.answer(opinion={})
    assert team.amounts == {"Alder": "334", "Birch": "333", "Cedar": "333"}
    assert [row["percent"] for row in team.records[0]["proposals"][0]["rows"]] == ["33.4", "33.3", "33.3"]


@sqlite_only
def test_credit_is_split_without_amounts(team):
    team.propose("")
    assert team.amounts == {}
    assert "37.5%" in team.read(team.table)
    assert "Amount" not in team.read(team.table)


@sqlite_only
def test_a_self_promoter_raises_a_warning_that_names_no_one_and_lets_any_member_recount(team):
    team.start()
    team.answer("Elm", opinion={"Elm": 9})
    team.answer("Alder", "Birch", "Cedar")
    (warning,) = [line for line in team.read(team.table).splitlines() if "raised their own share" in line]
    assert "Elm" not in warning
    assert team.press(team.table, "Recount impartially", by="Birch").startswith("Recounted")
    assert (team.amounts["Elm"], "raised their own" in team.read(team.table)) == ("125.00", False)


@sqlite_only
def test_a_round_runs_in_socket_mode(team, socket):
    people = [FakePerson(team.workspace, socket, user) for user in team.ids.values()]
    people[0].command(team.channel, "start Q4 bonus pot:1000EUR")
    team.settle()
    for name, person in zip(team.names, people, strict=True):
        person.click(team.invitation(name), "Compare")
        answer_form(person, TRUTH)
    team.settle()
    for person in people:
        person.react(team.table)
    team.settle()
    assert (team.state, team.amounts) == ("approved", EXACT)
