"""From counted shares to what is paid. It is pure, and serves both the bot and `peershare aggregate`."""
