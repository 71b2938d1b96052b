"""A message for people: its English template and its values. It is worded, and its numbers written, when it is shown."""

import re
from collections.abc import Iterable
from functools import lru_cache
from numbers import Integral
from typing import Any

from pydantic import BaseModel, ConfigDict, SerializationInfo, model_serializer, model_validator

from engine.words.catalogues import tidy, translations
from engine.words.numbers import written

# A stored template may come from a user's file, so a placeholder is a name and a short number format, and nothing else.
_PLACEHOLDER = re.compile(r"\{(\w+)(?::([+z]?(?:0\d)?(?:\.\d\d?)?[dfg]?))?\}")


class Text(BaseModel):
    """Make one with `msg`. Dumped with ``context={"language": "es"}`` it is a plain string."""

    model_config = ConfigDict(frozen=True)

    id: str = ""  # the template, after its context and \x04 if it has one
    values: tuple[tuple[str, "str | int | float | Text"], ...] = ()
    worded: tuple[tuple[str, str], ...] = ()  # by language, in a message that release 1.0.0 stored

    def __str__(self) -> str:
        return self.en

    def __eq__(self, other: object) -> bool:
        """By its wording, so that a message equals itself read back from either of its dumped forms."""
        return isinstance(other, Text) and (self.en, self.es) == (other.en, other.es)

    def __hash__(self) -> int:
        return hash(self.en)

    @property
    def en(self) -> str:
        return self.in_language("en")

    @property
    def es(self) -> str:
        return self.in_language("es")

    def filled(self, **values: object) -> "Text":
        """With those of these values that its template has a place for."""
        return _with_values(self, {name: value for name, value in values.items() if f"{{{name}" in self.id})

    def in_language(self, language: str | None) -> str:
        """`language` may name a country too: `es-MX`. What has no translation stays in English."""
        locale = tidy(language)
        if self.worded:
            worded = dict(self.worded)
            return worded.get(locale.partition("-")[0], worded["en"])
        template = translations(locale).get(self.id) or self.id.rpartition("\x04")[2]
        if not self.values:
            return template
        values = dict(self.values)
        return _PLACEHOLDER.sub(lambda place: _shown(values.get(place[1], place[0]), place[2] or "", locale), template)

    @model_validator(mode="before")
    @classmethod
    def _read(cls, data: object) -> object:
        if not isinstance(data, dict):
            return data
        if "en" in data:
            return {"worded": tuple(data.items())}
        if "id" not in data:
            raise ValueError("a message needs its id")
        values = data.get("values", ())
        return {"id": data["id"], "values": tuple(values.items()) if isinstance(values, dict) else values}

    @model_serializer
    def _dump(self, info: SerializationInfo) -> Any:
        context = info.context or {}
        if context.get("language"):
            return self.in_language(context["language"])
        return {"en": self.en, "es": self.es} if "language" in context else self._stored()

    def _stored(self) -> dict[str, Any]:
        values = {name: value._stored() if isinstance(value, Text) else value for name, value in self.values}
        return dict(self.worded) or {"id": self.id, "values": values}


def msg(english: str, /, *, context: object = "", **values: object) -> Text:
    """Marks a template for translation, such as `"{count} of {area:.1f} m²"`. A `Text` value is nested.

    Pass users' words as values, never inside a template. `context` tells apart two uses of the same English.
    """
    return _with_values(_bare(f"{context}\x04{english}" if context else english), values)


def _with_values(text: Text, values: dict[str, object]) -> Text:
    if not values:
        return text
    more = tuple([(name, _kept(value)) for name, value in values.items()])
    return text.model_copy(update={"values": text.values + more})


@lru_cache(4096)
def _bare(template: str) -> Text:
    return Text.model_construct(id=template, values=(), worded=())


def verbatim(words: object) -> Text:
    """A name or a user's words, the same in every language."""
    return joined([words])


def joined(items: Iterable[object], separator: str = ", ") -> Text:
    values = {f"_{place}": item for place, item in enumerate(items)}
    return pattern(separator.join(f"{{{name}}}" for name in values), **values)


def pattern(template: str, /, **values: object) -> Text:
    """A template of symbols and placeholders, with no word to translate."""
    return _bare(template).filled(**values)


def _kept(value: object) -> str | int | float | Text:
    if isinstance(value, Text):
        return value
    if isinstance(value, float):
        return float(value) if abs(value) < float("inf") else str(value)  # JSON has neither infinity nor NaN
    return int(value) if isinstance(value, Integral) and not isinstance(value, bool) else str(value)


def _shown(value: str | int | float | Text, spec: str, locale: str) -> str:
    """A whole number with no format, such as a year or a line's number, is never grouped."""
    if isinstance(value, Text):
        return value.in_language(locale)
    if isinstance(value, str) or (isinstance(value, int) and not spec):
        return str(value)
    try:
        return written(value, spec, locale)
    except (ValueError, OverflowError):
        return str(value)
