"""Hourly simulations of an option."""
