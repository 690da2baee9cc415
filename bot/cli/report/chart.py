"""The splits as bar charts, one below another."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from bot.cli.report.split import Split, team_title

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SUFFIXES = (".png", ".svg", ".pdf")
_LONGEST_LABEL = 32
_TITLE_HEIGHT = 2  # in bars
_MOST_BARS = 1000


class ChartError(ValueError):
    """The chart was not saved. The message gives the cause and the next step."""


def save_chart(splits: Mapping[str, Split], path: Path) -> bool:
    """Save the chart, and tell whether every letter of every name will show in it."""
    suffix = path.suffix.lower()
    if suffix not in _SUFFIXES:
        raise ChartError(f"a chart cannot be saved in this format. End the name with one of {', '.join(_SUFFIXES)}.")
    if _height(splits) > _MOST_BARS:
        raise ChartError("one chart cannot hold this many teams. Leave --chart out, or split the file.")
    from matplotlib import rc_context  # slow to load, and most runs draw nothing

    # Names and dollar amounts are never mathematics. SVG keeps text as text, for the viewer's own fonts.
    with (
        rc_context({"text.parse_math": False, "text.usetex": False, "svg.fonttype": "none"}),
        warnings.catch_warnings(record=True, action="always") as caught,
    ):
        try:
            _draw(splits).savefig(path, dpi=150, bbox_inches="tight", pad_inches=0.25)
        except OSError as error:
            raise ChartError(f"the chart cannot be saved ({error.strerror}). Check the path.") from error
    return suffix == ".svg" or not any("missing from font" in str(warning.message) for warning in caught)


def _height(splits: Mapping[str, Split]) -> int:
    return sum(len(split.members) + _TITLE_HEIGHT for split in splits.values()) - _TITLE_HEIGHT


def _draw(splits: Mapping[str, Split]) -> "Figure":
    from matplotlib.figure import Figure

    top = height = _height(splits)
    figure = Figure(figsize=(6, 0.36 * height))
    for team, split in splits.items():
        n = len(split.members)
        axes = figure.add_axes((0, (top - n) / height, 1, n / height))
        _draw_bars(axes, split)
        axes.set_title(
            f"{_shortened(team_title(team))}: {split.summary}" if team else split.summary, loc="left", pad=12
        )
        top -= n + _TITLE_HEIGHT
    return figure


def _draw_bars(axes: "Axes", split: Split) -> None:
    n = len(split.members)
    bars = axes.barh(range(n), [member.share for member in split.members], height=0.68, color="#3b7ea1")
    labels = [f"{member.percentage}%   {split.money(member.amount)}".strip() for member in split.members]
    axes.bar_label(bars, labels, padding=6)
    axes.set_yticks(range(n), [_shortened(member.name) for member in split.members])
    axes.set_ylim(n - 0.5, -0.5)
    axes.set_xticks([])
    axes.tick_params(length=0, pad=8)
    axes.spines[:].set_visible(False)


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_LABEL else name[: _LONGEST_LABEL - 1] + "…"
