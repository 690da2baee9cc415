"""`peershare experiment`. The studies are imported when they run, so that other commands start quickly."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import product
from pathlib import Path
from typing import Annotated, Literal

import typer
from rich.console import Console
from rich.progress import Progress

from bot.cli.failure import fail, printable

app = typer.Typer(no_args_is_help=True, help="Rerun the studies behind the methods.")

QUICK_MATRICES, FULL_MATRICES = 2_000, 100_000
QUICK_TIMED, FULL_TIMED = 2, 50
SCORED_TEAMS, SMALL_TEAM = 2_000, 20
QUICK_MEMBERS = 600  # in all the teams of one size together
SQUADS_SIZE = 24

Seed = Annotated[int, typer.Option(min=0, help="The same seed draws the same random numbers.")]


@app.command()
def convergence(
    full: Annotated[bool, typer.Option("--full", help="Run all of the paper's 900,000 matrices.")] = False,
    matrices: Annotated[
        int | None, typer.Option(min=1, help="Matrices of each size.", show_default=f"{QUICK_MATRICES:,}")
    ] = None,
    sampler: Annotated[
        Literal["dirichlet", "uniform"], typer.Option(help="Opinions spread evenly over all splits, or uniform scores.")
    ] = "dirichlet",
    seed: Seed = 0,
    plots: Annotated[Path, typer.Option(metavar="FOLDER", help="Where to save the three plots.")] = Path("plots"),
) -> None:
    """The paper's study: how often plain iteration (DIA) solves mpdam for 2 to 10 members, and at what cost."""
    if full and matrices is not None:
        fail("--full sets the number of matrices. Give either --full or --matrices.")
    with _writing_to(plots):  # found out before the study, not after it
        plots.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=plots).close()

    from bot.experiments.convergence import SIZES, study_size
    from bot.experiments.plots import save_plots
    from bot.experiments.tables import solver_table, success_table

    count, timed = (FULL_MATRICES, FULL_TIMED) if full else (matrices or QUICK_MATRICES, QUICK_TIMED)
    with _progress("Solving", count * len(SIZES)) as advance:
        results = [study_size(n, count, sampler=sampler, seed=seed, timed=timed, advance=advance) for n in SIZES]
    typer.echo(f"{count:,} {sampler} matrices of each size n, seed {seed}.\n")
    Console().print(success_table(results), solver_table(results))
    with _writing_to(plots):
        paths = save_plots(results, plots)
    typer.echo(printable(f"Saved {', '.join(map(str, paths))}."))


@app.command()
def manipulation(
    teams: Annotated[
        int | None,
        typer.Option(
            min=2,
            help="Simulated teams of each kind.",
            show_default=f"{SCORED_TEAMS:,}, or fewer in large or dealt teams",
        ),
    ] = None,
    members: Annotated[
        list[int] | None, typer.Option(help="Members in each team. Repeat it for several sizes.", show_default="8")
    ] = None,
    dealt: Annotated[
        bool, typer.Option("--dealt", help="Use the bot's own questions, scale and count, not complete scores.")
    ] = False,
    squads: Annotated[
        bool, typer.Option("--squads", help="As --dealt, but each member picks their squad of 8 and four others.")
    ] = False,
    behaviour: Annotated[
        list[str] | None, typer.Option(help="With --dealt or --squads: only this row. Repeat it for several.")
    ] = None,
    seed: Seed = 0,
) -> None:
    """How much of the pot each method misallocates when members are honest, promote themselves or collude."""
    from aggregation import IMPARTIAL_MAX_MEMBERS, IMPARTIAL_MIN_MEMBERS

    sizes = members or [SQUADS_SIZE if squads else 8]
    for size in sizes:
        if not IMPARTIAL_MIN_MEMBERS <= size <= IMPARTIAL_MAX_MEMBERS:
            fail(
                f"--members is {size}. "
                f"Choose from {IMPARTIAL_MIN_MEMBERS} to {IMPARTIAL_MAX_MEMBERS}, the sizes that impartial is for."
            )
    if dealt or squads:
        _dealt_rounds(sizes, teams, squads, behaviour or [], seed)
    elif behaviour:
        fail("--behaviour picks a row of the study of dealt rounds. Add --dealt or --squads.")
    else:
        _complete_scores(sizes, teams, seed)


def _complete_scores(sizes: Sequence[int], teams: int | None, seed: int) -> None:
    from bot.experiments.manipulation import TeamKind, study_team
    from bot.experiments.tables import manipulation_table

    for members in sizes:
        count = teams or (SCORED_TEAMS if members <= SMALL_TEAM else _quick_count(members))
        with _progress("Simulating", count * len(TeamKind)) as advance:
            results = {team: study_team(team, count, members=members, seed=seed, advance=advance) for team in TeamKind}
        typer.echo(f"{count:,} teams of each kind, {members} members each, seed {seed}.\n")
        Console().print(manipulation_table(results))


def _dealt_rounds(sizes: Sequence[int], teams: int | None, squads: bool, chosen: Sequence[str], seed: int) -> None:
    from bot.experiments.dealt_rounds import study_rounds
    from bot.experiments.tables import DEALT_ROUNDS_LEGEND, dealt_rounds_table
    from bot.experiments.teams import FEWEST_IN_SQUADS, Behaviour

    names = [behaviour.value for behaviour in Behaviour]
    if unknown := [name for name in chosen if name not in names]:
        fail(f"There is no behaviour {unknown[0]!r}. Choose from: {', '.join(names)}.")
    if squads and min(sizes) < FEWEST_IN_SQUADS:
        fail(f"Members pick their colleagues only in a round of {FEWEST_IN_SQUADS} or more. Raise --members.")
    behaviours = [behaviour for behaviour in Behaviour if not chosen or behaviour.value in chosen]
    for members in sizes:
        count = teams or _quick_count(members)
        with _progress("Counting", count) as advance:
            study = study_rounds(members, count, seed=seed, squads=squads, behaviours=behaviours, advance=advance)
        typer.echo(f"{count:,} teams{' in squads' if squads else ''}, seed {seed}.\n")
        Console().print(dealt_rounds_table(study))
    typer.echo(DEALT_ROUNDS_LEGEND)


def _quick_count(members: int) -> int:
    """Few enough teams that one size takes under a minute."""
    return max(2, QUICK_MEMBERS // members)


@app.command()
def gaps(
    rounds: Annotated[int, typer.Option(min=1, help="Simulated rounds of each kind and size.")] = 20, seed: Seed = 0
) -> None:
    """How often a round with silent members and unjudged pairs finds no shares, or needs least squares."""
    from bot.experiments.gaps import SIZES, Answering, study_gaps
    from bot.experiments.tables import gaps_table

    kinds = list(product(Answering, SIZES))
    with _progress("Counting", rounds * len(kinds)) as advance:
        results = {kind: study_gaps(*kind, rounds, seed=seed, advance=advance) for kind in kinds}
    typer.echo(f"{rounds:,} rounds of each kind and size, seed {seed}.\n")
    Console().print(gaps_table(results))


@contextmanager
def _progress(label: str, total: int) -> Iterator[Callable[[int], None]]:
    """A bar on standard error. It redraws only when advanced: a thread that redrew it would disturb the timings."""
    console = Console(stderr=True)
    with Progress(console=console, auto_refresh=False, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(label, total=total)
        yield lambda done: bar.update(task, advance=done, refresh=True)


@contextmanager
def _writing_to(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        fail(f"Cannot save plots in {folder}: {error.strerror}. Name another folder with --plots.")
