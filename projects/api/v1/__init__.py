"""The resources under /api/v1/. A route or a key that has been released must keep working."""
