import re
import tomllib
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
RUNNING = PROJECT["project"]["dependencies"]
DECLARED = {"requirements.txt": RUNNING, "requirements-dev.txt": RUNNING + PROJECT["dependency-groups"]["dev"]}
each_file = pytest.mark.parametrize("file", DECLARED)


def lines(file):
    return (ROOT / "deploy" / file).read_text().splitlines()


def applies(requirement, extras=()):
    return not requirement.marker or any(requirement.marker.evaluate({"extra": extra}) for extra in ["", *extras])


def pins(file):
    pinned = filter(applies, map(Requirement, lines(file)))
    return {canonicalize_name(pin.name): next(iter(pin.specifier)).version for pin in pinned}


def with_all_they_need(declared):
    found = set(filter(applies, map(Requirement, declared)))
    waiting = list(found)
    while waiting:
        parent = waiting.pop()
        needs = {
            need for need in map(Requirement, metadata.requires(parent.name) or []) if applies(need, parent.extras)
        }
        waiting += needs - found
        found |= needs
    return found


@each_file
def test_pins_are_names_and_versions_only(file):
    assert [line for line in lines(file) if not re.fullmatch(r"[a-z0-9-]+==[\w.]+( ; [\w .*'=!<>()]+)?", line)] == []


@each_file
def test_pins_are_what_the_project_needs_and_no_more(file):
    pinned, needed = pins(file), with_all_they_need(DECLARED[file])
    assert pinned.keys() == {canonicalize_name(need.name) for need in needed}, "Run: make pins"
    assert [need for need in needed if pinned[canonicalize_name(need.name)] not in need.specifier] == []


def test_the_tests_run_on_the_versions_that_are_deployed():
    deployed = pins("requirements.txt")
    assert deployed.items() <= pins("requirements-dev.txt").items()
    assert {name: metadata.version(name) for name in deployed} == deployed
