"""Fills in the comparison form as a person would: by reading the menus."""

import math
import re
from collections.abc import Mapping

from bot.rounds.collecting import colleagues
from bot.sandbox.errors import NotPossibleError
from bot.sandbox.state import Json
from bot.sandbox.users.person import FakePerson

Opinion = Mapping[str, float | None]
"""How much each person did, by name and on any scale. None is someone who can't be judged, and the default is 1."""

_CLAIM = re.compile(r"(.+), ([\d.]+)× as much")


def answer_form(person: FakePerson, opinion: Opinion) -> None:
    """Submit every page of the open form. Unlike `person.submit`, it saves time by not reporting each menu first."""
    while (view := person.workspace.modal(person.user_id)) and "submit" in view:
        if errors := person.send(person.prepare_submit(choices(person, opinion))).get("errors"):
            raise NotPossibleError(f"The form was not accepted: {errors}")


def choices(person: FakePerson, opinion: Opinion) -> Json:
    """What to enter on the open page: for each question the option nearest to the opinion, or the people to pick."""
    view = person.workspace.modal(person.user_id) or {"blocks": []}
    own_name = person.workspace.users[person.user_id].name
    seen_by_them = {**opinion, "You": opinion.get(own_name, 1)}
    values: Json = {}
    for block in view["blocks"]:
        match block.get("element"):
            case {"type": "static_select", "options": options}:
                values[block["block_id"]] = _nearest(options, seen_by_them)
            case {"type": "multi_users_select"}:
                values[block["block_id"]] = _colleagues(person, opinion)
    return values


def _colleagues(person: FakePerson, opinion: Opinion) -> list[str]:
    """Those whom the opinion names and can judge. No one, if the form would not take that many or that few."""
    users = person.workspace.users.values()
    known = [user.id for user in users if opinion.get(user.name) is not None and user.id != person.user_id]
    return known if colleagues.FEWEST <= len(known) <= colleagues.MOST else []


def _nearest(options: list[Json], opinion: Opinion) -> str:
    values: dict[str, str] = {option["text"]["text"]: option["value"] for option in options}
    claims = [claim for label in values if (claim := _CLAIM.fullmatch(label))]
    first, second = dict.fromkeys(claim[1] for claim in claims)
    one, other = opinion.get(first, 1), opinion.get(second, 1)
    if one is None or other is None:
        return values["Can't judge"]
    logs = {claim[0]: math.log(float(claim[2])) * (1 if claim[1] == first else -1) for claim in claims}
    logs["About equal"] = 0.0
    return values[min(logs, key=lambda label: abs(logs[label] - math.log(one / other)))]
