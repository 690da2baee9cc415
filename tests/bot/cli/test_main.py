from pathlib import Path

import pytest

from tests.support.command import started
from tests.support.marks import sqlite_only


@sqlite_only
@pytest.mark.parametrize(("command", "says"), [("--help", "Usage"), ("rounds", "No rounds yet")])
def test_light_commands_load_neither_scipy_nor_matplotlib(database, database_url, command, says):
    with started(command, python_options=["-X", "importtime"], DATABASE_URL=database_url) as child:
        output, imports = child.communicate()
    assert says in output
    assert "typer" in imports
    assert "scipy" not in imports
    assert "matplotlib" not in imports


@pytest.mark.slow
def test_the_demo_plays_a_round_to_its_declaration(tmp_path):
    with started("demo", TMPDIR=str(tmp_path), SLACK_BOT_TOKEN="xoxb-ignored") as child:
        output, errors = child.communicate()
    assert (child.returncode, errors) == (0, "")
    assert "This split of €1,000.00 is final" in output
    assert Path(output.split("file://")[-1].strip()).read_bytes().startswith(b"%PDF")
