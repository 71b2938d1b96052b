"""Reads input files from disk. Nothing else in the engine opens a user's file."""

from pathlib import Path
from typing import Any

from engine.design.kinds import AnyDesign, any_design
from engine.design.water import Design
from engine.errors import InputError
from engine.readers.json_text import parse_json
from engine.readers.weather import MOST_WEATHER_BYTES, read_weather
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


def read_input(path: Path | str) -> Any:
    """An input file's JSON, with `site.weather_file` replaced by what that file holds. The site's own keys win."""
    data = parse_json(read_bytes(Path(path), MOST_JSON_BYTES))
    site = data.get("site") if isinstance(data, dict) else None
    if isinstance(site, dict) and (name := site.pop("weather_file", None)) is not None:
        zone = site.get("utc_offset_h")
        try:
            content = read_bytes(Path(path).parent / str(name), MOST_WEATHER_BYTES)
            found = read_weather(
                content, utc_offset_h=zone if isinstance(zone, int | float) and abs(zone) <= 14 else None
            )
        except InputError as error:
            raise InputError(error.text, "site.weather_file") from None
        data["site"] = {key: getattr(found.site, key) for key in found.site.model_fields_set} | site
    return data


def read_design(path: Path | str) -> Design:
    """A hot-water design."""
    design = read_any_design(path)
    if not isinstance(design, Design):
        message = say(
            "must be hot_water here; simulate takes the others", "aquí debe ser hot_water; simulate admite los demás"
        )
        raise InputError(message, "kind")
    return design


def read_any_design(path: Path | str) -> AnyDesign:
    return any_design(read_input(path))
