"""One rater: from answers about pairs to priorities, and how consistent the answers are."""
