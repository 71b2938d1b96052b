import argparse

from config.console import help_text
from engine.text import say

HELP = say(
    "Run one of Django's commands, such as changepassword or check --deploy.",
    "Ejecuta un comando de Django, como changepassword o check --deploy.",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "words",
        nargs=argparse.REMAINDER,
        metavar="...",
        help=help_text("the command and its arguments", "el comando y sus argumentos"),
    )


def run(args: argparse.Namespace) -> None:
    from django.core.management import execute_from_command_line

    from config.bootstrap import prepare

    prepare()
    execute_from_command_line(["heliodraft manage", *args.words])
