"""JSON from outside, made safe for either database."""

from typing import Any

from engine.errors import InputError
from engine.readers.json_text import parse_json
from engine.text import say

MOST_DEPTH = 20
LARGEST_NUMBER = 1e30


def read_json(content: bytes) -> Any:
    """Raises `InputError`, with the path of a value that cannot be stored."""
    data = parse_json(content)
    _require_storable(data, ())
    return data


def _require_storable(value: Any, path: tuple[object, ...]) -> None:
    if isinstance(value, dict | list):
        if len(path) < MOST_DEPTH:
            for key, item in value.items() if isinstance(value, dict) else enumerate(value):
                if isinstance(key, str):
                    _require_storable(key, path)
                if not (type(item) in (int, float) and abs(item) <= LARGEST_NUMBER):  # most of a file, so no call
                    _require_storable(item, (*path, key))
            return
        message = say("is nested more than {n} levels deep", "tiene más de {n} niveles de anidación", n=MOST_DEPTH)
    elif isinstance(value, str) and ("\0" in value or value.encode(errors="replace").decode() != value):
        message = say("holds a NUL or half of a surrogate pair", "contiene un NUL o la mitad de un par subrogado")
    elif isinstance(value, int | float) and not abs(value) <= LARGEST_NUMBER:  # this way round, NaN fails too
        message = say("must be a finite number, at most 1e30", "debe ser un número finito, como máximo 1e30")
    else:
        return
    raise InputError(message, ".".join(str(step)[:60] for step in path))
