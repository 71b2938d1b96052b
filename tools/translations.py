"""Keeps each app's `es.po` in step with its Python and its templates, with no need for gettext's tools.

    python -m tools.translations APP          rewrite the catalogue, and print what has no Spanish yet
    python -m tools.translations APP --fill   the same, after reading {"English": "Español"} from standard input

A plural is filled with a list of its two forms.
"""

import argparse
import ast
import io
import json
import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from babel.messages import Catalog, pofile
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
APPS = sorted(path.parent.name for path in ROOT.glob("projects/*/__init__.py"))

Id = str | tuple[str, str]
Key = tuple[str | None, Id]  # the context, and the English

_FUNCTION = re.compile(r"_|n?p?gettext(_lazy|_noop)?")
_STRING = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_CALL = re.compile(rf"(?<![a-z])(_|n?p?gettext)\(((?:{_STRING}(?:, ?)?)+)")


def used(app: str) -> Iterator[Key]:
    """The `common` app also speaks for `config` and for the templates that belong to no app."""
    scripts = [*ROOT.glob(f"projects/{app}/**/*.py"), *(ROOT.glob("config/**/*.py") if app == "common" else ())]
    for path in sorted(scripts):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and _FUNCTION.fullmatch(node.func.id):
                yield from _key(node.func.id, [arg.value for arg in node.args if isinstance(arg, ast.Constant)])
    for path in sorted(ROOT.glob("templates/**/*.*")):
        folder = path.relative_to(ROOT / "templates").parts[0]
        if path.suffix in {".html", ".txt"} and (folder if folder in APPS else "common") == app:
            for function, arguments in _CALL.findall(templatize(path.read_text(encoding="utf-8"))):
                yield from _key(function, ast.literal_eval(f"[{arguments}]"))


def _key(function: str, arguments: Sequence[object]) -> Iterator[Key]:
    if words := [argument for argument in arguments if isinstance(argument, str)]:
        context = words.pop(0) if "pgettext" in function else None
        yield context, (words[0], words[1]) if len(words) > 1 else words[0]


def translated(app: str) -> dict[Key, Id]:
    path = ROOT / "projects" / app / "es.po"
    messages = pofile.read_po(io.BytesIO(path.read_bytes())) if path.exists() else ()
    return {(m.context, m.id): m.string for m in messages if m.id and m.string and all(m.string)}  # type: ignore[misc]


def update(app: str, filled: dict[str, str | list[str]]) -> list[Id]:
    """Rewrite the app's catalogue, reusing what other apps have translated. Returns what is still missing."""
    known = {key: spanish for other in [*APPS, app] for key, spanish in translated(other).items()}
    catalogue, missing = Catalog(locale="es", header_comment="", fuzzy=False), []
    for context, english in dict.fromkeys(used(app)):
        spanish = filled.get(english if isinstance(english, str) else english[0]) or known.get((context, english))
        catalogue.add(english, spanish, context=context)
        if not spanish:
            missing.append(english)
    if len(catalogue):
        body = io.BytesIO()
        pofile.write_po(body, catalogue, width=120, omit_header=True, sort_output=True)
        header = b'msgid ""\nmsgstr ""\n"Language: es\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n'
        (ROOT / "projects" / app / "es.po").write_bytes(header + body.getvalue().rstrip() + b"\n")
    return missing


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("apps", nargs="+", choices=APPS, metavar="APP")
    parser.add_argument("--fill", action="store_true")
    args = parser.parse_args()
    filled = json.load(sys.stdin) if args.fill else {}
    for app in args.apps:
        for english in update(app, filled):
            print(json.dumps(english, ensure_ascii=False))


if __name__ == "__main__":
    main()
