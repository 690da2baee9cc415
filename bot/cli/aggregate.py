"""`peershare aggregate`: shares from answers that were collected in a file."""

from pathlib import Path
from typing import Annotated

import typer

from bot.cli.failure import fail


def aggregate(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE",
            readable=False,  # the reader says why it cannot, in one line
            help="CSV, TSV, xlsx or JSON, headed rater,a,b,ratio or rater and the members' names.",
        ),
    ],
    method: Annotated[str, typer.Option(metavar="NAME", help="apdam, mpdam, aaip, gaip or impartial.")] = "apdam",
    priorities: Annotated[
        str, typer.Option(metavar="gmm|evm", help="How answers about pairs become an opinion.")
    ] = "gmm",
    solver: Annotated[
        str, typer.Option(metavar="NAME", help="One route to apdam or mpdam, such as dia or nelder-mead.")
    ] = "auto",
    no_self: Annotated[bool, typer.Option("--no-self", help="Leave out members' ratings of themselves.")] = False,
    pot: Annotated[str | None, typer.Option(metavar="AMOUNT", help="What to split, such as 1000EUR.")] = None,
    output_format: Annotated[str, typer.Option("--format", metavar="table|json|csv", help="What to print.")] = "table",
    chart: Annotated[Path | None, typer.Option(metavar="FILE", help="Also save a chart: .png, .svg or .pdf.")] = None,
) -> None:
    """Work out the shares from answers in a spreadsheet."""
    # Imported here, so that the other commands and --help start without NumPy.
    from aggregation.errors import AggregationError, check_choice
    from aggregation.methods.shares import METHODS, SOLVERS
    from aggregation.pairwise.priorities import PRIORITY_METHODS
    from bot.cli.report.chart import ChartError, save_chart
    from bot.cli.report.printing import PRINTERS, print_warning
    from bot.cli.report.split import work_out_split
    from bot.files.errors import FileError
    from bot.files.reading import read_ballots
    from bot.money import PotError, parse_pot

    try:
        check_choice("method", method, METHODS)
        check_choice("priority method", priorities, PRIORITY_METHODS)
        check_choice(f"{method} solver", solver, SOLVERS.get(method, ["auto"]))
        check_choice("format", output_format, PRINTERS)
        parsed_pot = None if pot is None else parse_pot(pot)
    except (AggregationError, PotError) as error:
        fail(str(error))

    try:
        split = work_out_split(
            read_ballots(file), method, priorities=priorities, solver=solver, self_ratings=not no_self, pot=parsed_pot
        )
    except (AggregationError, FileError) as error:
        fail(f"{file}: {error}")

    try:
        if chart and not save_chart(split, chart):
            print_warning("The chart's font lacks letters of some names. Save it as .svg to see them.")
    except ChartError as error:
        fail(f"{chart}: {error}")
    PRINTERS[output_format](split)
