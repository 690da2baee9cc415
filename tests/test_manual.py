"""The manual's examples run, and its links lead somewhere."""

import doctest
import re
import shlex
from pathlib import Path

import pytest
from typer.testing import CliRunner

from bot.cli.main import app

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMANDS = [
    example for page in PAGES for example in re.findall(r"```console\n\$ peershare (.+)\n([^`]*)```", page.read_text())
]


def test_the_library_examples_give_what_they_show():
    results = doctest.testfile(str(ROOT / "docs" / "library.md"), module_relative=False, encoding="utf-8")
    assert results.attempted
    assert not results.failed


def test_the_command_line_examples_print_what_they_show(monkeypatch):
    monkeypatch.chdir(ROOT)
    assert COMMANDS
    for arguments, shown in COMMANDS:
        printed = CliRunner().invoke(app, shlex.split(arguments), env={"COLUMNS": "120"}).stdout
        assert [line.rstrip() for line in printed.splitlines()] == shown.splitlines()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_has_its_target(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.+)$", target.read_text().lower())
            assert anchor in [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]
