"""Add to Slack: Bolt's OAuth flow, with this project's database and pages."""
