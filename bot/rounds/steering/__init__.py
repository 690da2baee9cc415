"""The commands that change a round once it has started."""
