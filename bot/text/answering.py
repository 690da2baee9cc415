"""What a member reads while answering, in Slack and on the web alike."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from bot.rounds.collecting import questions
from bot.rounds.collecting.ballots import SCALE
from bot.rounds.collecting.colleagues import FEWEST, Picker
from bot.rounds.collecting.counting import Contradiction, own_opinion
from bot.rounds.collecting.forms import Page, Progress, Receipt, Stage
from bot.rounds.collecting.standing import standing_of
from bot.split.money import shown_percent
from bot.text.reader import Reader, current_reader
from bot.text.sentences import Percent, Text, joined, plural, say, say_as
from storage.models import Proposal, Share
from storage.values import Question

FORM_TITLE, RECEIPT_TITLE, NOTE_TITLE = say("Compare colleagues"), say("Answers saved"), say("What you did")
SUBMIT, NEXT, BACK = say_as("button", "Submit"), say_as("button", "Next"), say_as("button", "Back")
SAVE, DONE, SUBMIT_NOW = say_as("button", "Save"), say_as("button", "Done"), say("Submit now")
TYPE_NUMBERS, COMPARE_PAIRS = say("Type the numbers instead"), say("Compare pairs instead")
CORRECT, CHANGE_THAT = say("Correct the numbers"), say("Change that answer")
CHOOSE, NOT_CHOSEN = say("Who contributed more?"), say("Choose an answer, or “Can't judge”.")
NOT_SAVED = say("Your answers were not saved, because of a fault on my side. Keep this open, and try again shortly.")
KEPT = say("Saved as you go. No one is shown your answers.")
THANKS = say("✅ *Your answers are in.*")
AFTER_TABLE = say(
    "⚠️ This round has had a share table. If you answer or change anything now, "
    "the difference between the two tables can show your answers."
)
PICK, PICKS_ARE_PRIVATE = say("Whom did you work with?"), say("No one is shown whom you pick.")
NOTE_LABEL, INSTITUTION_LABEL = say("What did you do?"), say("Your affiliation")
NOTE_HINT = say("Facts help most, above all on work that others may not have seen.")
NO_ONE_TO_READ = say("⚠️ No colleague is left to answer, so only one who changes their answers will see a note.")
NOTE_READERS = say(
    "Members see your note when they compare you. Both fields may go on the signed declaration, which can be published."
)

# From "the first did far more" to "the second did far more", so that a menu reads as one scale.
RATIOS: dict[str, float | None] = {
    **{f"first:{times:g}": times for times in reversed(SCALE)},
    "equal": 1.0,
    **{f"second:{times:g}": 1 / times for times in SCALE},
    "unknown": None,
}
_ABOUT_EQUAL_BELOW = 1.1


@dataclass(frozen=True)
class ImpliedSplit:
    criterion: str
    rows: list[tuple[str, Percent]]  # names, the largest share first


def brief(text: str) -> Text:
    return say("What to weigh: {brief}", brief=text)


def instruction(page: Page) -> Text:
    if page.is_typed:
        return say("How much did each contribute? Use any scale. Leave out anyone you can't judge.")
    return say("Who contributed more? Your best guess is enough.")


def position(first: int, last: int, count: int) -> Text:
    if first == last:
        return say("question {number} of {count}", number=last, count=count)
    return say("questions {first}–{last} of {count}", first=first, last=last, count=count)


def remarks(page: Page) -> Iterator[Text]:
    """What is unusual about this form, if anything."""
    if page.after_table:
        yield AFTER_TABLE
    if page.overtaken:
        yield say("⚠️ You submitted other answers while this form was open. Send it again to replace them.")
    elif page.only_new and page.is_typed:
        yield say("There is someone new on this list. Give them a number too, if you can.")
    elif page.only_new:
        yield plural(
            "Your earlier answers stand, so here is just {count} new question.",
            "Your earlier answers stand, so here are just {count} new questions.",
            count=len(page.questions),
        )
    elif page.unfinished_change:
        yield say("You began to change your answers. Your earlier ballot counts until you submit.")
    if page.from_last_round:
        yield say("These are your numbers from last time.")
    if page.ignores_own_rating:
        yield say("Since the recount, what you say of yourself is not counted.")


def note_by(user: str, page: Page) -> Text:
    """On one line, so that no note can pass a line off as a colleague's."""
    return say("{name} says: “{note}”", name=page.labels[user], note=" · ".join(page.notes[user].splitlines()))


def label(question: Question, page: Page) -> Text:
    first, second = questions.people_in(question)
    if not second:
        asked = joined(_name(first, page))
    elif first == page.rater:
        asked = say("You or {name}?", name=page.labels[second])
    elif second == page.rater:
        asked = say("{name} or you?", name=page.labels[first])
    else:
        asked = say("{first} or {second}?", first=page.labels[first], second=page.labels[second])
    return joined(questions.criterion_of(question) or None, asked, by=": ")


def scale(question: Question, page: Page) -> dict[str, str]:
    """A pair's menu: the label for each key of `RATIOS`."""
    first, second = (_claims(_name(user, page), current_reader()) for user in questions.people_in(question))
    return dict(zip(RATIOS, [*reversed(first), str(say("About equal")), *second, str(say("Can't judge"))], strict=True))


