"""Projects and their design options."""
