"""The pages of a member outside Slack: plain HTML forms over the same rules and sentences."""
