"""What the sandbox's stand-in leaves out, and tests need: Slack's limits, and the ways in which it fails."""
