"""Numbers as people type them and spreadsheets save them: 2.5, 2,5, 1/3, 1 1/2, 25%, 1,200.5."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from bot.files.sheet import Cell, folded

DATE_ADVICE = "A spreadsheet turns 1/3 into a date: format the cell as a number, and type =1/3."
MAX_SCORE = 1e15

_OTHER_MARK = {".": ",", ",": "."}
_DECIMAL_WITH = {
    point: re.compile(
        rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{group}' ][0-9]{{3}})+|(?=[{point}][0-9]))(?:[{point}][0-9]*)?"
        r"(?:[eE][-+]?[0-9]{1,3})?"
    )
    for point, group in _OTHER_MARK.items()
}
_FRACTION = re.compile(r"(?:(?P<whole>[0-9]+) )?(?P<top>[0-9.,]+) ?/ ?(?P<bottom>[0-9.,]+)")
_DATE = re.compile(
    r"""  \d{1,4} ([-/.]) \d{1,2} \1 \d{1,4} (?:[ T].*)?  # 2026-01-03, 1/3/26
        | \d{1,2} (?:-|\.\ ?) [^\W\d]{3,9} \.?             # 3-Jan, 01. Mär
        | [^\W\d]{3,9} [-.] \d\d                           # Jan-03
        | 0\d/\d\d? | \d\d?/0\d | \d\d?/(?:19|20)\d\d      # 01/03, 3/2026
        | \d\d?月\d\d?日""",
    re.VERBOSE,
)
_LABELLED = re.compile(r"(?P<number>[0-9]{1,3}) ?[-–—:=(] ?(?P<label>[^\W\d][^\d]*)")  # a form's choice: 4 - Good
_EQUAL_SHARE = re.compile(r"equal share(?: ?(?P<sign>[-–+]) ?(?P<points>[0-9]{1,4}) ?%)?", re.IGNORECASE)  # TEAMMATES
_NO_OPINION = {
    *("", "-", "--", "---", "–", "—", "?", "n/a", "na", "n.a.", "#n/a", "null", "k.a.", "k. a.", "n/d", "b/d", "н/д"),
    *("no response", "no answer", "no opinion", "not submitted", "not sure", "not applicable", "can't judge"),
    *("cannot judge", "unable to judge", "can't say", "cannot say", "don't know", "do not know", "does not apply"),
    *("not observed", "prefer not to say", "keine angabe", "weiss nicht", "sans avis", "no aplica", "nie wiem"),
}
_LONGEST_NUMBER = 40
_PLAIN_FORMS: dict[int, str | int] = {
    **{ord(wide): unicodedata.normalize("NFKC", wide) for wide in "０１２３４５６７８９．，／％＋－"},
    # The space keeps 1½ from becoming 11/2.
    **{ord(sign): " " + unicodedata.normalize("NFKC", sign).replace("⁄", "/") for sign in "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑"},
    **str.maketrans("−⁄’", "-/'"),
}


class _NumberError(ValueError):
    """The cause alone. The reader adds the place and the value."""


class NumberReader:
    """Reads a file's scores or ratios. The clear ones settle what 1,500 means in the others."""

    def __init__(self, texts: Iterable[str], *, point_is_decimal: bool, may_have_thousands: bool) -> None:
        self._may_have_thousands = may_have_thousands
        self._decimal_marks = {"."} if point_is_decimal else set()
        self._thousands_marks: set[str] = set()
        self._values: dict[str, float | None] = {}
        for text in set(texts):
            digits = _plain(text).rstrip("% ")
            if len(readings := _readings(digits)) == 1:
                [point] = readings
                self._decimal_marks |= {point} & set(digits)
                self._thousands_marks |= {_OTHER_MARK[point]} & set(digits)

    def read(self, cell: Cell) -> float | None:
        """The cell's number, which is finite and not negative, or None for no opinion."""
        if cell.text not in self._values:
            try:
                self._values[cell.text] = None if is_no_opinion(cell.text) else self.number(_plain(cell.text))
            except _NumberError as cause:
                raise cell.refusal(str(cause)) from None
        return self._values[cell.text]

    def number(self, text: str) -> float:
        if _DATE.fullmatch(text):
            label = re.sub(r"^(\d+)\W+(?=[^\W\d]{4})", r"\1 - ", text)  # 1. Excellent has the shape of 1. Februar
            choice = f' If it is a form\'s choice, write "{label}".' if label != text else ""
            raise _NumberError(f"looks like a date. {DATE_ADVICE}{choice}")
        if labelled := _LABELLED.fullmatch(text):
            return float(labelled["number"])
        if share := _EQUAL_SHARE.fullmatch(text):
            return self.number(str(100 + int(share["points"] or 0) * (1 if share["sign"] == "+" else -1)))
        unsigned = text[1:].lstrip() if text.startswith(("-", "+")) else text
        if unsigned.endswith("%"):
            value = self._decimal(unsigned[:-1].rstrip()) / 100
        elif fraction := _FRACTION.fullmatch(unsigned):
            if (bottom := self._decimal(fraction["bottom"])) == 0:
                raise _NumberError("divides by zero. Correct the fraction.")
            value = float(fraction["whole"] or 0) + self._decimal(fraction["top"]) / bottom
        else:
            value = self._decimal(unsigned)
        if value and text.startswith("-"):
            raise _NumberError("is negative. Use a number above zero.")
        if value and not 1 / MAX_SCORE <= value <= MAX_SCORE:
            raise _NumberError(f"is out of range. Use a number between {1 / MAX_SCORE:g} and {MAX_SCORE:g}.")
        return value

    def _decimal(self, digits: str) -> float:
        readings = _readings(digits)
        if not readings:
            raise _NumberError("is not a number. Write one such as 2, 1.5, 1/3 or 25%, or leave the cell empty.")
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        mark = "," if "," in digits else "."
        is_decimal, is_thousands = mark in self._decimal_marks, mark in self._thousands_marks
        if not self._may_have_thousands or (is_decimal and not is_thousands):
            return readings[mark]
        if is_thousands and not is_decimal:
            return readings[_OTHER_MARK[mark]]
        raise _NumberError(
            f'is ambiguous: "{mark}" could mark thousands or decimals. Write {digits.replace(mark, "")} or {digits}0.'
        )


