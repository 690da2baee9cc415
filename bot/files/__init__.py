"""Reading users' files. Each format becomes a table of text, and each shape of table becomes ballots."""
