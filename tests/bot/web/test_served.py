"""The pages on the running bot's own server and database."""

import pytest
from sqlalchemy import select

from bot.rounds import links
from storage.models import Member, PersonalLink

FORM = {"Content-Type": "application/x-www-form-urlencoded"}


@pytest.mark.slow
def test_a_link_is_served_in_socket_mode_until_it_is_deleted(team, socket):
    team.start()
    with team.database.write() as session:
        secret = links.mint(session.scalar(select(Member).where(Member.name == "Birch")))
    path = links.url("", secret)
    assert team.http(path, b"do=away&table=0", FORM)[0] in (200, 303)
    assert "You said that you are away" in team.http(path)[1]
    assert secret not in team.http("/metrics")[1]

    team.say("cancel")
    team.wait(days=90)
    team.harness.service.scheduler.apply_retention()
    assert team.http(path)[0] == 404
    with team.database.read() as session:
        assert session.scalars(select(PersonalLink)).all() == []
