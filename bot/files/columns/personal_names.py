"""Whether a heading is a person's name. That can show a silent member whose scores look like other data."""

import re
from collections.abc import Collection

from bot.files.addresses import is_address
from bot.files.columns import hints
from bot.files.text import words

# Names that also head columns, such as Bill, Dev, Mark and Max, are not listed. For a name that is missing, the
# worst that happens is a question.
_GIVEN_NAMES = hints.Hint(
    """aaron abdul adam aditya adrian agnieszka ahmad ahmed aisha alan alejandro alessandro alex alexander alexandra ali
    alice alicia amanda amelia amir amit amy ana anders andrea andreas andrew andrzej andy angela anja ann anna anne
    anthony antonio arjun ashley barbara ben benjamin beth bob brian bruno camila camille carl carla carlos carmen carol
    caroline catherine charles charlie charlotte chen chiara chloe chris christian christine christopher claire clara
    claudia daniel daniela dave david deepak diana diego dmitri eduardo edward elena eli elif elizabeth ella emil emily
    emma eric erik erin ethan eva eve ewa fatima felix fernando fiona francesca francesco frank gabriel george giovanni
    giulia hana hannah hans harry hassan heidi helen henry hiroshi hugo ian ibrahim ines ingrid irene isabel isabella
    ivan jack jacob jakub james jamie jane jason javier jean jennifer jessica jim joanna joao joe johan john jonas
    jonathan jordan jorge jose joseph josh juan judy julia julie julien karen karim kasia katarzyna kate katie ken kenji
    kevin kim krzysztof kwame lars laura lauren lea lee lena leo leon li liam lily linda lisa louis luca lucas lucia
    lucy luis lukas luke magda manuel marco marek maria marie mario marta martin mary maryam mateo matt matthew maya
    megan mehmet mei mia michael michal michelle miguel mike mohamed mohammed monika muhammad nadia natalia nathan neha
    nick nicolas nicole nina noah nora olga oliver olivia omar oscar pablo patricia patrick paul paula pawel pedro peter
    pierre piotr pooja priya rachel rafael rahul raj ravi rebecca ricardo richard rob robert rohan rosa ruth ryan sam
    samuel sandra sara sarah scott sean sebastian sergei simon sofia sophia sophie stefan stephen steve susan sven
    thomas tom tomasz tony valentina victor victoria wei william yan yuki yusuf zara zoe александр алексей андрей анна
    борис вера дмитрий екатерина елена иван ирина мария михаил наталья ольга павел сергей"""
)


def is_personal_name(heading: str, members: Collection[str]) -> bool:
    """Whether it is an address, has a well-known given name, or continues a series such as "S1" and "S2"."""
    if is_address(heading) or _continues_a_series(heading, members):
        return True
    given = next(iter(words(heading.rpartition(",")[2])), "")  # also of "Grove, Anna"
    if not _GIVEN_NAMES.marks(given) or is_unlike_names(heading, members):
        return False
    # Anna Kurs has a surname that also means "course", but "Anna Total" beside Anna is no one.
    has_surnames = any(" " in member for member in members)
    return not hints.beside_members(heading) or (has_surnames and all(given not in words(each) for each in members))


def is_unlike_names(heading: str, members: Collection[str]) -> bool:
    """Whether it is written as a phrase or a label, and no member's name is."""
    return _is_phrase(heading) and not any(map(_is_phrase, members))


def _is_phrase(text: str) -> bool:
    *before, last = text.split() or [""]
    return (bool(before) and last.islower() and last.isalpha()) or bool(re.search(r"[?？:%#=Σ∑Ø](?!\w)", text))


def _continues_a_series(heading: str, members: Collection[str]) -> bool:
    stems = {re.sub(r"\d+$|\b[A-Z]$", "#", name) for name in (heading, *members)}
    return len(stems) == 1 and heading not in members
