"""Finding the header among a sheet's rows."""

from collections import Counter
from collections.abc import Iterable, Sequence

from bot.files.errors import FileError
from bot.files.full_names import with_full_names
from bot.files.limits import MAX_ROWS_ABOVE_HEADER
from bot.files.numbers import is_no_opinion, rough_number
from bot.files.options import ReadOptions
from bot.files.sheet import Row, Sheet
from bot.files.table import Table
from bot.files.text import folded

NO_HEADER = 'no header row found. Put one above the answers, such as "rater,ratee,score".'


def names_rater(cells: Iterable[str], rater: str = "rater") -> bool:
    headings = [folded(cell) for cell in cells if cell]
    return len(headings) >= 3 and folded(rater) in headings


def find_table(sheet: Sheet, options: ReadOptions) -> Table:
    """Find the header. A title may come before it, and files that were pasted together repeat it."""
    codes = [row for row in sheet.rows[:3] if any(cell.startswith('{"ImportId"') for cell in row.cells)]  # Qualtrics'
    rows = [row for row in sheet.rows if row not in codes]
    position = _header_position(rows, options)
    header = rows[position]
    body = [row for row in rows[position + 1 :] if row.cells != header.cells]
    if not body:
        raise FileError(f"{header.place}: there are no answers below the header. Check that this is the right file.")
    return Table(header, with_full_names(header, body), options, rows[:position], sheet.separator)


def _header_position(rows: Sequence[Row], options: ReadOptions) -> int:
    top = rows[: MAX_ROWS_ABOVE_HEADER + 1]
    for rater in [*options.columns.get("rater", ()), "rater"]:
        for position, row in enumerate(top):
            if not rater.isdigit() and names_rater(row.cells, rater):
                return position
    wide = [position for position, row in enumerate(top) if len(row.filled) >= 2 and any(row.cells[2:])]
    if not wide:
        raise FileError(NO_HEADER)
    # Answers hold numbers, and repeat each other's names. So the header has the most words that its column has once.
    sample = {tuple(row.cells) for row in rows[: 4 * MAX_ROWS_ABOVE_HEADER]}
    counts = Counter(entry for cells in sample for entry in enumerate(cells))

    def headings(position: int) -> int:
        once = (text for column, text in enumerate(rows[position].cells) if counts[column, text] == 1)
        return sum(not is_no_opinion(text) and rough_number(text) is None for text in once)

    best = max(reversed(wide[:-1] or wide), key=headings)
    is_all_words = all(rough_number(text) is None for text in rows[best].cells)
    if headings(best) >= 2 and is_all_words:
        return best
    numbers = [text for text in rows[wide[0]].cells if rough_number(text) is not None]
    if numbers and headings(wide[0]) < 3 and not any(counts[0, number] for number in numbers):
        raise FileError(NO_HEADER)  # members may be numbers, but then the first column has them too
    return wide[0]
