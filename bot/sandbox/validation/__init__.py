"""Slack's documented limits on Block Kit."""
