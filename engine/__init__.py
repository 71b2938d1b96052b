"""Heliodraft's physics and money: no Django, no network, no clock."""

from engine.version import __version__

__all__ = ["__version__"]
