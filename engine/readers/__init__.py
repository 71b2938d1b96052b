"""Turns files and pasted text into parts of a design. Readers take bytes, and never open a file."""
