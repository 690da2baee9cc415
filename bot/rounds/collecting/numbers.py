"""A ballot of typed numbers: one for each person on each criterion, on any scale."""

import re
from collections.abc import Mapping
from dataclasses import replace

from bot.rounds.collecting import questions
from bot.rounds.collecting.counting import own_opinion
from bot.rounds.collecting.forms import BallotForm, Page, WhyAnswering
from bot.rounds.refusal import RefusalError
from bot.split.money import shown_percent
from bot.split.unicode_forms import ascii_digits, plain_forms
from storage import queries
from storage.values import Answers, Question

_NUMBER = re.compile(r"(?P<number>[0-9]{1,12}(?:[.,][0-9]{0,9})?|[.,][0-9]{1,9}) ?%?")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_SMALLEST_PERCENT = 0.1


def wanted(form: BallotForm) -> list[Question]:
    """The member comes first, and then their colleagues by name."""
    rater = form.member.user
    people = questions.people_among(form.asked) if form.has_picker else set(form.labels)
    if not form.round.self_ratings and rater not in questions.people_among(form.asked):
        people.discard(rater)
    in_order = sorted(people, key=lambda user: (user != rater, form.labels[user].casefold()))
    return [questions.question_on(name, user) for name in questions.names_of(form.round.criteria) for user in in_order]


def page(form: BallotForm) -> Page:
    """Filled in from their answers so far, or else from their last ballot in the series."""
    asked, ballot = wanted(form), form.member.ballot
    pairs = set(form.asked)
    typed = form.numbers_begun or (ballot if questions.are_typed(ballot) else None)
    so_far = typed or {question: ratio for question, ratio in form.answers.items() if question in pairs}
    source = so_far or queries.last_ballot(form.round, form.member.user) or {}
    filled = {question: number for question, number in _as_numbers(source).items() if question in asked}
    is_short = bool(ballot) and not form.member.answered_all
    from_last_round = bool(filled) and not so_far
    return replace(form.page(), questions=asked, answers=filled, only_new=is_short, from_last_round=from_last_round)


def read(typed: Mapping[Question, str]) -> tuple[Answers, dict[Question, RefusalError]]:
    """The numbers, and what is wrong with any. An empty field is "can't judge"."""
    answers: Answers = {}
    errors = {}
    for question, text in typed.items():
        try:
            answers[question] = _number(text)
        except RefusalError as refusal:
            errors[question] = refusal
    if errors:
        return answers, errors
    for criterion in dict.fromkeys(map(questions.criterion_of, answers)):
        fields = questions.answers_on(criterion, answers)
        empty = [question for question, number in fields.items() if number is None]
        given = len(fields) - len(empty)
        if given == 1 or all(number is None for number in answers.values()):
            errors[(empty or list(fields))[0]] = RefusalError(WhyAnswering.TOO_FEW_NUMBERS)
        elif given and not any(fields.values()):
            errors[next(iter(fields))] = RefusalError(WhyAnswering.ALL_ZERO)
    return answers, errors


def _number(text: str) -> float | None:
    if not (text := ascii_digits(plain_forms(text)).strip()):
        return None
    if not (found := _NUMBER.fullmatch(text)):
        raise RefusalError(WhyAnswering.NOT_A_NUMBER)
    if _THOUSANDS_OR_DECIMALS.fullmatch(number := found["number"]):
        raise RefusalError(WhyAnswering.NUMBER_IN_DOUBT, whole=number.replace(",", ""), part=number.replace(",", "."))
    return float(number.replace(",", "."))


def _as_numbers(answers: Answers) -> Answers:
    """Pairs become the percentages on their receipt. Separate groups have no common scale, so the largest is taken."""
    if questions.are_typed(answers):
        return answers
    return {
        questions.question_on(name, user): max(float(shown_percent(share)), _SMALLEST_PERCENT)
        for name in dict.fromkeys(map(questions.criterion_of, answers))
        for user, share in max(own_opinion(questions.answers_on(name, answers)), key=len, default={}).items()
    }
