"""What is handed over once a round has ended."""
