"""From a path to ballots."""

from functools import partial
from pathlib import Path

from bot.files.ballots import Contents
from bot.files.errors import FileError, quoted
from bot.files.formats.csv_table import read_csv
from bot.files.formats.encoding import decode
from bot.files.formats.json_table import read_json
from bot.files.layouts.choice import find_ratings, first_answer
from bot.files.limits import MAX_FILE_BYTES, MEGABYTE
from bot.files.options import ReadOptions
from bot.files.sheet import Sheet
from bot.files.teams import ballots_by_team

_ZIP_START = b"PK\x03\x04"
_OLD_OFFICE_START = b"\xd0\xcf\x11\xe0"


def read_file(path: Path, options: ReadOptions) -> Contents:
    """Read any layout from CSV, TSV, xlsx or JSON. Raises FileError rather than guess."""
    sheet, guessed_code_page = _read_sheet(_read_bytes(path), path.suffix.lower(), options)
    found = find_ratings(sheet, options)
    teams = ballots_by_team(found, options, point_is_decimal=sheet.point_is_decimal)
    if len(teams) == 1:
        [only] = teams.values()
        if isinstance(only, FileError):
            raise only
        teams = {"": only}
    warnings = list(found.warnings)
    doubtful = (name for rating in found.ratings for name in rating.rated if not name.isascii())
    if guessed_code_page and (example := next(doubtful, None)):
        warnings.append(
            f"The file is not Unicode, and was read as {guessed_code_page}. "
            f'If names such as {quoted(example)} look wrong, save it as "CSV UTF-8".'
        )
    criteria = list(dict.fromkeys(rating.criterion for rating in found.ratings if rating.ratee))
    return Contents(found.reading, teams, criteria, warnings, found.doubts)


def _read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)  # a pipe has no size to ask for
    except OSError as error:
        raise FileError(f"cannot be read ({error.strerror}). Check the path.") from error
    if len(content) > MAX_FILE_BYTES:
        raise FileError(
            f"the file is larger than {MAX_FILE_BYTES // MEGABYTE} MB. Copy only the answers to a new file."
        )
    return content


def _read_sheet(content: bytes, suffix: str, options: ReadOptions) -> tuple[Sheet, str | None]:
    """The sheet, and the code page if one had to be guessed. Content counts for more than the file's name."""
    if content.startswith(_OLD_OFFICE_START):
        raise FileError("this is an old xls workbook, or has a password. Save it as xlsx without one, or as CSV.")
    if content.startswith(_ZIP_START):
        from bot.files.formats.xlsx_table import read_xlsx  # openpyxl is slow to load

        return read_xlsx(content, partial(first_answer, options=options)), None
    decoded = decode(content)
    if not decoded.text.strip():
        raise FileError("the file is empty. Check that it was saved.")
    is_json = suffix == ".json" or (suffix not in (".csv", ".tsv") and decoded.text.lstrip().startswith(("[", "{")))
    return (read_json if is_json else read_csv)(decoded.text), decoded.guessed_code_page
