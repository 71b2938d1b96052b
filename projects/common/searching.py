from typing import TypeVar

from django.db.models import Model, QuerySet

from engine.tables.text import folded

Row = TypeVar("Row", bound=Model)

MOST_WORDS = 10


def matching(rows: QuerySet[Row], query: str, column: str = "search_text") -> QuerySet[Row]:
    """The rows whose folded column holds every word of the query."""
    for word in folded(query[:200]).split()[:MOST_WORDS]:
        rows = rows.filter(**{f"{column}__contains": word})
    return rows
