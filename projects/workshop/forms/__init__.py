"""A form for each kind of study, and those that bring one in or send one to the catalogue."""
