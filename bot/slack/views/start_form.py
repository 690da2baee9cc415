"""The form that starts a round, and how to read it when it comes back."""

from collections.abc import Sequence
from dataclasses import dataclass

import slackblocks as kit
from pydantic import BaseModel

from bot.rounds.options import OPTIONS, STARTING_POINTS, read_options
from bot.rounds.refusal import one_line
from bot.rounds.terms import MAX_MEMBERS, Person, Selection, Terms
from bot.slack.directory import is_group
from bot.slack.ids import Form
from bot.slack.views import term_fields as fields
from bot.slack.views.blocks import Json, footnote, modal, paragraph
from bot.slack.views.term_fields import DEFAULTS, VALUE, Entries, block_id, field
from bot.text import Channel, Text, joined, plural, say, say_as
from bot.text import terms as words
from bot.text.rounds import marked

TITLE = say("Start a round")
_MOST_IN_A_MENU = 100
_MOST_CHECKBOXES = 10
_PRESET = {name for texts in STARTING_POINTS.values() for name in texts}
_AS_WELL = say("As well as the groups and other people that your command named.")


class StartStamp(BaseModel):
    """What the organiser was shown, and so confirms. A form from the release before lacks the fields with defaults."""

    channel: str
    head_count: int
    beyond_menus: Selection  # user groups, and any people past what a menu holds
    outsiders: int = 0
    open_rounds: tuple[int, ...] = ()
    response_url: str | None = None  # the only way to reply in a DM between people


@dataclass(frozen=True)
class Draft:
    channel: str
    terms: Terms
    head_count: int | None  # None where there are too many people to look up
    outsiders: Sequence[Person]  # who take part only if ticked
    open_rounds: tuple[int, ...]
    doubts: Sequence[Text]
    fault: Text | None = None  # what keeps it from starting as it is
    prefilled_from: str | None = None  # an earlier round's title
    response_url: str | None = None
    can_mail: bool = False


def start_form(draft: Draft) -> Json:
    terms = draft.terms
    named, more_named = _for_menu(terms.selection.named)
    excepted, more_excepted = _for_menu(terms.selection.excepted)
    stamp = StartStamp(
        channel=draft.channel,
        head_count=draft.head_count or 0,
        beyond_menus=Selection(more_named, more_excepted),
        outsiders=len(draft.outsiders),
        open_rounds=draft.open_rounds,
        response_url=draft.response_url,
    )
    texts = {name: option.write(terms) for name, option in OPTIONS.items()}
    further = [name for name in OPTIONS if name not in ("title", "pot")]
    chosen = {name: texts[name] for name in further if texts[name] != DEFAULTS[name]}
    # A starting point is offered only where no field in sight could contradict it.
    preset = {name: text for name, text in chosen.items() if name in _PRESET}
    kind = next((kind for kind, sets in STARTING_POINTS.items() if sets == preset), None)
    shown = [name for name in chosen if not (kind and name in preset)]
    hidden = ["except"] * (not terms.selection.excepted) + [name for name in further if name not in shown]
    hidden += ["addresses"] * (draft.can_mail and not terms.selection.addressed)
    everyone = say("Leave empty for the whole channel.") if draft.channel else None
    return modal(
        TITLE,
        fields.checks(draft.doubts),
        paragraph(
            say("The members of a round in {channel} compare each other in private.", channel=Channel(draft.channel))
            if draft.channel
            else say("Pick everyone who gets a share. They compare each other in private, and hear from me by DM."),
            _head_count(draft.head_count) if draft.channel or draft.head_count != 1 else None,
        ),
        footnote(say("Filled in as for “{title}”.", title=draft.prefilled_from)) if draft.prefilled_from else None,
        fields.term("title", texts["title"]),
        _starting_points(kind) if kind or not preset else None,
        fields.term("pot", texts["pot"]),
        fields.deadline(terms.deadline),
        field("people", say("Who takes part"), fields.people(named), _AS_WELL if more_named else everyone),
        fields.addressed(terms.selection.addressed) if terms.selection.addressed else None,
        _outsiders(draft.outsiders, terms.selection.guests) if draft.outsiders else None,
        fields.left_out(excepted, _AS_WELL if more_excepted else None) if terms.selection.excepted else None,
        *(fields.term(name, texts[name]) for name in shown),
        fields.more_options(hidden),
        submit=say_as("button", "Start"),
        close=say_as("button", "Cancel"),
        callback_id=Form.START,
        private_metadata=stamp.model_dump_json(),
    )


def read_terms(entries: Entries, stamp: StartStamp, addressed: Sequence[Person]) -> Terms:
    selection = Selection(
        (*entries.people("people"), *stamp.beyond_menus.named),
        (*entries.people("except"), *stamp.beyond_menus.excepted),
        entries.people("guests"),
        tuple(addressed),
    )
    return Terms(deadline=entries.deadline(), selection=selection, **read_options(entries.texts()))


def _starting_points(chosen: str | None) -> kit.Block:
    options = {
        kind: kit.Option(kit.PlainText(str(name)), kind, description=kit.PlainText(str(sets)))
        for kind, (name, sets) in words.STARTING_POINTS.items()
    }
    element = kit.RadioButtonGroup(VALUE, list(options.values()), initial_option=options.get(chosen or ""))
    return kit.InputBlock(str(say("Starting point")), element, block_id=block_id("kind"), optional=True)


def _outsiders(people: Sequence[Person], ticked: Sequence[str]) -> kit.Block:
    names = {person.user: marked(one_line(person.name, 40), person.affiliation) for person in people}
    label, hint = say("Include from outside"), say("Members get a share, and see the pot and the share table.")
    if len(people) > _MOST_CHECKBOXES:
        chosen = fields.people([user for user in names if user in ticked][:_MOST_IN_A_MENU])
        return field("guests", label, chosen, joined(hint, say("Choose from {people}.", people=list(names.values()))))
    options = {user: kit.Option(kit.PlainText(str(name)), user) for user, name in names.items()}
    initial = [option for user, option in options.items() if user in ticked]
    return field("guests", label, kit.CheckboxGroup(VALUE, list(options.values()), initial or None), hint)


def _head_count(count: int | None) -> Text:
    if count is None or count > MAX_MEMBERS:
        return say("*That is more than the {most} people a round takes*, so choose who takes part.", most=MAX_MEMBERS)
    return plural(
        "Once you press Start, *{count} member* will get a DM.",
        "Once you press Start, *{count} members* will get a DM.",
        count=count,
    )


def _for_menu(ids: tuple[str, ...]) -> tuple[list[str], tuple[str, ...]]:
    users = [id_ for id_ in ids if not is_group(id_)][:_MOST_IN_A_MENU]
    return users, tuple(id_ for id_ in ids if id_ not in users)
