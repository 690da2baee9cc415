"""The ways to say "without".

A list of people that lacks its author is in doubt anyway. One that has its author looks just like the end of a title
and then the members, so only the word itself can tell.
"""

import re

from bot.slack.listeners.typed_terms.tokens import is_slip_for

_ENGLISH = (
    "without|w/o|not including|except(?: for)?|exclud(?:e|ing)|excl|apart from|aside from|other than|"
    "leav(?:e|ing) out|omit(?:ting)?"
)
_OTHER_LANGUAGES = (
    "ohne außer ausser ausgenommen sans sauf excepté hormis excepto excluyendo senza tranne eccetto escluso esclusi "
    "exceto excluindo zonder behalve uitgezonderd utan förutom utom uden undtagen uten unntatt ilman paitsi bez oprócz "
    "kromě okrem osim brez razen kivéve fără exceptând tanpa kecuali без кроме исключая крім окрім освен χωρίς εκτός "
    "בלי ללא מלבד بدون باستثناء عدا إلا بجز ยกเว้น"
)
# These are also ordinary words of a title, so they count only just before a name.
_ONLY_BEFORE_A_NAME = (
    "but not|but|not|no|minus|less|(?:all|everyone) bar|besides|skip(?:ping)?|ignor(?:e|ing)|remove|"
    "nicht|bis auf|pas|moins|sin|salvo|menos|sem|meno|niet|poza|mimo|не|за исключением|חוץ מ|trừ|không có|"
    "[❌🚫⛔]|:x|:no_entry(?:_sign)?"
)
_EVERYONE = r"(?:(?:for |with )?(?:everyone|everybody|all|the team|the channel|@channel|@here|@everyone),? )?"
_SURELY = "|".join([_ENGLISH, *_OTHER_LANGUAGES.split()])
_UNSPACED = "除了|除去|不包括|不含|排除|除外|제외"

ANYWHERE = re.compile(rf"\b(?:{_SURELY})\b|{_UNSPACED}", re.I)
AFTER_THE_NAMES = re.compile(
    r" ?(?:以外|を除[くいき]て?|は?除く|抜きで?|除外|빼고|(?:[을를] )?제외\w*|hariç|dışında|olmadan|nélkül|kivételével"
    r"|excluded|excepted|ausgenommen|exclus|excluidos|esclusi|के बिना|को छोड़कर|के अलावा)(?![a-z])",
    re.I,
)
_BEFORE_THE_NAMES = re.compile(rf"(?:(?:^|[ ,;(]){_EVERYONE}(?:{_SURELY}|{_ONLY_BEFORE_A_NAME})|{_UNSPACED})$", re.I)


def at_the_end(text: str) -> re.Match[str] | None:
    """The last words of the text, if they leave out whoever is named next."""
    last = re.search(r"\b\w{5,}$", text)
    is_slip = last and any(is_slip_for(last[0], word) for word in ("except", "without", "excluding", "exclude"))
    return _BEFORE_THE_NAMES.search(text) or (last if is_slip else None)
