"""Locally built collectors and their test logs."""
