"""The Django apps, one sub-package each."""
