"""Before a round collects: starting it, its deadline, its members' labels, and repeats."""
