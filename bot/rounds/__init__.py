"""The rules of a round. They take `now` as an argument, and never call Slack."""
