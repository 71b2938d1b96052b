"""Collectors that have no certificate: rated from their construction, or from a test log."""
