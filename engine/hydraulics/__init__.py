"""The tank, the loop and the expansion vessel: their physics, their sizes and what to buy."""
