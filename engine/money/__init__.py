"""Fuels, cash flow and the arithmetic of a quote."""
