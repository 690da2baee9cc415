"""Slack as a carrier of the outbox: posting, its rate limits, and what its errors mean for a task."""
