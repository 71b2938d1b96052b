import argparse

from config.console import help_text
from engine.text import say

HELP = say("Run the web application and its worker.", "Ejecuta la aplicación web y su proceso de trabajo.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=8000, help=help_text("default 8000", "8000 si se omite"))
    parser.add_argument(
        "--demo",
        action="store_true",
        help=help_text(
            "load the Catamayo example and print its login", "carga el ejemplo de Catamayo y muestra su acceso"
        ),
    )


def run(args: argparse.Namespace) -> None:
    from config.server import serve

    serve(port=args.port, demo=args.demo, language=args.lang)
