"""The sandbox: a web page on which to play a round with the real bot."""
