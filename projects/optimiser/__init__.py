"""The search for the best system in the catalogue."""
