import argparse

from config.console import help_text
from engine.text import say

HELP = say("Run the web application and its worker.", "Ejecuta la aplicación web y su proceso de trabajo.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        help=help_text("the address to listen on; default 127.0.0.1", "la dirección de escucha; 127.0.0.1 si se omite"),
    )
    parser.add_argument("--port", type=int, default=8000, help=help_text("default 8000", "8000 si se omite"))
    parser.add_argument(
        "--demo",
        action="store_true",
        help=help_text(
            "load the Catamayo example and print its login", "carga el ejemplo de Catamayo y muestra su acceso"
        ),
    )
    parser.add_argument(
        "--no-worker",
        action="store_true",
        help=help_text("leave background jobs to `heliodraft worker`", "deja las tareas a `heliodraft worker`"),
    )


def run(args: argparse.Namespace) -> None:
    from config.server import serve

    serve(host=args.host or "127.0.0.1", port=args.port, demo=args.demo, worker=not args.no_worker, language=args.lang)
