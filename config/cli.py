"""The `heliodraft` command."""

import argparse
import importlib
import os
import pkgutil
import sys
from collections.abc import Sequence

from config import commands
from engine.errors import InputError
from engine.text import LANGUAGES, say
from engine.version import __version__


def terminal_language() -> str:
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_MESSAGES") or os.environ.get("LANG", "")
    return "es" if locale.startswith("es") else "en"


def build_parser(language: str) -> argparse.ArgumentParser:
    about = say("Design and quote solar hot-water systems.", "Diseña y cotiza sistemas solares de agua caliente.")
    parser = argparse.ArgumentParser(prog="heliodraft", description=about.in_language(language))
    parser.add_argument("--version", action="version", version=__version__)
    language_help = say("language of the output", "idioma de la salida").in_language(language)
    parser.add_argument("--lang", choices=LANGUAGES, default=language, help=language_help)
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in pkgutil.iter_modules(commands.__path__):
        command = importlib.import_module(f"{commands.__name__}.{module.name}")
        summary = command.HELP.in_language(language)
        subparser = subparsers.add_parser(module.name.replace("_", "-"), help=summary, description=summary)
        command.add_arguments(subparser)
        subparser.add_argument("--lang", choices=LANGUAGES, default=argparse.SUPPRESS, help=language_help)
        subparser.set_defaults(run=command.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    args = build_parser(terminal_language()).parse_args(argv)
    try:
        args.run(args)
        sys.stdout.flush()
    except InputError as error:
        print(error.describe(args.lang), file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0
