import logging
from datetime import timedelta
from urllib.parse import unquote

import pytest
from sqlalchemy import select

from bot.rounds import addresses, links
from bot.rounds.collecting import notes
from bot.rounds.steering import adjusting, membership, organising
from bot.rounds.tasks import Kind
from bot.runtime.logs import DiscreetFormatter
from bot.web import home_page
from storage.base import Base
from storage.models import PersonalLink
from storage.outbox import NEVER
from storage.values import Criterion, Route, State
from tests.support.link_holder import LinkHolder
from tests.support.pseudo_language import NARROW, NOT_WORDS, SAME_IN_ANY_LANGUAGE, PseudoLanguage, words_in
from tests.support.rules import LARCH

TEAM = {"Alder": 1, "Birch": 1, "Cedar": 1, LARCH: 2}
INSIDE = ["Alder", "Birch", "Cedar"]
LARGE = {f"Oak{number}": 1 for number in range(24)} | TEAM
PAGES = ["", "answer", "pairs", "numbers", "colleagues", "receipt", "note", "stop"]


@pytest.fixture
def make_play(make_play):
    return lambda names=TEAM, **terms: make_play(names, **terms)


@pytest.fixture
def play(make_play):
    return make_play()


def everything(play):
    play.session.flush()
    return repr([play.session.execute(select(table)).all() for table in Base.metadata.sorted_tables])


def truthfully(larch):
    def choice(first, second):
        return "first:2" if first == LARCH else "second:2" if second == LARCH else "equal"

    return {name: choice(*unquote(name).split(":")[:2]) for name in larch.page.questions}


def test_a_member_answers_and_approves_on_their_page(play):
    larch = LinkHolder(play).press("Compare colleagues")
    assert "You 40.0%" in larch.press("Submit", truthfully(larch)).text
    play.answer(*INSIDE).vote(*INSIDE)
    assert "The table gives you 40.0%" in larch.open().text
    assert "€400.00" in larch.text
    assert "This split of €1,000.00 is final" in larch.press("Approve").open().text
    assert (play.state, play.round.votes[-1].route) == (State.APPROVED, Route.LINK)


def test_the_page_reloads_briefly_while_the_last_approval_is_being_checked(play):
    larch = LinkHolder(play.answer()).press("Approve")
    assert "Refresh" not in larch.response.headers
    larch.press("Object")
    play.vote(*INSIDE).held = {Kind.READ_REACTIONS}
    assert larch.press("Approve").response.headers["Refresh"] == "2"
    play.now += timedelta(minutes=1)
    assert "Refresh" not in larch.open().response.headers
    assert play.state is State.PROPOSED


def test_an_unfinished_form_is_kept_and_does_not_count(play):
    larch = LinkHolder(play).open("pairs")
    first, second, *rest = larch.page.questions
    assert larch.press("Submit", {first: "equal"}).text.count("Choose an answer") == 1 + len(rest)
    assert "2 of 6 chosen, not submitted" in larch.press("Back", {second: "unknown"}).text
    assert play.member(LARCH).ballot is None
    larch.press("Compare colleagues").press("Submit", dict.fromkeys(rest, "equal"))
    assert play.member(LARCH).ballot[unquote(second)] is None


def test_a_wrong_number_keeps_what_was_typed(make_play):
    play = make_play(criteria=(Criterion("Ideas: “new”", 50), Criterion("Writing", 50)))
    larch = LinkHolder(play).open("pairs").press("Type the numbers instead")
    own, *others = larch.page.questions
    assert larch.press("Submit", {own: "lots", **dict.fromkeys(others, "1,5")}).status == 422
    assert 'value="lots"' in larch.response.text
    larch.press("Submit", {own: "3"})
    assert sorted(play.member(LARCH).ballot.values()) == [1.5] * 7 + [3]


def test_an_older_page_replaces_a_ballot_only_when_sent_again(play):
    older = LinkHolder(play).open("pairs")
    play.answer(LARCH)
    assert "Send it again" in older.press("Submit", dict.fromkeys(older.page.questions, "equal")).text
    assert set(play.member(LARCH).ballot.values()) != {1}
    older.press("Submit")
    assert set(play.member(LARCH).ballot.values()) == {1}


