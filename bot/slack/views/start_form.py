"""The form that starts a round, and how to read it when it comes back.

A field that is out of sight is at its default. So nothing that the organiser cannot see shapes the round.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

import slackblocks as kit
from pydantic import BaseModel

from aggregation import IMPARTIAL_MIN_MEMBERS
from bot.rounds.refusal import one_line
from bot.rounds.terms import MAX_MEMBERS, Person, Selection, Terms
from bot.slack.directory import is_group
from bot.slack.ids import Action, Form
from bot.slack.views import phrases
from bot.slack.views import term_fields as fields
from bot.slack.views.blocks import Json, button, footnote, modal, paragraph, plain_footnote
from bot.slack.views.term_fields import VALUE, Entries, block_id, field, menu

TITLE = "Start a round"
_MOST_IN_A_MENU = 100
_MOST_CHECKBOXES = 10
_METHODS = {
    "apdam": "Bigger contributors' views weigh more",
    "impartial": f"Impartial: no one can move their own share ({IMPARTIAL_MIN_MEMBERS} people or more)",
    "mpdam": "Bigger contributors weigh more, extremes less",
    "aaip": "Every view weighs the same",
    "gaip": "Every view weighs the same, extremes less",
}
_IMPARTIAL = "With money at stake, consider *Impartial* under More options: no one can move their own share."
_SELF_RATINGS = {"on": "Yes, they compare themselves too", "off": "No, only their colleagues"}
_REPEAT = {"never": "Just once", "weekly": "Every week", "monthly": "Every month", "quarterly": "Every quarter"}
_DEFAULTS = Terms("", datetime.fromtimestamp(0, UTC))
_PREFILLS = {
    "value": "initial_value",
    "selected_option": "initial_option",
    "selected_options": "initial_options",
    "selected_users": "initial_users",
    "selected_date_time": "initial_date_time",
}


class StartStamp(BaseModel):
    """What the organiser was shown, and so confirms. A form from the release before lacks the fields with defaults."""

    channel: str
    head_count: int
    beyond_menus: Selection  # user groups, and any people past what a menu holds
    outsiders: int = 0
    open_rounds: tuple[int, ...] = ()


@dataclass(frozen=True)
class Draft:
    channel: str
    terms: Terms
    head_count: int | None  # None where there are too many people to look up
    outsiders: Sequence[Person]  # who take part only if ticked
    open_rounds: tuple[int, ...]
    doubts: Sequence[str]
    fault: str | None = None  # a part of the command that had no reading at all
    prefilled_from: str | None = None  # an earlier round's title


def start_form(draft: Draft) -> Json:
    terms = draft.terms
    named, more_named = _for_menu(terms.selection.named)
    stamp = StartStamp(
        channel=draft.channel,
        head_count=draft.head_count or 0,
        beyond_menus=Selection(more_named, _for_menu(terms.selection.excepted)[1]),
        outsiders=len(draft.outsiders),
        open_rounds=draft.open_rounds,
    )
    chosen = [block for block, is_default in _further_fields(terms) if not is_default]
    more = kit.ActionsBlock([button("More options", Action.MORE_OPTIONS, "more")], block_id=block_id("more"))
    may_have_pot = terms.pot or not terms.title
    return modal(
        TITLE,
        fields.checks(draft.doubts),
        paragraph(
            f"Members compare each other's contributions in private, and I post the shares in <#{draft.channel}>.",
            _head_count(draft.head_count),
        ),
        plain_footnote(f"Filled in as for “{draft.prefilled_from}”.") if draft.prefilled_from else None,
        fields.title(terms.title),
        fields.pot(terms.pot),
        fields.deadline(terms.deadline),
        field("people", "Who takes part?", _people(named), _also(more_named) or "Leave empty for the whole channel."),
        _outsiders(draft.outsiders, terms.selection.guests) if draft.outsiders else None,
        *chosen,
        more if len(chosen) < len(_further_fields(terms)) else None,
        footnote(
            _IMPARTIAL if may_have_pot and terms.method != "impartial" else None,
            "Nothing is sent until you press Start.",
        ),
        submit="Start",
        close="Cancel",
        callback_id=Form.START,
        private_metadata=stamp.model_dump_json(),
    )


def with_more_options(view: Json) -> Json:
    """The open form as it has been filled in, with the remaining fields in place of their button."""
    values = view["state"]["values"]
    further = modal(TITLE, *(block for block, _ in _further_fields(_DEFAULTS)), submit="Start")["blocks"]
    blocks: list[Json] = []
    for block in view["blocks"]:
        if block.get("block_id") == block_id("more"):
            blocks += [each for each in further if each["block_id"] not in values]
        else:
            blocks.append(_as_filled_in(block, values) if block["type"] == "input" else block)
    kept = {key: view[key] for key in ("type", "title", "submit", "close", "callback_id", "private_metadata")}
    return kept | {"blocks": blocks}


def read_terms(entries: Entries, stamp: StartStamp) -> Terms:
    return Terms(
        title=entries.text("title"),
        deadline=entries.deadline(),
        pot=entries.pot(),
        method=entries.choice("method") or Terms.method,
        self_ratings=entries.choice("self_ratings") != "off",
        majority_approves=entries.choice("approval") == "majority",
        base=entries.base(),
        brief=entries.text("about") or None,
        repeat=None if entries.choice("repeat") == "never" else entries.choice("repeat"),
        selection=Selection(
            (*entries.people("people"), *stamp.beyond_menus.named),
            (*entries.people("except"), *stamp.beyond_menus.excepted),
            entries.people("guests"),
        ),
    )


def _further_fields(terms: Terms) -> list[tuple[kit.Block, bool]]:
    """Each with whether it is at its default."""
    excepted, more_excepted = _for_menu(terms.selection.excepted)
    left_out = field(
        "except", "Leave anyone out?", _people(excepted), _also(more_excepted) or "You can leave yourself out."
    )
    self_ratings = menu(_SELF_RATINGS, "on" if terms.self_ratings else "off")
    return [
        (left_out, not terms.selection.excepted),
        (fields.about(terms.brief), not terms.brief),
        (fields.base(terms.base), not terms.base),
        (field("method", "How are answers combined?", menu(_METHODS, terms.method)), terms.method == Terms.method),
        (field("self_ratings", "Do members rate themselves?", self_ratings), terms.self_ratings),
        (fields.approval(terms.majority_approves), not terms.majority_approves),
        (field("repeat", "How often?", menu(_REPEAT, terms.repeat or "never")), not terms.repeat),
    ]


def _as_filled_in(block: Json, values: Json) -> Json:
    state = values.get(block["block_id"], {}).get(VALUE, {})
    element = {key: value for key, value in block["element"].items() if key not in _PREFILLS.values()}
    return block | {"element": element | {_PREFILLS[key]: state[key] for key in _PREFILLS if state.get(key)}}


def _outsiders(people: Sequence[Person], ticked: Sequence[str]) -> kit.Block:
    names = {person.user: phrases.marked(one_line(person.name, 40), person.affiliation) for person in people}
    label, hint = "Include anyone from outside?", "Members get a share, and see the pot and everyone's shares."
    if len(people) > _MOST_CHECKBOXES:
        chosen = _people([user for user in names if user in ticked][:_MOST_IN_A_MENU])
        return field("guests", label, chosen, f"{hint} Choose from {phrases.listed(list(names.values()))}.")
    options = {user: kit.Option(kit.PlainText(name), user) for user, name in names.items()}
    initial = [option for user, option in options.items() if user in ticked]
    return field("guests", label, kit.CheckboxGroup(VALUE, list(options.values()), initial or None), hint)


def _head_count(count: int | None) -> str:
    if count is None or count > MAX_MEMBERS:
        return f"*That is more than the {MAX_MEMBERS} people a round takes*, so choose who takes part."
    return f"Unless you change who takes part, *{phrases.counted(count, 'member')}* will get a DM."


def _for_menu(ids: tuple[str, ...]) -> tuple[list[str], tuple[str, ...]]:
    users = [id_ for id_ in ids if not is_group(id_)][:_MOST_IN_A_MENU]
    return users, tuple(id_ for id_ in ids if id_ not in users)


def _also(ids: tuple[str, ...]) -> str | None:
    return "As well as the groups and other people that your command named." if ids else None


def _people(users: list[str]) -> kit.Element:
    return kit.UserMultiSelectMenu(VALUE, initial_users=users or None, placeholder="Choose people")
