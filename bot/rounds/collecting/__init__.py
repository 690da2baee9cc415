"""Questions, ballots, and counting them."""