def test_in_a_large_round_they_pick_colleagues(make_play):
    play = make_play(LARGE)
    larch = LinkHolder(play).press("Compare colleagues")
    assert larch.press("Next", {"picked": ["Alder"]}).status == 422
    assert len(larch.press("Next", {"picked": INSIDE}).page.questions) == 6
    assert "Whom did you work with?" in larch.press("Back").text
    assert play.member(LARCH).colleagues == INSIDE


def test_being_away_asks_first_if_it_would_close_the_round(play):
    larch = LinkHolder(play.answer(*INSIDE)).press("I'm away")
    assert play.member(LARCH).excused_by is None
    assert "I'm back" in larch.press("I'm away").page.buttons
    assert play.state is State.PROPOSED
    larch.open().press("I'm back")
    assert play.member(LARCH).excused_by is None


def test_they_object_with_a_reason_and_withdraw(play):
    larch = LinkHolder(play.answer()).press("Object").press("Give a reason", {"reason": "I wrote it all"})
    assert (play.verdict.objecting, play.share(LARCH).reason) == ([LARCH], "I wrote it all")
    larch.press("Approve")
    assert (play.verdict.objecting, play.share(LARCH).reason) == ([], None)


def test_a_vote_is_on_the_table_that_the_page_showed(play):
    larch = LinkHolder(play.answer())
    play.act(adjusting.adjust, {LARCH: "10%"})
    assert larch.press("Approve").status == 409
    assert "€100.00" in larch.text
    assert "Nothing was done" in larch.text
    assert "/peershare" not in larch.text
    assert play.round.votes == []


def test_a_member_can_ask_for_the_impartial_recount(play):
    larch = LinkHolder(play.answer("Cedar", opinion={"Cedar": 9}).answer("Alder", "Birch", LARCH))
    assert "is the last count" in larch.press("Recount impartially").text
    assert play.table.method != "impartial"
    larch.press("Recount impartially")
    assert play.table.method == "impartial"


def test_private_shares_stay_private(make_play):
    larch = LinkHolder(make_play(show_own=True).answer())
    assert "€400.00" in larch.text
    assert "200" not in larch.text
    assert "20.0" not in larch.text


def test_removal_ends_earlier_links_and_a_new_one_can_only_object(play):
    earlier = LinkHolder(play.answer("Alder"))
    play.act(membership.remove, [LARCH])
    assert earlier.open().status == 404
    larch = LinkHolder(play).press("Object")
    assert [vote.approves for vote in play.round.votes] == [False]
    assert larch.open("pairs").page.questions == []
    larch.press("Withdraw my objection")
    assert play.round.votes == []


@pytest.mark.parametrize("show_own", [False, True])
def test_the_removed_see_the_table_only_while_they_can_vote_on_it(make_play, show_own):
    play = make_play(show_own=show_own).answer("Alder").act(membership.remove, [LARCH]).answer("Birch", "Cedar")
    larch = LinkHolder(play).press("Object")
    assert "Shares: Q4 bonus" in larch.text
    assert ("€333.33" in larch.text) is not show_own
    larch.press("Approve")
    assert play.vote(*INSIDE).wait(days=1).state is State.APPROVED
    assert "Shares" not in larch.open().text


def test_links_last_until_90_days_after_the_end(play):
    earlier, later = LinkHolder(play), LinkHolder(play)
    play.act(organising.cancel).wait(days=89)
    links.delete_expired(play.session, play.now)
    assert (earlier.open().status, later.open().status) == (200, 200)
    play.now += timedelta(days=1)
    assert later.open().status == 404
    links.delete_expired(play.session, play.now)
    assert play.session.scalars(select(PersonalLink)).all() == []


def test_every_wrong_link_gets_the_same_answer(play):
    larch = LinkHolder(play)
    links.revoke(play.member(LARCH))
    wrong = [larch.link, larch.link[:-1], "/link/", "/link/é%00", f"{larch.link}/stop", f"{larch.link}/x/y"]
    replies = [larch.client.get(path) for path in wrong] + [larch.client.post(f"{larch.link}/stop")]
    assert len({(reply.status_code, reply.text, str(reply.headers)) for reply in replies}) == 1
    assert replies[0].status_code == 404


