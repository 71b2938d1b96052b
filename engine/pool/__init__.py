"""Swimming pools heated by the sun."""
