"""Rounds with someone outside Slack, from the organiser's side and in the mailbox."""

import json
import re
from datetime import timedelta

import pytest
from sqlalchemy import text

from bot.mail import carrier
from bot.rounds import addresses, links
from bot.rounds.approving import votes
from bot.rounds.upkeep import schedule
from bot.sandbox.mailbox import text_of
from storage.models import Round
from storage.values import Route
from tests.support.marks import sqlite_only
from tests.support.pseudo_language import NOT_WORDS, PseudoLanguage, words_in
from tests.support.team import TRUTH

pytestmark = sqlite_only
slow = pytest.mark.slow

ADDRESS, OTHER = "larch@example.org", "l.wood@example.net"
OPINION = TRUTH | {"Larch": 2}


@pytest.fixture
def mailbox(team):
    return team.harness.mailbox


@pytest.fixture
def team(make_team):
    team = make_team(mail=True)
    yield team
    sent = json.dumps([call.arguments for call in team.workspace.calls], default=str) + str(team.workspace.shown)
    assert not re.search(r"""@link_|(user|users|user_id|channel)\W+link_|/link/""", sent)


def holder(team, link):
    with team.database.read() as session:
        member = links.holder(session, link.rpartition("/")[2], team.clock())
        return member and member.name


def as_larch(team, act):
    with team.database.write() as session:
        round_ = session.get(Round, team.records[-1]["id"])
        act(next(member for member in round_.roster if member.address))
    team.settle()


def approve(team):
    as_larch(team, lambda m: votes.cast(m.round, m.round.proposal, m.user, True, Route.LINK, team.clock()))


def propose(team, options=""):
    team.start(f"pot:1000EUR {options} {ADDRESS}")
    team.answer(opinion=OPINION)
    team.say("close")


def newest(mailbox, address=ADDRESS):
    return text_of(mailbox.to(address)[-1])


def test_a_member_by_address_is_mailed_the_invitation_a_reminder_the_table_and_the_result(team, mailbox):
    assert team.say(f"start Q4 bonus pot:1000EUR {ADDRESS}") == ""
    assert f"Larch <{ADDRESS}>" in json.dumps(team.workspace.modal(team.ids["Alder"]))
    assert not team.records
    assert team["Alder"].submit() == {}
    team.settle()
    team.answer(opinion=OPINION)
    first = mailbox.link_for(ADDRESS)
    assert "Alder asks the team to split €1,000.00" in newest(mailbox)
    team.say("remind")
    assert "Reminder" in newest(mailbox)
    team.say("close")
    assert "The table gives you 20.0% (€200.00)" in newest(mailbox)
    assert "Alder: 30.0%  €300.00" in newest(mailbox)
    assert f"Larch takes part by link, at {ADDRESS}" in team.read(team.table)
    team.react()
    team.wait(hours=4)
    assert team.state == "proposed"
    approve(team)
    assert team.state == "approved"
    assert "Approved. Your share is 20.0%" in newest(mailbox)
    assert len(mailbox.mails) == len({mail["Message-ID"] for mail in mailbox.mails}) == 5  # with a second reminder
    assert holder(team, first) == holder(team, mailbox.link_for(ADDRESS)) == "Larch"
    mail = mailbox.mails[-1]
    assert mail["List-Unsubscribe"] == f"<{mailbox.link_for(ADDRESS)}/stop>"
    assert (mail["Auto-Submitted"], mail["Date"].datetime.year) == ("auto-generated", 2027)
    assert "€" not in mail["Subject"]
    assert mailbox.link_for(ADDRESS) in text_of(mail, "html")


def test_with_no_mail_settings_an_address_is_refused(make_team):
    team = make_team(public_url="https://peershare.example.org")
    assert "must set SMTP_URL and MAIL_FROM" in team.say(f"start Paper {ADDRESS}")
    assert not team.records


