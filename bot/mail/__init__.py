"""Mail for members outside Slack: what their DMs would say, sent by SMTP."""
