"""The kinds of design that a file's `kind` can name."""

from engine.design.air_heater import AirHeaterDesign
from engine.design.pool import PoolDesign
from engine.design.water import Design
from engine.errors import InputError
from engine.text import say

AnyDesign = Design | PoolDesign | AirHeaterDesign
KINDS: dict[str, type[AnyDesign]] = {"hot_water": Design, "pool": PoolDesign, "air_heater": AirHeaterDesign}


def any_design(data: object) -> AnyDesign:
    """Validate JSON values as the kind that they name, or as hot water if they name none."""
    kind = data.get("kind", "hot_water") if isinstance(data, dict) else "hot_water"
    if not (isinstance(kind, str) and kind in KINDS):
        raise InputError(say("must be one of {kinds}", "debe ser uno de {kinds}", kinds=", ".join(KINDS)), "kind")
    return KINDS[kind].from_dict(data)
