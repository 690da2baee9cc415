"""From all raters' opinions to shares, and the checks on a result."""
