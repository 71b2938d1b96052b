"""Sentences for people, held in both languages so that a stored result can be shown in either."""

from string import Formatter
from typing import Any

from pydantic import BaseModel, ConfigDict, SerializationInfo, SerializerFunctionWrapHandler, model_serializer

LANGUAGES = ("en", "es")


class Text(BaseModel):
    """One sentence in English and Spanish. Dumped with ``context={"language": "es"}`` it is a plain string."""

    model_config = ConfigDict(frozen=True)

    en: str
    es: str

    def __str__(self) -> str:
        return self.en

    def in_language(self, language: str | None) -> str:
        return self.es if (language or "").startswith("es") else self.en

    @model_serializer(mode="wrap")
    def _dump(self, both: SerializerFunctionWrapHandler, info: SerializationInfo) -> Any:
        language = (info.context or {}).get("language")
        return self.in_language(language) if language else both(self)


class _Filler(Formatter):
    def __init__(self, language: str) -> None:
        self.language = language

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Text):
            return value.in_language(self.language)
        if isinstance(value, float):
            number = format(value, format_spec or ".10g")
            return number.replace(".", ",") if self.language == "es" else number
        return format(value, format_spec)


def say(en: str, es: str, /, **values: object) -> Text:
    """Fill two `str.format` templates. Floats get the Spanish decimal comma, and a `Text` value is nested.

    Pass users' words as values, never inside a template: values are not expanded again.
    """
    return Text(en=_Filler("en").format(en, **values), es=_Filler("es").format(es, **values))
