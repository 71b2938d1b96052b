"""Turns pydantic's errors into problems that a person can act on, in both languages."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from typing import get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from engine.errors import InputError, Problem
from engine.text import Text, say

MOST_PROBLEMS = 20

_NUMBER = ("must be a number, not {given}", "debe ser un número, no {given}")
_WHOLE = ("must be a whole number, not {given}", "debe ser un número entero, no {given}")
_OBJECT = ("must be an object with keys", "debe ser un objeto con claves")
_YES_NO = ("must be true or false, not {given}", "debe ser true o false, no {given}")
_MESSAGES = {
    "missing": ("is required", "es obligatorio"),
    "greater_than": ("must be more than {gt}, not {given}", "debe ser mayor que {gt}, no {given}"),
    "greater_than_equal": ("must be at least {ge}, not {given}", "debe ser como mínimo {ge}, no {given}"),
    "less_than": ("must be less than {lt}, not {given}", "debe ser menor que {lt}, no {given}"),
    "less_than_equal": ("must be at most {le}, not {given}", "debe ser como máximo {le}, no {given}"),
    "finite_number": ("must be a finite number, not {given}", "debe ser un número finito, no {given}"),
    "float_type": _NUMBER,
    "float_parsing": _NUMBER,
    "decimal_parsing": _NUMBER,
    "int_type": _WHOLE,
    "int_parsing": _WHOLE,
    "int_from_float": _WHOLE,
    "bool_type": _YES_NO,
    "bool_parsing": _YES_NO,
    "model_type": _OBJECT,
    "dict_type": _OBJECT,
    "string_type": ("must be text, not {given}", "debe ser un texto, no {given}"),
    "string_too_long": ("must have at most {max_length} characters", "debe tener como máximo {max_length} caracteres"),
    "tuple_type": ("must be a list, not {given}", "debe ser una lista, no {given}"),
    "too_short": (
        "needs at least {min_length} values, but has {actual_length}",
        "necesita al menos {min_length} valores, pero tiene {actual_length}",
    ),
    "too_long": (
        "takes at most {max_length} values, but has {actual_length}",
        "admite como máximo {max_length} valores, pero tiene {actual_length}",
    ),
}


def input_error(model: type[BaseModel], error: ValidationError) -> InputError:
    details = error.errors(include_url=False)
    # A list with a bad item is also reported as too short, which would mislead.
    holders = {detail["loc"][:-1] for detail in details}
    details = [detail for detail in details if not (detail["type"] == "too_short" and detail["loc"] in holders)]
    # A misspelt key makes the right one missing, so the suggestion comes first.
    details.sort(key=lambda detail: detail["type"] != "extra_forbidden")
    first, *others = (problem for detail in details[:MOST_PROBLEMS] for problem in _problems(model, detail))
    return InputError(first.message, first.field, tuple(others))


def _problems(model: type[BaseModel], detail: ErrorDetails) -> Iterator[Problem]:
    path = [str(step)[:60] for step in detail["loc"]]
    cause = detail.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        for problem in cause.problems:
            yield Problem(problem.message, ".".join(filter(None, [*path, problem.field])))
    else:
        yield Problem(_message(model, detail), ".".join(path))


def _message(model: type[BaseModel], detail: ErrorDetails) -> Text:
    if detail["type"] == "extra_forbidden":
        return _unknown_key(model, detail["loc"])
    given = detail["input"] if isinstance(detail["input"], float) else f"{detail['input']!r:.40}"
    context = detail.get("ctx", {})
    if detail["type"] == "literal_error":
        choices = context["expected"].replace(" or ", ", ")
        return say(
            "must be one of {choices}, not {given}",
            "debe ser uno de {choices}, no {given}",
            choices=choices,
            given=given,
        )
    en, es = _MESSAGES.get(detail["type"], ("cannot be {given}", "no puede ser {given}"))
    return say(en, es, given=given, **context)


def _unknown_key(model: type[BaseModel], path: Sequence[int | str]) -> Text:
    for step in path[:-1]:
        if isinstance(step, str) and step in model.model_fields:
            model = next(_models_in(model.model_fields[step].annotation), model)
    nearest = get_close_matches(str(path[-1])[:60].lower(), model.model_fields, n=1, cutoff=0)
    return say(
        "is not a known key; did you mean {key}?", "no es una clave conocida; ¿quiso decir {key}?", key=nearest[0]
    )


def _models_in(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)
