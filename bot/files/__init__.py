"""Reading users' files: a format gives rows of text, a layout finds the ratings in them, and those become ballots."""
