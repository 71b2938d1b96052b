import unicodedata
from typing import TypeVar

from django.db.models import Model, QuerySet

Row = TypeVar("Row", bound=Model)

MOST_WORDS = 10


def folded(text: str) -> str:
    """Lower case with no accents, so that "jose" finds "José" on either database."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if letter != "\0" and not unicodedata.combining(letter))


def matching(rows: QuerySet[Row], query: str, column: str = "search_text") -> QuerySet[Row]:
    """The rows whose folded column holds every word of the query."""
    for word in folded(query[:200]).split()[:MOST_WORDS]:
        rows = rows.filter(**{f"{column}__contains": word})
    return rows
