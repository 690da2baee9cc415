"""Whether a grid's rows are the raters. Read the wrong way round, it gives wrong shares that look right."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import isclose

from bot.files.answers import ROUNDING
from bot.files.columns import hints
from bot.files.errors import FileError, quoted
from bot.files.numbers import rough_number
from bot.files.ratings import Rating
from bot.files.table import Column
from bot.files.text import folded

_Scores = dict[tuple[str, str], float]  # by row and column


def check_direction(ratings: Sequence[Rating], corner: Column) -> Iterator[str]:
    """Refuses a grid that says it is something else, and yields a warning for one that only looks so."""
    as_it_is = f"If each row is one rater's scores, add --column rater={corner.argument}."
    if hints.heads_ratees_only(corner.heading):
        raise FileError(
            f"{quoted(corner.label)} suggests that the rows are those who are rated. If so, add --transpose. {as_it_is}"
        )
    if hints.person_role(corner.heading) != "rater":
        for rating in {rating.criterion: rating for rating in ratings if rating.ratee}.values():
            if rating.cell.heading != rating.ratee and hints.introduces_raters(rating.criterion):
                raise FileError(
                    f"{quoted(rating.cell.heading)} suggests that the columns are the raters. If so, add --transpose. "
                    f"{as_it_is}"
                )
    grids: dict[tuple[str, str], _Scores] = defaultdict(dict)
    for rating in ratings:
        if rating.ratee and (number := rough_number(rating.cell.text)) is not None:
            grids[rating.team, rating.criterion][folded(rating.rater), folded(rating.ratee)] = number
    if grids and all(map(_is_comparison_matrix, grids.values())):
        raise FileError(
            "this is one person's pairwise comparison matrix, and read as scores it would reverse their order. "
            f"For that person's priorities, add --transpose --method gaip. {as_it_is}"
        )
    if any(are_alike(_sums(grid, 1)) and not are_alike(_sums(grid, 0)) for grid in grids.values()):
        yield "The columns add up alike, and the rows do not. If each column is one rater's scores, add --transpose."
    elif any(map(_has_only_an_empty_column, grids.values())):
        yield "A member rates, but has an empty column. If each column is one rater's scores, add --transpose."


def are_alike(sums: Sequence[float]) -> bool:
    """Whether these could be the same budget, handed out by each rater."""
    spent = [total for total in sums if total]
    return len(spent) > 1 and isclose(min(spent), max(spent), rel_tol=0.011)


def _sums(grid: _Scores, axis: int) -> list[float]:
    sums: dict[str, float] = defaultdict(float)
    for key, number in grid.items():
        sums[key[axis]] += number
    return list(sums.values())


def _is_comparison_matrix(grid: _Scores) -> bool:
    """Ones on the diagonal, and each entry the reciprocal of its mirror image, unless one half is left empty."""
    diagonal = [number for (row, column), number in grid.items() if row == column]
    products = [number * grid[column, row] for (row, column), number in grid.items() if (column, row) in grid]
    is_half = len(products) == len(diagonal) > 2 and 2 * len(grid) == len(diagonal) * (len(diagonal) + 1)
    is_reciprocal = all(isclose(product, 1, rel_tol=ROUNDING) for product in products)
    return is_reciprocal and (len(products) == len(grid) or is_half) and set(grid.values()) != {1}


def _has_only_an_empty_column(grid: _Scores) -> bool:
    rows, columns = ({key[axis] for key in grid} for axis in (0, 1))
    return columns < rows
