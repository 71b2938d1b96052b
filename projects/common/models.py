from contextlib import nullcontext
from typing import Any, cast

from django.db import DEFAULT_DB_ALIAS, connection, connections, models, transaction

from projects.accounts.models import CompanyRow
from projects.accounts.scope import current_company, is_lifted


class ConflictError(Exception):
    """Someone else saved the row after it was read."""


class EditedRow(CompanyRow):
    """A row that two people may edit at once. Saving over a newer version raises `ConflictError`.

    A save whose `update_fields` leave out the version is not checked.
    """

    version = models.PositiveIntegerField(default=0, editable=False)  # zero until it is first saved
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding and not args and not kwargs:
            self._replace_stored()
            return
        with transaction.atomic():
            if not self._state.adding and "version" in kwargs.get("update_fields", ["version"]):
                self._write_next_version([])
            self.version = self.version or 1
            super().save(*args, **kwargs)

    def _replace_stored(self) -> None:
        """One statement in place of the ORM's four, since every keystroke on a live page comes here. It sends no signals."""
        self.check_company()
        cast(Any, self)._prepare_related_fields_for_save("save")
        skipped = {"id", "version", *self.get_deferred_fields()}
        # A savepoint, so that a broken constraint leaves the caller's transaction usable.
        with transaction.atomic() if connection.in_atomic_block else nullcontext():
            self._write_next_version([field for field in self._meta.concrete_fields if field.attname not in skipped])

    def _write_next_version(self, fields: list[Any]) -> None:
        """With these fields, if the stored row still has this one's version."""
        database = connections[DEFAULT_DB_ALIAS]
        name = database.ops.quote_name
        changes = "".join(f", {name(field.column)} = %s" for field in fields)
        values = [field.get_db_prep_save(field.pre_save(self, False), database) for field in fields]
        with database.cursor() as cursor:
            cursor.execute(
                f"UPDATE {name(self._meta.db_table)} SET version = version + 1{changes}"
                " WHERE id = %s AND version = %s AND company_id = %s",
                [*values, self.pk, self.version, self.company_id if is_lifted() else current_company().pk],
            )
            if not cursor.rowcount:
                raise ConflictError
        self.version += 1


class Submission(CompanyRow):
    """A form that has been acted on, and where it led, so that sending it again repeats nothing."""

    key = models.CharField(max_length=64)
    location = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "key"], name="one_submission")]

    def __str__(self) -> str:
        return self.key