@pytest.mark.parametrize("state", [State.COLLECTING, State.STALLED, State.PROPOSED, State.EXPIRED, State.CANCELLED])
def test_a_get_changes_nothing_and_is_kept_nowhere(play, state):
    larch = LinkHolder(play.bring_to(state))
    before = everything(play)
    for page in PAGES:
        headers = larch.open(page).response.headers
        assert larch.status in (200, 404, 409)
        assert (headers["Cache-Control"], headers["Referrer-Policy"]) == ("no-store", "no-referrer")
        assert "noindex" in headers["X-Robots-Tag"]
        assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]
    assert everything(play) == before
    assert larch.link.rpartition("/")[2] not in before


def test_users_text_stays_text(make_play):
    markup = '</textarea></title>"><img src=x>{{7*7}}'
    play = make_play(title=markup, brief=markup, criteria=(Criterion(markup, 50), Criterion("Other", 50)))
    play.member("Birch").name = play.member("Birch").label = markup
    notes.write(play.round, "Birch", markup, play.now)
    larch = LinkHolder(play).press("Say what I did").press("Save", {"text": markup, "institution": markup})
    for step in (lambda: None, play.answer):
        step()
        for page in ("", "pairs", "numbers", "note", "receipt"):
            assert markup in larch.open(page).text
            assert "img" not in larch.page.tags


def test_they_stop_and_resume_their_mail(play):
    larch = LinkHolder(play).open("stop").press("Stop these mails")
    assert addresses.has_stopped_mail(play.member(LARCH))
    larch.press("Send me mails again")
    assert not addresses.has_stopped_mail(play.member(LARCH))
    assert larch.client.post(f"{larch.link}/stop", data={"List-Unsubscribe": "One-Click"}).status_code == 200
    assert addresses.has_stopped_mail(play.member(LARCH))


def test_the_language_follows_the_browser_until_they_choose(play):
    larch = LinkHolder(play, **{"Accept-Language": "tlh, de-AT;q=0.8, en;q=0.5"})
    assert '<html lang="de">' in larch.response.text
    assert '<html lang="pl">' in larch.press("Polski").response.text


@pytest.mark.parametrize("wish", ["*", "de-", "de-at", "de-../x", "es-419", "de-CH-1996", "pl;q=x", "ja-Hrkt", "de-ÿ"])
def test_any_browser_gets_a_page(play, wish):
    assert LinkHolder(play, **{"Accept-Language": wish}).status == 200


def test_nothing_is_taken_while_the_app_is_removed(play):
    larch = LinkHolder(play.answer())
    play.round.due_at = NEVER
    assert "paused" in larch.press("Approve").text
    assert play.round.votes == []


def test_a_fault_is_logged_without_the_link(play, monkeypatch, caplog):
    larch = LinkHolder(play)
    monkeypatch.setattr(home_page, "position_of", None)
    assert larch.open().status == 503
    logging.getLogger("waitress").error(f"Exception while serving {larch.link}")
    own, servers = map(DiscreetFormatter().format, caplog.records)
    assert "TypeError" in own
    assert larch.link.rpartition("/")[2] not in own + servers


def test_every_word_on_the_pages_comes_from_the_catalogue(make_play, monkeypatch):
    PseudoLanguage(monkeypatch)
    play, crowd = make_play(), make_play(LARGE)
    larch, picker = (LinkHolder(each, read=lambda text: text.translate(NARROW)) for each in (play, crowd))
    picker.open("answer")
    larch.open("pairs").press("Submit").press("Submit", truthfully(larch))
    for page in PAGES:
        larch.open(page)
    larch.press("Stop these mails")
    play.answer(*INSIDE)
    larch.open().press("Object").press("Give a reason", {"reason": "Alder"})
    known = words_in(" ".join([*LARGE, *SAME_IN_ANY_LANGUAGE, play.round.title, play.member(LARCH).address]))
    assert words_in(NOT_WORDS.sub(" ", " ".join(larch.seen + picker.seen))) - known == set()
