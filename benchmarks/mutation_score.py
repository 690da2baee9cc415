"""After `mutmut run`: the part of its planted faults that the tests caught. Exits with 1 below the target."""

import json
import sys
from pathlib import Path

TARGET = 0.85


def main() -> int:
    counts = json.loads(Path("mutants/mutmut-cicd-stats.json").read_text())
    caught = counts["killed"] + counts["timeout"]  # a mutant that never ends fails its test too
    score = caught / counts["total"]
    print(f"{caught} of {counts['total']} mutants killed: {score:.1%}. The target is {TARGET:.0%}.")
    print("`mutmut results` lists the rest, and `mutmut show NAME` shows one.")
    return int(score < TARGET)


if __name__ == "__main__":
    sys.exit(main())
