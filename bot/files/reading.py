"""From a path to ballots."""

from dataclasses import replace
from pathlib import Path

from bot.files.ballots import Ballots
from bot.files.errors import FileError, quoted
from bot.files.formats.csv_table import read_csv
from bot.files.formats.encoding import decode
from bot.files.formats.json_table import read_json
from bot.files.limits import MAX_FILE_BYTES, MEGABYTE
from bot.files.pairs import read_pairs
from bot.files.scores import read_scores
from bot.files.table import Table

_ZIP_START = b"PK\x03\x04"
_OLD_OFFICE_START = b"\xd0\xcf\x11\xe0"


def read_ballots(path: Path) -> Ballots:
    """Read either shape from CSV, TSV, xlsx or JSON. Raises FileError rather than guess at a number."""
    table, guessed_code_page = _read_table(_read_bytes(path), path.suffix.lower())
    ballots = read_pairs(table) if table.holds_pairs else read_scores(table)
    if not ballots.by_rater:
        raise FileError("no rater gave a number. Check that this is the right file.")
    warnings = list(ballots.warnings)
    if guessed_code_page and (doubtful := [name for name in ballots.names if not name.isascii()]):
        warnings.append(
            f"The file is not Unicode, and was read as {guessed_code_page}. "
            f'If names such as {quoted(doubtful[0])} look wrong, save it as "CSV UTF-8".'
        )
    if silent := [name for member, name in enumerate(ballots.names) if member not in ballots.by_rater]:
        warnings.append(f"No answers from {', '.join(silent)}. A silent member gets the share that the others give.")
    return replace(ballots, warnings=tuple(warnings))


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


def _read_table(content: bytes, suffix: str) -> tuple[Table, str | None]:
    """The table, and the code page if one had to be guessed. Content counts for more than the file's name."""
    if content.startswith(_OLD_OFFICE_START):
        raise FileError("this is an old xls workbook, or has a password. Save it as xlsx without one, or as CSV.")
    if content.startswith(_ZIP_START):
        from bot.files.formats.xlsx_table import read_xlsx  # openpyxl is slow to load

        return read_xlsx(content), None
    decoded = decode(content)
    if not decoded.text.strip():
        raise FileError("the file is empty. Check that it was saved.")
    is_json = suffix == ".json" or (suffix not in (".csv", ".tsv") and decoded.text.lstrip().startswith(("[", "{")))
    return (read_json if is_json else read_csv)(decoded.text), decoded.guessed_code_page
