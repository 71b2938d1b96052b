import argparse
from pathlib import Path

from config.console import help_text
from engine.text import say

HELP = say(
    "Load a backup. Stop the server and its workers first.",
    "Carga una copia de seguridad. Detenga antes el servidor y sus procesos de trabajo.",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, help=help_text("made by `heliodraft backup`", "creado con `heliodraft backup`")
    )
    parser.add_argument(
        "--replace",
        action="store_true",
        help=help_text(
            "replace the data that is here, after backing it up", "reemplaza los datos actuales, tras guardar una copia"
        ),
    )


def run(args: argparse.Namespace) -> None:
    from config.backups.archive import restore
    from config.bootstrap import open_database

    open_database()
    manifest, replaced = restore(args.file, replace=args.replace)
    if replaced:
        kept = say("The replaced data is in {file}", "Los datos reemplazados están en {file}", file=str(replaced))
        print(kept.in_language(args.lang))
    done = say(
        "Restored {contents}, as of {time:%Y-%m-%d %H:%M} UTC",
        "Se restauraron {contents}, con fecha {time:%Y-%m-%d %H:%M} UTC",
        contents=manifest.contents,
        time=manifest.made_at,
    )
    print(done.in_language(args.lang))
