"""Each format of file becomes a sheet: rows of text."""
