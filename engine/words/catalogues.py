"""Finds the translations. Each folder of source keeps its own, as `es.po`, or `es_MX.po` for a country's own words."""

import io
from functools import cache, lru_cache
from itertools import chain
from pathlib import Path
from typing import Any

from babel.localedata import locale_identifiers

from engine.words.glossary import rewording
from engine.words.numbers import cldr, marks

SOURCE_LANGUAGE = "en"
GLOSSARY = "glossary"  # the context of a country's entries that replace a phrase of the language wherever it stands

Key = tuple[str | None, Any]  # the context, and the English: one string, or a singular and a plural

_roots = [Path(__file__).resolve().parent.parent]


def add_root(folder: Path) -> None:
    """Also read the catalogues in this folder and in those just below it."""
    _roots.append(folder)
    for cached in (files, _catalogue, entries, translations):
        cached.cache_clear()


@cache
def files() -> dict[str, list[Path]]:
    """By locale, such as `es` or `es-MX`."""
    found: dict[str, list[Path]] = {}
    for root in _roots:
        for path in sorted([*root.glob("*.po"), *root.glob("*/*.po")]):
            found.setdefault(tidy(path.stem), []).append(path)
    return found


def languages() -> tuple[str, ...]:
    """Any of them may be asked for with a country, whether or not that has words of its own."""
    return (SOURCE_LANGUAGE, *sorted(locale for locale in files() if "-" not in locale))


def language_names() -> list[tuple[str, str]]:
    """Each in its own words."""
    return [(code, str(cldr(code).display_name).capitalize()) for code in languages()]


@lru_cache(256)
def tidy(locale: str | None) -> str:
    """`es-MX` for `es_mx` or `es_MX.UTF-8`."""
    language, _, country = (locale or SOURCE_LANGUAGE).partition(".")[0].replace("_", "-").partition("-")
    return f"{language.lower()}-{country.upper()}" if country else language.lower()


def locale_of(language: str, region: str) -> str:
    return tidy(f"{language.partition('-')[0]}-{region}")


@lru_cache(64)
def translations(locale: str) -> dict[str, str]:
    return {f"{context}\x04{id}" if context else id: words for (context, id), words in entries(locale).items()}


@lru_cache(64)
def entries(locale: str) -> dict[Key, Any]:
    """The language's, reworded for the country, and over them the country's own."""
    language, _, country = locale.partition("-")
    if not country:
        return _catalogue(language)
    own = _catalogue(locale)
    glossary = {usual: local for (context, usual), local in own.items() if context == GLOSSARY}
    reword = rewording(glossary, marks(language)[0], marks(locale)[0])
    return {key: reword(key[1], words) for key, words in _catalogue(language).items()} | own


def locales() -> list[str]:
    """All that read differently from their language, by their words or by their decimal mark."""
    spoken = [tidy(name) for name in locale_identifiers() if name.count("_") == 1 and name.partition("_")[0] in files()]
    return sorted({*files(), *(each for each in spoken if marks(each)[0] != marks(each.partition("-")[0])[0])})


@lru_cache(64)
def _catalogue(locale: str) -> dict[Key, Any]:
    """Obsolete entries count, since a stored message may be older than the source."""
    if locale not in files():
        return {}
    from babel.messages.pofile import read_po  # slow to import, and English has no need of it

    read = [read_po(io.BytesIO(path.read_bytes())) for path in files()[locale]]
    found = chain(*(catalogue.obsolete.values() for catalogue in read), *read)
    return {(each.context, each.id): each.string for each in found if each.id and each.string and all(each.string)}
