"""WebPA's "Student Responses": under "Results for: Alder", a column for each rater and a row for each question."""

from bot.files.errors import FileError
from bot.files.ratings import Found, Rating, Reading
from bot.files.sheet import Cell, Row, Sheet

_RESULTS_FOR = "Results for:"


def read(sheet: Sheet) -> Found | None:
    ratings = []
    team = ratee = ""
    header: Row | None = None
    for row in sheet.rows:
        if len(row.filled) == 1 and row[0].startswith(_RESULTS_FOR):
            ratee, header = row[0].removeprefix(_RESULTS_FOR).strip(), None
        elif len(row.filled) == 1 and row[0]:
            team, ratee = row[0], ""
        elif ratee and header is None:
            if row[0]:
                return None  # some other table under such a title
            header = row
        elif ratee and header:
            if any(text and not header[index] for index, text in enumerate(row.cells) if index):
                raise FileError(f"{row.place} has more scores than {header.place} has raters. Delete the extra one.")
            raters = [(index, rater) for index, rater in enumerate(header.cells) if rater]
            ratings += [Rating(rater, ratee, Cell(row[index], row, rater), row[0], team) for index, rater in raters]
        elif ratings:
            raise FileError(f'{row.place} has no line "{_RESULTS_FOR} NAME" above it. Add one, or delete the row.')
    if len({rating.ratee for rating in ratings}) < 2:
        return None
    columns = {"rater": list(dict.fromkeys(rating.rater for rating in ratings))}
    return Found(Reading("by-recipient", columns, {}), ratings)
