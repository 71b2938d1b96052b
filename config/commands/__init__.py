"""One module for each `heliodraft` command. Each has `HELP`, `add_arguments(parser)` and `run(args)`.

Every module is imported to build the parser, so each imports its models inside `run`.
"""
