"""Who can be in the sandbox's team, and what each thinks of the others."""

from statistics import mean

from bot.sandbox.demo import OPINIONS
from bot.sandbox.users.answering import Opinion

SMALL_TEAM = tuple(OPINIONS)
SQUADS = (
    (*SMALL_TEAM, "Hazel", "Holly", "Juniper"),
    ("Larch", "Laurel", "Linden", "Maple", "Myrtle", "Oak", "Olive", "Pine"),
    ("Poplar", "Rowan", "Sequoia", "Spruce", "Sycamore", "Walnut", "Willow", "Yew"),
)
LARGE_TEAM = tuple(name for squad in SQUADS for name in squad)
SELF_PROMOTER, ON_HOLIDAY, GUEST, OUTSIDER = "Fir", "Elm", "Ivy", "Moss"
BY_MAIL = "Tamarack"  # who has no Slack
ADDRESS = "tamarack@example.org"

_CONTRIBUTIONS = {name: (3, 2, 2, 1.5, 1)[index % 5] for index, name in enumerate(LARGE_TEAM)}
_SELF_PROMOTION = 9  # times what they honestly think of themselves


def opinion_of(name: str, *, in_squads: bool, promotes_self: bool) -> Opinion:
    opinion = {**(_known_in_squads(name) if in_squads else {}), **OPINIONS.get(name, {})}
    opinion[BY_MAIL] = mean([number for number in opinion.values() if number] or [1])
    if promotes_self:
        opinion[name] = (opinion.get(name) or 1) * _SELF_PROMOTION
    return opinion


def _known_in_squads(name: str) -> Opinion:
    """Each member knows their own squad, and two people in each of the others."""
    own = next((squad for squad in SQUADS if name in squad), SQUADS[0])
    seat = own.index(name) if name in own else 0
    known = [other for squad in SQUADS for other in (squad if squad is own else (squad[seat], squad[seat - 1]))]
    return {other: _CONTRIBUTIONS[other] for other in known}
