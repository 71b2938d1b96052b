from typing import Any

from django.db import models, transaction

from projects.accounts.models import CompanyRow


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
        with transaction.atomic():
            if not self._state.adding and "version" in kwargs.get("update_fields", ["version"]):
                if not type(self).objects.filter(pk=self.pk, version=self.version).update(version=self.version + 1):
                    raise ConflictError
                self.version += 1
            self.version = self.version or 1
            super().save(*args, **kwargs)


class Submission(CompanyRow):
    """A form that has been acted on, and where it led, so that sending it again repeats nothing."""

    key = models.CharField(max_length=64)
    location = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "key"], name="one_submission")]

    def __str__(self) -> str:
        return self.key
