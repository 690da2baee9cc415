"""A round's terms in words: as a form asks for them, as members are told them, and as an edit changed them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Any, get_type_hints

from pydantic import TypeAdapter

from bot.rounds.options import OPTIONS
from bot.rounds.terms import LANGUAGES, Terms, as_figure, terms_of
from bot.split.money import Pot
from bot.split.money.apportion import shown_percent
from bot.split.terms import PayTerms
from bot.text.rounds import method_sentence, people
from bot.text.sentences import Percent, Text, joined, say, say_as
from storage.models import Act, Round
from storage.values import Approval, Portion


@dataclass(frozen=True)
class Wording:
    label: Text
    hint: Text | None = None  # a field that has one may be left empty
    example: Text | None = None
    choices: Mapping[str, Text] = field(default_factory=dict)  # by the text of each
    statement: Text | None = None  # of any {value} but the default


SHARES_ARE_PRIVATE = say("Each member is sent only their own share. The organiser sees every share.")
_REFERENCE = say("Reference: {value}")
_PORTION = say("A percentage or an amount.")
WORDINGS = {
    "title": Wording(say("What is being split"), example=say("Q4 bonus")),
    "pot": Wording(say("Pot"), say("The total. Leave empty to get percentages only."), say("1000 EUR, or 500 points")),
    "deadline": Wording(say("Deadline")),
    "brief": Wording(say("What to weigh"), say("Members see this beside the questions."), say("Work on the launch")),
    "criteria": Wording(
        say("Criteria"),
        say("Two to four, each judged by itself. Weights are optional."),
        say("Delivery 50, Quality 30, Helping 20"),
        statement=say("The criteria are {value}."),
    ),
    "method": Wording(
        say("Method"),
        choices={
            "apdam": say("Bigger contributors' views weigh more"),
            "impartial": say("Impartial: no one can move their own share"),
            "mpdam": say("Bigger contributors weigh more, extremes less"),
            "aaip": say("Every view weighs the same"),
            "gaip": say("Every view weighs the same, extremes less"),
        },
    ),
    "self_ratings": Wording(
        say("Self-ratings"),
        choices={"on": say("Members compare themselves too"), "off": say("Members compare only their colleagues")},
    ),
    "base": Wording(
        say("Part split equally"),
        say("The answers decide the rest."),
        joined(Percent(30)),
        statement=say("{value} is split equally."),
    ),
    "floor": Wording(say("Smallest share"), _PORTION, joined(Percent(5)), statement=say("No one gets under {value}.")),
    "cap": Wording(say("Largest share"), _PORTION, joined(Percent(30)), statement=say("No one gets over {value}.")),
    "step": Wording(
        say("Round to steps of"), _PORTION, joined(Percent(1)), statement=say("Shares go in steps of {value}.")
    ),
    "show_own": Wording(
        say("Who sees the shares"),
        choices={"all": say("The whole channel sees all"), "own": say("Each member their own, the organiser all")},
        statement=SHARES_ARE_PRIVATE,
    ),
    "approval": Wording(
        say("Who must approve"),
        choices={
            "all": say("Every member"),
            "no-objection": say("More than half, with no objection"),
            "majority": say("More than half"),
        },
    ),
    "repeat": Wording(
        say("Repeat"),
        choices={
            "off": say("Just once"),
            "weekly": say("Every week"),
            "2w": say("Every two weeks"),
            "monthly": say("Every month"),
            "quarterly": say("Every quarter"),
        },
    ),
    "language": Wording(say("Language in the channel"), choices={c: joined(name) for c, name in LANGUAGES.items()}),
    "reference": Wording(say("Reference"), say("Such as a DOI. It goes on the declaration."), statement=_REFERENCE),
}
STARTING_POINTS = {
    "prize": (say("A prize among friends"), say("No one can move their own share. Everyone approves.")),
    "bonus": (say("A team bonus"), say("Impartial, with private shares. Most approve, and no one objects.")),
    "paper": (say("Credit for a paper"), say("Whole percentages, with self-ratings. Everyone approves.")),
}
APPROVAL = {
    Approval.ALL: say("Everyone must approve."),
    Approval.NO_OBJECTION: say("More than half must approve, and no one object."),
    Approval.MAJORITY: say("More than half must approve."),
}
REPEATS = {
    "weekly": say("It repeats weekly."),
    "2w": say("It repeats every two weeks."),
    "monthly": say("It repeats monthly."),
    "quarterly": say("It repeats quarterly."),
}


def label(name: str) -> Text:
    return WORDINGS[name].label


def statement(round_: Round, *further: Text | None) -> list[Text]:
    """The terms that a member must know before they answer, besides the title, the pot, the brief and the deadline."""
    terms = terms_of(round_)
    repeats = [REPEATS[terms.repeat]] if terms.repeat else []
    told = [method_sentence(terms.method, terms.self_ratings), APPROVAL[terms.approval], *repeats, *stated(terms)]
    # The reference goes last: it has no full stop, which would look like part of a DOI.
    return sorted(filter(None, [*told, *further]), key=lambda text: text.message == _REFERENCE.message)


def stated(terms: Terms | PayTerms) -> list[Text]:
    """Each of them that is set and has a sentence of its own."""
    return [
        Text(wording.statement.message, {"value": _shown(name, getattr(terms, name), terms.pot)})
        for name, wording in WORDINGS.items()
        if wording.statement and getattr(terms, name, None)
    ]


def edits(act: Act) -> list[Text]:
    """A line for each term that an edit changed."""
    before, after = (_recorded(act.details[side]) for side in ("before", "after"))
    pot = terms_of(act.round).pot
    changed = [
        say(
            "{term}: {new} (was {old})",
            term=label(name),
            new=_shown(name, after[name], after.get("pot", pot)),
            old=_shown(name, before[name], before.get("pot", pot)),
        )
        for name in WORDINGS
        if name in after
    ]
    details = act.details
    further = [
        say("Added: {people}", people=people(act.round, details["added"])) if "added" in details else None,
        say("Left out: {people}", people=people(act.round, details["left_out"])) if "left_out" in details else None,
        next_round(datetime.fromisoformat(details["next_round_at"])) if "next_round_at" in details else None,
        say("This holds for the later rounds too.") if details.get("repeated") else None,
    ]
    return [*changed, *filter(None, further)]


def next_round(start: datetime) -> Text:
    return say("The next round starts {start}.", start=start)


def _recorded(terms: dict[str, Any]) -> dict[str, Any]:
    if "majority_approves" in terms:  # all that an earlier release recorded
        terms = {"approval": "majority" if terms["majority_approves"] else "all"} | terms
    types = get_type_hints(Terms)
    return {name: TypeAdapter(types[name]).validate_python(terms[name]) for name in terms.keys() & types.keys()}


def _shown(name: str, value: Any, pot: Pot | None) -> object:
    if choices := WORDINGS[name].choices:
        return choices[next(text for text, choice in OPTIONS[name].choices.items() if choice == value)]
    match value:
        case None:
            return say_as("a term that is not set", "none")
        case Portion():
            return as_figure(value, pot)
        case Decimal():
            return as_figure(Portion(percent=value), pot)
        case tuple():
            total = sum(criterion.weight for criterion in value)
            weights = [as_figure(Portion(shown_percent(criterion.weight / total)), pot) for criterion in value]
            return [say("{name} ({weight})", name=c.name, weight=w) for c, w in zip(value, weights, strict=True)]
    return value
