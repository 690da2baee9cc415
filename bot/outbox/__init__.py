"""Works off the outbox: which task goes next, and what becomes of one that fails. A `Carrier` does the sending."""
