"""Ways to find the fixed point that a method defines, and the chain that tries them in turn."""
