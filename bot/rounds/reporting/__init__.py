"""Reading a stored round: exports, and the check of its result."""
