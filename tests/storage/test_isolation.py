import pytest
from sqlalchemy import select

from bot.rounds import links
from storage.base import Base
from storage.isolation import PARENTS
from storage.models import Member, Round
from tests.support.marks import sqlite_only


def test_every_part_of_a_round_is_guarded():
    parts = {mapper.class_ for mapper in Base.registry.mappers if "workspace" not in mapper.columns}
    assert {part for part in parts if part.__table__.foreign_keys} == PARENTS.keys()


@sqlite_only
def test_no_query_loads_any_part_of_another_workspaces_round(team):
    team.propose()
    team.say("extend 2d")
    team.react("Alder")
    with team.database.write() as session:
        links.mint(session.scalar(select(Member)))
    own, strangers = (team.database.confined_to(id_, LookupError) for id_ in (team.workspace.team_id, "T0STRANGER"))
    for table in (Round, *PARENTS):
        with own.read() as session:
            assert session.scalars(select(table)).all()
        for transaction in (strangers.read, strangers.write):
            with pytest.raises(LookupError), transaction() as session:
                session.scalars(select(table)).all()
