"""One module for each way in which ratings are laid out, and `choice`, which picks among them."""
