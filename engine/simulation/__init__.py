"""The hour-by-hour model of a hot-water system."""