@slow
def test_commands_reach_them_by_address(team, mailbox):
    team.start()
    assert "Added Larch Wood" in team.say(f"add Larch Wood <{ADDRESS}>")
    first = mailbox.link_for(ADDRESS)
    assert "No one in this round has" in team.say(f"remove {OTHER}")
    team.confirm(f"remove {ADDRESS}")
    assert "You were removed" in newest(mailbox)
    assert not holder(team, first)
    assert not mailbox.link_for(ADDRESS)
    team.say(f"add {ADDRESS.upper()}")
    assert len(team.records[-1]["members"]) == 5
    assert not team.records[-1]["removed"]
    team.confirm(f"excuse {ADDRESS}")
    assert "Alder excused you" in newest(mailbox)
    team.answer(opinion=TRUTH | {"Larch Wood": 2})
    team.confirm(f"adjust {ADDRESS} 10%")
    assert "€100.00" in newest(mailbox)
    assert "it needs your approval" in newest(mailbox)
    assert "Hand" not in team.say(f"handover {ADDRESS}")
    assert team.records[-1]["organiser"] == team.ids["Alder"]


@slow
def test_a_refused_address_is_reported_and_can_be_corrected(team, mailbox):
    mailbox.refusals[ADDRESS] = "550 no such user"
    propose(team)
    assert f"/peershare address {ADDRESS}" in team.dms("Alder")[-1]
    assert "Only the" in team.say(f"address {ADDRESS} {OTHER}", "Birch")
    team.say(f"address {ADDRESS} {OTHER}")
    assert holder(team, mailbox.link_for(OTHER)) == "Larch"
    assert "The table gives you" in newest(mailbox, OTHER)
    for told in (team.thread[-1], team.dms("Birch")[-1]):
        assert f"from {ADDRESS} to {OTHER}" in told
    assert OTHER in team.read(team.table)


@slow
def test_a_correction_ends_the_old_links_and_tells_the_old_address(team, mailbox):
    team.start(ADDRESS)
    first = mailbox.link_for(ADDRESS)
    team.workspace.scopes.add("users:read.email")
    assert "Alder already has" in team.say(f"address {ADDRESS} alder@example.org")
    team.say(f"address {ADDRESS} {OTHER}")
    assert not holder(team, first)
    assert not mailbox.link_for(ADDRESS)
    assert "moved to another address" in newest(mailbox)
    assert holder(team, mailbox.link_for(OTHER))


@slow
def test_an_undelivered_table_runs_from_when_the_organiser_is_told(team, mailbox):
    team.start(f"approval:majority {ADDRESS}")
    as_larch(team, addresses.stop_mail)
    team.answer(opinion=OPINION)
    team.say("close")
    assert len(mailbox.mails) == 1
    assert "Larch has stopped my mails" in team.dms("Alder")[-1]
    team.react()
    team.wait(hours=23)
    assert team.state == "proposed"
    team.wait(hours=2)
    assert team.state == "approved"
    assert len(mailbox.mails) == 1


@slow
def test_a_temporary_failure_is_retried_and_holds_up_no_one_else(team, mailbox):
    mailbox.refusals[ADDRESS] = "451 greylisted"
    team.start(f"{ADDRESS} {OTHER}")
    assert [mail["To"] for mail in mailbox.mails] == [OTHER]
    assert team.dms("Elm")
    mailbox.refusals.clear()
    team.wait(minutes=1)
    assert len(mailbox.to(ADDRESS)) == 1
    assert team.backlog == 0


@slow
@pytest.mark.parametrize(("cap", "second"), [("ADDRESS_CAP", "larch+2@example.org"), ("WORKSPACE_CAP", OTHER)])
def test_mail_over_a_cap_waits(team, mailbox, monkeypatch, cap, second):
    monkeypatch.setattr(carrier, cap, (1, timedelta(minutes=30)))
    team.start(f"{ADDRESS} {second}")
    team.wait(minutes=29)
    assert len(mailbox.mails) == 1
    team.wait(minutes=2)
    assert len(mailbox.mails) == 2


