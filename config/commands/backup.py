import argparse
from pathlib import Path

from config.console import help_text
from engine.text import say

HELP = say(
    "Save the database and the uploads in one file. The server may keep running.",
    "Guarda la base de datos y los archivos subidos en un solo archivo. El servidor puede seguir en marcha.",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help=help_text("a new .zip file", "un archivo .zip nuevo"))


def run(args: argparse.Namespace) -> None:
    from config.backups.archive import back_up
    from config.bootstrap import open_database

    open_database()
    contents = back_up(args.file).contents
    done = say(
        "Saved {contents} in {file}", "Se guardaron {contents} en {file}", contents=contents, file=args.file.name
    )
    print(done.in_language(args.lang))
