"""People who type, click and read, and the requests that this sends to the bot."""
