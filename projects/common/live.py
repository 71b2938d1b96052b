"""The pattern of a live page: every valid change is saved, and the reply replaces the results in place."""

from collections.abc import Callable
from typing import Any

from django.http import HttpResponse
from django.template import Engine, RequestContext

from engine.base.errors import InputError
from projects.accounts.access import Request
from projects.common.editing import save_edit
from projects.common.engine_forms import EngineForm
from projects.common.models import EditedRow


def live_page(
    request: Request,
    form: EngineForm,
    row: EditedRow,
    results: Callable[[], dict[str, Any]],
    *,
    name: str,
    page: str = "designs/live_page.html",
    **context: Any,
) -> HttpResponse:
    """`form.apply()` puts what was typed into the row, which is saved only if `results()` can then be worked out.

    The templates `name` + `_fields.html` and `_results.html` fill the two halves of `page`.
    """
    context |= {"form": form, "fields_template": f"{name}_fields.html", "results_template": f"{name}_results.html"}
    try:
        if form.is_valid():
            form.apply()
        if not form.errors:
            context |= results() | {"calculated": True}
        if form.is_valid():
            save_edit(form, row)
    except InputError as error:
        if form.is_bound:
            form.add_problems(error)
        else:
            context["problem"] = form.describe(error)
    return _drawn(request, "common/live.html" if request.htmx else page, form, context)


def _drawn(request: Request, name: str, form: EngineForm, values: dict[str, Any]) -> HttpResponse:
    """As `render`, which leaves its values in a cycle. A few dozen results would then stall a reply while they are collected."""
    context = RequestContext(request)
    with context.push(values):
        response = HttpResponse(Engine.get_default().get_template(name).render(context))
    form.release()
    return response