@lru_cache(maxsize=2**16)
def is_no_opinion(text: str) -> bool:
    """Also of a choice that has a number, as in "9 - Not applicable"."""
    return folded(label_of(text) or text) in _NO_OPINION


def label_of(text: str) -> str | None:
    """The Good of "4 - Good"."""
    return re.split("[(),;]| / ", found["label"])[0].strip() if (found := _LABELLED.fullmatch(text)) else None


@lru_cache(maxsize=2**16)
def rough_number(text: str) -> float | None:
    """A cell's size, for telling what its column holds. It settles no doubt, so nothing is paid by it."""
    reader = NumberReader((), point_is_decimal=True, may_have_thousands=False)
    try:
        return None if is_no_opinion(text) else reader.number(_plain(text).lstrip("-"))
    except _NumberError:
        return None


def is_blank_or_zero(text: str) -> bool:
    """Either can stand where a grid of several teams crosses from one to another."""
    return is_no_opinion(text) or rough_number(text) == 0


def is_damaged_number(text: str) -> bool:
    """Whether a spreadsheet made this of a number: an error, or a fraction that became a date with no year."""
    return bool(re.fullmatch(r"#\w+(/0)?[!?]|NaN", text) or (_DATE.fullmatch(text) and len(text) < 8))


def fraction_terms(text: str) -> tuple[str, str] | None:
    """The top and bottom of a fraction such as 8/10."""
    found = _FRACTION.fullmatch(text.removeprefix("'"))
    return (found["top"], found["bottom"]) if found and not found["whole"] else None


def is_percentage(cell: str) -> bool:
    return cell.endswith(("%", "％")) and not cell[0].isalpha()


def may_be_date_serial(value: float) -> bool:
    """Whether this is what a date from 2000 to 2099 becomes when its cell is formatted as a number."""
    return value.is_integer() and 36526 <= value <= 73050


def _plain(cell: str) -> str:
    # A leading apostrophe is how one keeps a spreadsheet from making a date of a fraction.
    return " ".join(cell.translate(_PLAIN_FORMS).removeprefix("'").split())


def _readings(digits: str) -> dict[str, float]:
    """The value with each decimal mark under which the digits are well formed."""
    return {
        point: float(re.sub(f"[{_OTHER_MARK[point]}' ]", "", digits).replace(point, "."))
        for point, pattern in _DECIMAL_WITH.items()
        if len(digits) <= _LONGEST_NUMBER and pattern.fullmatch(digits)
    }
