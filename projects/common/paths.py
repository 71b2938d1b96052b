"""Reads and writes nested JSON by a dotted path such as `loop.controller.on_k`."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

Json = dict[str, Any]


def lookup(data: Mapping[str, Any], path: str) -> Any:
    value: Any = data
    for key in path.split("."):
        value = value.get(key) if isinstance(value, Mapping) else None
    return value


def assign(data: Mapping[str, Any], path: str, value: Any) -> Json:
    """A copy with the value at the path. None removes the key, and any object that this leaves empty."""
    key, _, rest = path.partition(".")
    if rest:
        if value is None and data.get(key) is None:
            return dict(data)  # an explicit null stays
        value = assign(data.get(key) or {}, rest, value) or None
    return {name: item for name, item in data.items() if name != key} if value is None else {**data, key: value}


def merge(*layers: Mapping[str, Any]) -> Json:
    """Later layers win, key by key at every depth. Lists are replaced whole."""
    merged: Json = {}
    for layer in layers:
        for key, value in layer.items():
            below = merged.get(key)
            merged[key] = merge(below, value) if isinstance(below, Mapping) and isinstance(value, Mapping) else value
    return merged


def digest(value: object) -> str:
    """Tells whether a JSON value is the one that was seen before."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()