def test_the_cap_on_an_address_holds_across_workspaces(make_team, monkeypatch):
    monkeypatch.setattr(carrier, "ADDRESS_CAP", (1, timedelta(minutes=30)))
    first = make_team("Alder", "Birch", mail=True, oauth=True)
    for team in (first, first.another_workspace("Fir", "Oak")):
        team.install()
        team.start(ADDRESS)
    assert len(first.harness.mailbox.to(ADDRESS)) == 1
    first.jump(minutes=31)
    assert len(first.harness.mailbox.to(ADDRESS)) == 2


@slow
def test_a_series_carries_them_on_until_they_are_left_out(team, mailbox):
    propose(team, "repeat:weekly")
    team.react()
    approve(team)
    team.wait(days=7)
    assert [member["address"] for member in team.records[1]["members"]][-1] == ADDRESS
    assert "Left out: Larch" in team.say(f"remove next {ADDRESS}")
    team.confirm("cancel once")
    team.wait(days=7)
    assert len(team.records[2]["members"]) == 4


@slow
@pytest.mark.parametrize("is_between_rounds", [False, True])
def test_a_new_address_joins_a_series_from_its_next_round(team, mailbox, is_between_rounds):
    team.propose("pot:1000EUR repeat:weekly")
    if is_between_rounds:
        team.react()
    assert "Added: Larch Wood" in team.say(f"add next Larch Wood <{ADDRESS}>")
    assert "Added: L Wood" in team.say(f"add next {ADDRESS} {OTHER}")
    assert "Left out: L Wood" in team.say(f"remove next {OTHER}")
    if not is_between_rounds:
        team.react()
    assert (team.state, team.records[0]["removed"], mailbox.mails) == ("approved", [], [])
    assert "Larch" not in team.read(team.table)
    team.wait(days=7)
    assert [(m["name"], m["address"]) for m in team.records[1]["members"][4:]] == [("Larch Wood", ADDRESS)]
    assert holder(team, mailbox.link_for(ADDRESS)) == "Larch Wood"


@slow
def test_someone_named_for_later_rounds_can_still_join_this_one(team, mailbox):
    team.start("repeat:weekly")
    team.say(f"add next {ADDRESS}")
    team.say(f"address {ADDRESS} {OTHER}")
    assert mailbox.mails == []
    assert "Added Larch" in team.say(f"add {ADDRESS}")
    assert (len(mailbox.mails), holder(team, mailbox.link_for(ADDRESS))) == (1, "Larch")


@slow
def test_no_one_takes_part_both_in_slack_and_by_their_own_address(team, mailbox):
    team.workspace.scopes.add("users:read.email")
    team.workspace.users[team.ids["Birch"]].email = OTHER
    team.say(f"start Q4 bonus repeat:weekly {OTHER.upper()}")
    assert team["Alder"].submit() == {"start:addresses": "Birch already has that address."}
    assert team["Alder"].submit({"start:addresses": ADDRESS}) == {}
    team.settle()
    fir = team.hire("Fir", in_channel=False)
    team.workspace.users[team.ids["Fir"]].email = ADDRESS
    assert "Larch already has that address" in team.say(f"add {fir}")
    for command in ("add", "add next"):
        assert "Birch already has that address" in team.say(f"{command} {OTHER}")
    assert len(team.records[0]["members"]) == 5


@slow
def test_the_form_that_adds_people_takes_addresses(team, mailbox):
    team.start()
    team.hire("Fir", in_channel=False)
    team["Alder"].click(team.last_reply(), "Add")
    assert "can't read" in team["Alder"].submit({"start:addresses": "larch@"})["start:addresses"]
    written = f'Larch "Al" Wood & Co <{ADDRESS}>\n{OTHER}'
    assert team["Alder"].submit({"people:who": [team.ids["Fir"]], "start:addresses": written}) == {}
    team.settle()
    assert {m["name"] for m in team.records[-1]["members"]} == {*TRUTH, "Fir", "Larch 'Al' Wood & Co", "L Wood"}


