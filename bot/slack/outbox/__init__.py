"""Works off the outbox: makes the words from the round as it now stands, sends them, and tries again."""
