"""The share table, and how it becomes final."""