def times(ratio: float) -> Text:
    """One step of the scale, for a row that has a name at each end."""
    return joined("=" if ratio == 1 else Decimal(f"{max(ratio, 1 / ratio):g}"))


def prefilled(question: Question, page: Page) -> str:
    """A typed number, in the form that every number field takes."""
    number = page.answers.get(question)
    return "" if number is None else format(Decimal(str(number)).normalize(), "f")


def implied_splits(receipt: Receipt) -> list[ImpliedSplit]:
    splits = []
    for criterion in dict.fromkeys(map(questions.criterion_of, receipt.answers)):
        for opinion in own_opinion(questions.answers_on(criterion, receipt.answers)):
            rows = [(_name(user, receipt), Percent(shown_percent(share))) for user, share in opinion.items()]
            splits.append(ImpliedSplit(criterion, sorted(rows, key=lambda row: -row[1].value)))
    return splits


def introduction(splits: Sequence[ImpliedSplit], receipt: Receipt) -> Text:
    if not splits:
        return say("You couldn't judge any pair, so the others' answers decide.")
    if len({split.criterion for split in splits}) < len(splits):
        return say("You compared people in separate groups. Within each, your answers alone would give:")
    if any(len(split.rows) < len(receipt.labels) for split in splits):
        return say("Among the people you compared, they alone would give:")
    return say("They alone would give:")


def contradiction(found: Contradiction, receipt: Receipt) -> list[Text]:
    people, criterion = questions.people_in(found.question), questions.criterion_of(found.question)
    names = [_name(user, receipt) for user in people]
    said, implied = _verdict(names, found.said, 2), _verdict(names, found.implied, 1)
    return [
        say("⚠️ *One answer on {criterion} doesn't fit your others.* They all count either way.", criterion=criterion)
        if criterion
        else say("⚠️ *One answer doesn't fit your others.* They all count either way."),
        joined(
            names,
            say("You chose “{said}”. Your other answers suggest “{implied}”.", said=said, implied=implied),
            by=": ",
        ),
    ]


def what_next(receipt: Receipt) -> Text:
    if receipt.mending_until:
        return say("You are the last to answer. I count once you are done, or {time}.", time=receipt.mending_until)
    if receipt.can_change:
        return say("Only you see this. You can change your answers until the round closes.")
    return say("Only you see this. To change an answer now, ask the organiser to reopen.")


def progress(state: Progress) -> Text | None:
    """None for someone who has not begun."""
    left = state.asked - state.chosen
    return {
        Stage.DRAFT: say("{chosen} of {asked} chosen, not submitted.", chosen=state.chosen, asked=state.asked),
        Stage.SUBMITTED: say("Your answers are in."),
        Stage.UNSUBMITTED_CHANGE: say("Your change is not submitted, so your earlier answers count."),
        Stage.NEW_QUESTIONS: plural("You have {count} new question.", "You have {count} new questions.", count=left)
        if left
        else say("Your new answers are not submitted."),
    }.get(state.stage)


def standing(share: Share, table: Proposal) -> Text | None:
    """For this member's eyes only. None in a round with no criteria."""
    if not table.criteria:
        return None
    if (figures := standing_of(share, table)) is None:
        return say("Your standing on each criterion is not shown, since here it could reveal a colleague's answers.")
    each = [joined(name, Percent(figure)) for name, figure in figures.items()]
    return say("On each criterion alone, you would get about: {figures}.", figures=each)


def stalled_on(criterion: str) -> Text | None:
    return say("On “{criterion}”, the answers give no result.", criterion=criterion) if criterion else None


def picker_introduction(picker: Picker) -> Text:
    return say(
        "This round has {count} members, so you compare only those whose work you know. "
        "Include a few from outside your usual group: that is how the groups are set against each other.",
        count=picker.team_size,
    )


def picker_hint(picker: Picker) -> Text:
    return say("Pick {fewest} to {most}. If you leave this empty, I pick for you.", fewest=FEWEST, most=picker.most)


def picker_status(picker: Picker) -> Text:
    if picker.from_last_round:
        return say("These are the people you picked last time.")
    if picker.has_answers:
        return say("Your answers about those who stay on the list are kept.")
    return say("You can change the list later.")


def more_wanted(people: Sequence[object]) -> Text:
    return say("More opinions are needed on {people}. Please add any whose work you know.", people=list(people))


def _name(user: str, form: Page | Receipt) -> str:
    return str(say_as("in a list of people", "You")) if user == form.rater else form.labels[user]


def _claim(name: str, times: float) -> Text:
    return say("{name}, {times}× as much", name=name, times=Decimal(f"{times:g}"))


@lru_cache(maxsize=1024)  # a page has 120 of these, and a whole team may be waiting for theirs
def _claims(name: str, reader: Reader) -> tuple[str, ...]:
    return tuple(str(_claim(name, times)) for times in SCALE)


def _verdict(names: Sequence[str], ratio: float, decimals: int) -> Text:
    """In the words of the menu."""
    times = max(ratio, 1 / ratio)
    return say("About equal") if times < _ABOUT_EQUAL_BELOW else _claim(names[ratio < 1], round(times, decimals))
