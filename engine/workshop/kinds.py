"""Tells the three kinds of workshop file apart."""

from engine.errors import InputError
from engine.text import say
from engine.workshop.construction import Cpc, FlatPlate
from engine.workshop.log_setup import LogSetup

MOST_CONSTRUCTION_BYTES = 1_000_000
KINDS: dict[str, type[FlatPlate | Cpc | LogSetup]] = {"flat_plate": FlatPlate, "cpc": Cpc, "test_log": LogSetup}


def construction(data: object) -> FlatPlate | Cpc | LogSetup:
    """Validate a construction file's JSON. Raises `InputError`."""
    if not isinstance(data, dict):
        raise InputError(say("The file must hold one JSON object.", "El archivo debe contener un objeto JSON."))
    if not isinstance(kind := data.get("kind"), str) or kind not in KINDS:
        message = say("must be one of {kinds}", "debe ser uno de {kinds}", kinds=", ".join(KINDS))
        raise InputError(message, "kind")
    return KINDS[kind].from_dict(data)
