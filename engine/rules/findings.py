"""What a check finds."""

from typing import Literal

from engine.results import Result
from engine.text import Text, say

Level = Literal["error", "warning", "info"]
LEVELS: tuple[Level, ...] = ("error", "warning", "info")
GOOD_PRACTICE = say("Good practice", "Buena práctica")


class Finding(Result):
    code: str  # never changes, so programs may match on it
    level: Level  # an error is unsafe or cannot work; a warning falls short of a rule
    message: Text
    advice: Text  # what to change
    source: Text = GOOD_PRACTICE
    value: float | None = None
    limit: float | None = None
    unit: str = ""


def finding(
    code: str,
    level: Level,
    message: tuple[str, str],
    advice: tuple[str, str],
    *,
    value: float | None = None,
    limit: float | None = None,
    unit: str = "",
    source: Text = GOOD_PRACTICE,
    **words: object,
) -> Finding:
    """`message` and `advice` are English and Spanish templates, which may use `{value}`, `{limit}` and `words`."""
    words |= {name: float(number) for name, number in (("value", value), ("limit", limit)) if number is not None}
    return Finding(
        code=code,
        level=level,
        message=say(*message, **words),
        advice=say(*advice, **words),
        source=source,
        value=value,
        limit=limit,
        unit=unit,
    )
