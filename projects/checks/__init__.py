"""An option's tank, loop and vessel sizes, and the rules that it is checked against."""