@slow
def test_a_form_filled_in_from_the_last_round_has_them_or_says_that_it_has_not(team, mailbox):
    propose(team)
    team.react()
    approve(team)
    team.hire("Fir")
    team.say("start", by="Fir")
    assert "I left out Larch" in team.modal("Fir")
    assert ADDRESS not in json.dumps(team.workspace.modal(team.ids["Fir"]))
    team.say("start", by="Birch")
    assert team["Birch"].submit({"start:title": "Q1 bonus"}) == {}
    team.settle()
    assert team.records[1]["members"][-1]["address"] == ADDRESS


@slow
def test_the_forms_that_pick_people_offer_them(team, mailbox):
    team.start(ADDRESS)
    team["Alder"].click(team.last_reply(), "Remove")
    larch = team.records[-1]["members"][-1]["user"]
    team["Alder"].submit({"start:outside": [larch]})
    team.settle()
    assert team.records[-1]["removed"] == [{"user": larch, "name": "Larch"}]


@slow
def test_in_a_large_round_they_can_be_picked_as_a_colleague(team):
    for number in range(10):
        team.hire(f"Fir {number}")
    team.start(ADDRESS)
    team.open_form("Birch")
    picked = {"colleagues:picked": [team.ids["Elm"]], "start:outside": [team.records[-1]["members"][-1]["user"]]}
    team["Birch"].submit(picked)
    assert "Larch" in team.modal("Birch")


@slow
def test_an_organiser_who_is_no_member_is_named_in_a_round_with_no_channel(team, mailbox):
    team.say(f"start Paper {team.at('Birch')} {ADDRESS}", in_dm=True)
    assert team["Alder"].submit() == {}
    team.settle()
    assert "Alder asks the team" in newest(mailbox)


@slow
def test_an_admin_who_is_no_member_is_named(team, mailbox):
    team.start(ADDRESS)
    team.hire("Oak", is_admin=True)
    team.confirm(f"excuse {ADDRESS}", "Oak")
    assert "Oak excused you" in newest(mailbox)


@slow
def test_starting_again_without_them_tells_them(team, mailbox):
    team.start(ADDRESS)
    team.confirm("cancel")
    team.start(ADDRESS)
    team.confirm("cancel")
    assert not any("no share" in text_of(mail) for mail in mailbox.mails)
    team.start()
    assert ["no share" in text_of(mail) for mail in mailbox.mails].count(True) == 1


@slow
def test_retention_deletes_an_address_with_its_links(team):
    team.start(ADDRESS)
    team.say(f"address {ADDRESS} {OTHER}")
    team.confirm("cancel")
    for days, is_kept in ((89, True), (91, False)):
        schedule.delete_old_ballots(team.database, team.clock() + timedelta(days=days), timedelta(0))
        with team.database.read() as session:
            assert ("@example" in str(session.execute(text("SELECT * FROM members")).all())) == is_kept


@slow
def test_all_of_a_mail_is_from_the_catalogue(team, mailbox, monkeypatch):
    pseudo = PseudoLanguage(monkeypatch)
    team.start(f"pot:1000EUR {ADDRESS}")
    team.say(f"address {ADDRESS} {OTHER}")
    team.answer(opinion=OPINION)
    for words in ("edit pot:900EUR", "remind", "close", f"address {OTHER} {ADDRESS}"):
        team.say(words)
    team.react()
    approve(team)
    bodies = [text_of(mail) + re.sub("<[^>]*>", " ", text_of(mail, "html")) + mail["Subject"] for mail in mailbox.mails]
    typed = words_in(" ".join([*OPINION, "bonus", ADDRESS, OTHER]))
    assert len(bodies) == 7
    assert words_in(NOT_WORDS.sub(" ", " ".join(bodies))) <= typed
    assert pseudo.bypasses(team.workspace) == []
