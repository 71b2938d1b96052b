"""Queries whose SQL is built once for each company. Django takes several times as long to build a small one as to run it."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.models.base import ModelState

from projects.accounts.scope import scope_key

Found = TypeVar("Found")

LARGEST_KEY = 2**63 - 1


class _Slot(models.Expression):
    def __init__(self, place: int, output_field: Any) -> None:
        super().__init__(output_field)
        self.place = place

    def as_sql(self, compiler: Any, connection: Any) -> Any:
        return "%s", [self]


class _Maker:
    """Makes a row's instance, and those that were selected with it, as unpickling would: with no `__init__` and no signal."""

    def __init__(self, about: dict[str, Any], columns: list[Any]) -> None:
        self.about, self.model = about, about["model"]
        self.places = {columns[place][0].target.attname: place for place in about["select_fields"]}
        self.key_place = self.places[self.model._meta.pk.attname]
        self.related = [_Maker(each, columns) for each in about.get("related_klass_infos", ())]

    def __call__(self, row: Sequence[Any]) -> Any:
        if row[self.key_place] is None:
            return None
        instance, state = object.__new__(self.model), ModelState()
        state.adding, state.db = False, DEFAULT_DB_ALIAS
        vars(instance).update({name: row[place] for name, place in self.places.items()}, _state=state)
        for relation in self.related:
            relation.about["local_setter"](instance, other := relation(row))
            if other is not None:
                relation.about["remote_setter"](other, instance)
        return instance


class _Statement:
    def __init__(self, rows: Any) -> None:
        self.compiler = compiler = rows.query.get_compiler(DEFAULT_DB_ALIAS)
        sql, parameters = compiler.as_sql()
        # Named, since Django's SQLite backend searches the whole text for unnamed ones at every run.
        self.parameters = {f"p{place}": each for place, each in enumerate(parameters)}
        self.sql = sql.replace("%%", "%%%%") % tuple(f"%({name})s" for name in self.parameters)
        self.slots = [(name, each.place) for name, each in self.parameters.items() if isinstance(each, _Slot)]
        self.converters = compiler.get_converters([column for column, *_ in compiler.select])
        is_plain = rows.query.values_select or rows.query.annotations
        self.make: Callable[[Any], Any] = tuple if is_plain else _Maker(compiler.klass_info, compiler.select)

    def run(self, values: Sequence[Any]) -> list[Any]:
        with connections[DEFAULT_DB_ALIAS].cursor() as cursor:
            cursor.execute(self.sql, self.parameters | {name: values[place] for name, place in self.slots})
            rows = cursor.fetchall()
        if self.converters:
            rows = self.compiler.apply_converters(rows, self.converters)
        return list(map(self.make, rows))


class Prepared(Generic[Found]):
    """Decorates a function that makes a queryset from whole numbers or strings, and uses them only as values to match.

    Calling it gives the rows, read afresh from the database: whole instances, or the tuples of `values_list`.
    """

    def __init__(self, rows: Callable[..., models.QuerySet[Any, Found]]) -> None:
        self.rows = rows
        self._statement = lru_cache(64)(self._build)

    def __call__(self, *values: int | str | None) -> list[Found]:
        if any(isinstance(value, int) and abs(value) > LARGEST_KEY for value in values):
            return []
        return self._statement(scope_key(), *(isinstance(value, str) for value in values)).run(values)

    def first(self, *values: int | str | None) -> Found | None:
        return next(iter(self(*values)), None)

    def _build(self, scope: object, *are_text: bool) -> _Statement:
        """The SQL names the company in scope, so it is kept under that."""
        fields: list[Any] = [models.TextField() if is_text else models.BigIntegerField() for is_text in are_text]
        return _Statement(self.rows(*(_Slot(place, field) for place, field in enumerate(fields))))
