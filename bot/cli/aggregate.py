"""`peershare aggregate`: shares from answers that were collected in a file."""

from pathlib import Path
from typing import Annotated

import typer

from bot.cli.failure import fail, printable

_READING = "If the file is read wrongly"
_LIMIT = "PERCENT|AMOUNT"


def aggregate(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE",
            readable=False,  # the reader says why it cannot, in one line
            help="CSV, TSV, xlsx or JSON: a row for each rating or pair, a grid, or an export of a form or a course.",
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
    pot: Annotated[
        str | None, typer.Option(metavar="AMOUNT", help="What each team splits, such as 1000EUR or '500 points'.")
    ] = None,
    base: Annotated[str | None, typer.Option(metavar="PERCENT", help="The part to split equally, such as 30%.")] = None,
    floor: Annotated[str | None, typer.Option(metavar=_LIMIT, help="The least that anyone gets, such as 5%.")] = None,
    cap: Annotated[str | None, typer.Option(metavar=_LIMIT, help="The most that anyone gets, such as 30%.")] = None,
    step: Annotated[str | None, typer.Option(metavar=_LIMIT, help="Pay in whole steps, such as 1% or 50EUR.")] = None,
    without: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Leave out a person, such as a tutor, with their ratings.")
    ] = None,
    factor: Annotated[
        bool, typer.Option("--factor", help="Add each member's factor (members × share), address and id.")
    ] = False,
    weight: Annotated[
        list[str] | None,
        typer.Option(metavar="CRITERION=NUMBER", help="How much a criterion counts. The default is 1."),
    ] = None,
    output_format: Annotated[str, typer.Option("--format", metavar="table|json|csv", help="What to print.")] = "table",
    chart: Annotated[Path | None, typer.Option(metavar="FILE", help="Also save a chart: .png, .svg or .pdf.")] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ROLE=HEADING",
            help="What a column holds: rater, ratee, score, member, team, criterion, a, b or ratio.",
            rich_help_panel=_READING,
        ),
    ] = None,
    ignore: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADING", help="Leave out a column or a criterion.", rich_help_panel=_READING),
    ] = None,
    transpose: Annotated[
        bool, typer.Option("--transpose", help="Each column is one rater's scores.", rich_help_panel=_READING)
    ] = False,
    missing_is_zero: Annotated[
        bool,
        typer.Option("--missing-is-zero", help="A missing score means 0, not no opinion.", rich_help_panel=_READING),
    ] = False,
) -> None:
    """Work out the shares from answers in a spreadsheet."""
    # Imported here, so that the other commands and --help start without NumPy.
    from aggregation import METHODS, PRIORITY_METHODS, SOLVERS, AggregationError, check_choice
    from bot.cli.report.chart import ChartError, save_chart
    from bot.cli.report.counting import CountOptions, count_file
    from bot.cli.report.printing import PRINTERS, print_warning
    from bot.cli.report.progress import progress
    from bot.cli.report.weights import parse_weights
    from bot.files.reading import read_file
    from bot.files.sheet import FileError, quoted
    from bot.files.table import ReadOptions, parse_columns
    from bot.split.money import PotError, parse_pot
    from bot.split.reading import parse_base, parse_limit
    from bot.split.terms import PayTerms

    try:
        check_choice("method", method, METHODS)
        check_choice("priority method", priorities, PRIORITY_METHODS)
        check_choice(f"{method} solver", solver, SOLVERS.get(method, ["auto"]))
        check_choice("format", output_format, PRINTERS)
        weights = parse_weights(weight or [])
        columns = parse_columns(column or [])
        reading = ReadOptions(columns, ignore or [], transpose, missing_is_zero, without or [], weights)
        money = None if pot is None else parse_pot(pot)
        terms = PayTerms(
            pot=money,
            base=None if base is None else parse_base(base),
            floor=None if floor is None else parse_limit(floor, money, "floor"),
            cap=None if cap is None else parse_limit(cap, money, "cap"),
            step=None if step is None else parse_limit(step, money, "step"),
        )
        counting = CountOptions(method, priorities, solver, not no_self, terms, weights, factor)
    except (AggregationError, FileError) as error:
        fail(str(error))
    except PotError as error:
        from bot.text import sentence

        fail(f"--{error.term}: {sentence(error)}")

    try:
        with progress("reading the file") as on_step:
            report = count_file(read_file(file, reading), counting, on_step)
    except FileError as error:
        fail(f"{file}: {error}")

    try:
        if chart and report.splits and not save_chart(report.splits, chart):
            print_warning("The chart's font lacks letters of some names. Save it as .svg to see them.")
    except ChartError as error:
        fail(f"{chart}: {error}")
    PRINTERS[output_format](report)
    for team, fault in report.faults.items():
        typer.echo(printable(f"peershare: {file}: team {quoted(team)}: {fault}"), err=True)
    if report.faults:
        raise typer.Exit(2)
