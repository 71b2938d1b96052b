"""How much hot water is drawn, and when."""
