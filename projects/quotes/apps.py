from typing import Any

from django.apps import AppConfig


class QuotesConfig(AppConfig):
    name = "projects.quotes"

    def ready(self) -> None:
        from projects.designs.signals import option_copied, project_copied

        option_copied.connect(copy_costing)
        project_copied.connect(copy_money)


def copy_costing(source: Any, copy: Any, **kwargs: Any) -> None:
    from projects.quotes.models import Costing

    if costing := Costing.objects.filter(option=source).first():
        Costing.objects.create(option=copy, edits=costing.edits)


def copy_money(source: Any, copy: Any, **kwargs: Any) -> None:
    from projects.common.editing import unsaved_copy
    from projects.quotes.models import Draft, Finance

    for row in (*Finance.objects.filter(project=source), *Draft.objects.filter(project=source)):
        twin: Any = unsaved_copy(row)
        twin.project = copy
        twin.save()
