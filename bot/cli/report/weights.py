"""`--weight Quality=2`: how much each criterion counts."""

from collections.abc import Mapping, Sequence

from bot.files.numbers import is_percentage, rough_number
from bot.files.sheet import FileError, clean, folded, listed, quoted


def parse_weights(arguments: Sequence[str]) -> dict[str, float]:
    """Each weight by its criterion's folded name."""
    weights = {}
    for argument in arguments:
        name, _, number = map(clean, argument.rpartition("="))
        weight = None if "-" in number or "−" in number else rough_number(number)
        if not name or not weight:
            raise FileError(
                f"--weight {quoted(argument)} is not CRITERION=NUMBER with a number above 0, such as Quality=2. "
                "To leave a criterion out, use --ignore."
            )
        if folded(name) in weights:
            raise FileError(f"--weight names {quoted(name)} twice. Keep one.")
        weights[folded(name)] = weight
    if len({is_percentage(argument.rpartition("=")[2].strip()) for argument in arguments}) > 1:
        raise FileError("--weight mixes percentages with plain numbers. Put % on all, or on none.")
    return weights


def check_weights(weights: Mapping[str, float], criteria: Sequence[str]) -> None:
    known = set(map(folded, criteria))
    if unknown := [name for name in weights if name not in known]:
        advice = f"Choose from {listed(criteria)}." if len(criteria) > 1 else "Leave --weight out."
        raise FileError(f"there is no criterion {quoted(unknown[0])} to weigh. {advice}")
    # After Quality=60%, no one means the rest to weigh 100% each.
    unweighted = [criterion for criterion in criteria if folded(criterion) not in weights]
    if unweighted and any(weight < 1 or weight > 10 for weight in weights.values()):
        raise FileError(f"{listed(unweighted)} would weigh 1 beside the others. Give each a --weight.")
