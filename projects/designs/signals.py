from django.dispatch import Signal

# Sent inside the copy's transaction with `source` and `copy`, so that other apps can copy what they keep for it.
project_copied = Signal()
option_copied = Signal()
