"""Copies tables to and from lines of JSON.

Models come from the migrations, not from today's code. So no company scope, `save` or signal comes into it, a new app
is covered unasked, and an old backup loads into the schema that it was made from before that is migrated.
"""

import base64
import json
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from datetime import date, time, timedelta
from decimal import Decimal
from itertools import islice
from typing import Any
from uuid import UUID

from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import JSONField, Model
from django.utils.duration import duration_iso_string

Migration = tuple[str, str]  # an app's label and a migration's name
Tables = dict[str, type[Model]]

BATCH_ROWS = 50  # a row may hold a year of weather


def known_migrations() -> set[Migration]:
    return set(MigrationLoader(None).graph.nodes)


def applied_migrations() -> set[Migration]:
    return set(MigrationRecorder(connection).applied_migrations())


def tables_after(migrations: Collection[Migration]) -> Tables:
    models = MigrationLoader(None).project_state(sorted(migrations)).apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models if model._meta.managed and not model._meta.proxy}


@contextmanager
def snapshot() -> Iterator[None]:
    """Every query inside sees the database at one moment, and writers are not held up."""
    with connection.cursor() as cursor:
        postgres = connection.vendor == "postgresql"
        cursor.execute("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY" if postgres else "BEGIN DEFERRED")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def dump(model: type[Model]) -> Iterator[bytes]:
    """A line of field names, and then a line for each row."""
    names = [field.attname for field in model._meta.local_concrete_fields if not field.generated]
    yield _line(names)
    yield from map(_line, model._base_manager.order_by("pk").values_list(*names).iterator(BATCH_ROWS))


@contextmanager
def rebuilt(migrations: Collection[Migration]) -> Iterator[Tables]:
    """Replace our tables with empty ones as these migrations leave them, to be filled. Any failure undoes it all."""
    # SQLite changes a schema inside a transaction only if its foreign-key checks were put off beforehand.
    with connection.constraint_checks_disabled(), transaction.atomic(), connection.cursor() as cursor:
        ours = {*tables_after(applied_migrations()), MigrationRecorder.Migration._meta.db_table}
        for table in ours.intersection(connection.introspection.table_names()):
            cursor.execute(connection.SchemaEditorClass.sql_delete_table % {"table": connection.ops.quote_name(table)})
        executor = MigrationExecutor(connection)
        graph = executor.loader.graph
        followed = {each.key for key in migrations for each in graph.node_map[key].parents if each.key[0] == key[0]}
        executor.migrate(sorted(set(migrations) - followed))  # an earlier target would mean going back to it
        tables = tables_after(migrations)
        connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), list(tables)))  # what migrations put in
        if connection.vendor == "postgresql":  # migrating may have made them immediate, and tables load in any order
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")
        yield tables
        connection.check_constraints()
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)


def load(model: type[Model], lines: Iterable[bytes]) -> int:
    """Insert what `dump` gave, as it is: the ORM would stamp rows with today's date. Returns how many there were."""
    rows = map(json.loads, lines)
    by_name = {field.attname: field for field in model._meta.local_concrete_fields}
    fields = [by_name[name] for name in next(rows, [])]
    table, *columns = map(connection.ops.quote_name, [model._meta.db_table, *(str(field.column) for field in fields)])
    insert = f"INSERT INTO {table} ({', '.join(columns)}) VALUES ({', '.join(['%s'] * len(columns))})"
    count = 0
    with connection.cursor() as cursor:
        while batch := list(islice(rows, BATCH_ROWS)):
            cursor.executemany(insert, [[_stored(*cell) for cell in zip(fields, row, strict=True)] for row in batch])
            count += len(batch)
    return count


def _stored(field: Any, value: Any) -> Any:
    if value is None and not field.null and isinstance(field, JSONField):
        return field.get_db_prep_value(None, connection)  # JSON's null, not SQL's
    return field.get_db_prep_save(None if value is None else field.to_python(value), connection)


def _line(values: Iterable[object]) -> bytes:
    return json.dumps(list(values), default=_as_text, separators=(",", ":")).encode() + b"\n"


def _as_text(value: object) -> str:
    """In the form that the field's `to_python` reads. Django's own encoder would drop a time's microseconds."""
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, timedelta):
        return duration_iso_string(value)
    if isinstance(value, date | time | Decimal | UUID):
        return str(value)
    raise TypeError(f"A backup cannot hold a {type(value).__name__}")
