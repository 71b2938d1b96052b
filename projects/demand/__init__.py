"""Hot-water demand profiles."""
