"""Paths and builders that tests of any part may use."""

import json
from pathlib import Path

from engine.design.water import Design

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
CASES = ROOT / "tests" / "cases"


def case_data(name, **sections):
    """A case file's JSON, with the given keys merged into its sections. A section given as None is dropped."""
    data = json.loads((CASES / f"{name}.json").read_text())
    for section, changes in sections.items():
        if changes is None:
            data.pop(section, None)
        else:
            data[section] = data.get(section, {}) | changes if isinstance(changes, dict) else changes
    return data


def case(name, **sections):
    return Design.from_dict(case_data(name, **sections))
