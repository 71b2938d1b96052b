from collections.abc import Callable
from typing import Any, ClassVar, Self

from django.apps import apps
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from projects.accounts.models import CompanyRow

# Takes the share that is done, from 0 to 1. It raises when the job has been cancelled or given to another worker.
Report = Callable[[float], None]


class Job(CompanyRow):
    """One piece of background work. Each kind is a subclass that holds its inputs and implements `perform`."""

    class State(models.TextChoices):
        QUEUED = "queued", _("Waiting")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")
        CANCELLED = "cancelled", _("Cancelled")

    OPEN = (State.QUEUED, State.RUNNING)
    PRIORITY: ClassVar[int] = 0  # within a company, lower numbers run first

    kind = models.CharField(max_length=100, editable=False)  # the subclass's label
    priority = models.SmallIntegerField(default=0, editable=False)
    state = models.CharField(max_length=20, choices=State, default=State.QUEUED, editable=False)
    progress = models.FloatField(default=0, editable=False)
    problem = models.JSONField(null=True, editable=False)  # why it failed, in both languages
    attempts = models.PositiveSmallIntegerField(default=0, editable=False)  # also tells a stale claim from the live one
    started_at = models.DateTimeField(null=True, editable=False)
    heartbeat_at = models.DateTimeField(null=True, editable=False)
    finished_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        indexes = [models.Index(fields=["state", "company"]), models.Index(fields=["company", "started_at"])]

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self._state.adding:
            self.kind, self.priority = self._meta.label_lower, self.PRIORITY
        super().save(*args, **kwargs)

    @property
    def is_open(self) -> bool:
        return self.state in self.OPEN

    def specific(self) -> Self:
        job: Self = apps.get_model(self.kind).objects.get(pk=self.pk)
        return job

    def perform(self, report: Report) -> Any:
        """Do the work in the company's scope, writing nothing: a job may be performed twice.

        An `InputError` fails the job with its message. What is returned goes to `keep`.
        """
        raise NotImplementedError

    def keep(self, outcome: Any) -> None:
        """Store the outcome. It is called at most once, in the transaction that marks the job done.

        By default the outcome is a dict of this row's own fields.
        """
        type(self).objects.filter(pk=self.pk).update(**outcome)

    def cancel(self) -> None:
        Job.objects.filter(pk=self.pk, state__in=self.OPEN).update(
            state=self.State.CANCELLED, finished_at=timezone.now()
        )


class Worker(models.Model):
    """A worker process that has lately reported in."""

    name = models.CharField(max_length=300, primary_key=True)
    seen_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name
