"""The scripted colleagues. They use the same buttons, forms and reactions as the visitor."""

from bot.sandbox.demo import OPINIONS
from bot.sandbox.errors import NotPossibleError
from bot.sandbox.page.team import SELF_PROMOTER, Office
from bot.sandbox.users.answering import Opinion, choices
from bot.sandbox.users.person import CHECK_MARK, Person
from bot.slack.ids import Action

_SELF_PROMOTION = 9  # times what they honestly think of themselves


def answer(office: Office, me: Person) -> list[str]:
    """The names of those who got a form. The bot decides who does."""
    found = office.latest_with(Action.ANSWER)
    if found is None:
        raise NotPossibleError("There are no questions to answer just now.")
    announcement, button = found
    answered = []
    for name, person in office.others(me).items():
        person.click(announcement, button["text"]["text"])
        if _fill_in(person, _opinion(office, name), keep_answers=person in office.played_by_hand):
            answered.append(name)
        while office.workspace.modal(person.user_id):
            person.close_modal()
    return answered


def approve(office: Office, me: Person) -> list[str]:
    """The names of those who now approve. They take back any objection."""
    table = office.open_table()
    if table is None:
        raise NotPossibleError("There is no share table to approve just now.")
    others = office.others(me)
    for person in others.values():
        if person.user_id in table.reactions.get("x", ()):
            person.unreact(table, "x")
        if person.user_id not in table.reactions.get(CHECK_MARK, ()):
            person.react(table)
    return list(others)


def _opinion(office: Office, name: str) -> Opinion:
    honest = OPINIONS[name]
    if office.has_self_promoter and name == SELF_PROMOTER:
        return {**honest, name: (honest[name] or 1) * _SELF_PROMOTION}
    return honest


def _fill_in(person: Person, opinion: Opinion, *, keep_answers: bool) -> bool:
    """Whether there was a form. With `keep_answers`, what the visitor chose in this person's name stands."""
    had_form = False
    while (view := person.workspace.modal(person.user_id)) and "submit" in view:
        had_form = True
        given = {block["block_id"] for block in view["blocks"] if "initial_option" in block.get("element", ())}
        values = {key: value for key, value in choices(person, opinion).items() if not (keep_answers and key in given)}
        if errors := person.submit(values):
            raise NotPossibleError(" ".join(errors.values()))
    return had_form
