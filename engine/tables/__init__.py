"""The one reader and the one writer of tables, as people really save them."""
