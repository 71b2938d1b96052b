"""Reads input files from disk. Nothing else in the engine opens a user's file."""

import json
from pathlib import Path
from typing import Any

from engine.design.water import Design
from engine.errors import InputError
from engine.text import say

MOST_JSON_BYTES = 10_000_000  # an hourly climate with a metered demand takes about 1 MB


def read_bytes(path: Path, most_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(most_bytes + 1)
    except FileNotFoundError:
        raise InputError(say("{path} does not exist", "{path} no existe", path=str(path))) from None
    except (OSError, ValueError):
        raise InputError(
            say("{path} is not a readable file", "{path} no es un archivo legible", path=str(path))
        ) from None
    if len(content) > most_bytes:
        raise InputError(
            say(
                "{path} is larger than the limit of {limit:g} MB",
                "{path} supera el límite de {limit:g} MB",
                path=str(path),
                limit=most_bytes / 1e6,
            )
        )
    return content


def read_json(path: Path) -> Any:
    return json.loads(read_bytes(path, MOST_JSON_BYTES))


def read_design(path: Path | str) -> Design:
    return Design.from_dict(read_json(Path(path)))
