"""What needs no token: the schema, its reference page, and the reply to an address that does not exist."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import conditional_page, require_safe

from projects.accounts.access import public
from projects.api.plumbing.schema import document


@public
@require_safe
@gzip_page
@conditional_page
def schema(request: HttpRequest) -> HttpResponse:
    return JsonResponse(document())


@public
@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")


@public
@csrf_exempt
def unknown(request: HttpRequest) -> HttpResponse:
    """Also for a missing final slash, since a client would follow Django's redirect with a GET and lose its body."""
    detail = _("There is no such route. Routes end with a slash, and are listed at %(url)s.")
    body = {"code": "not_found", "detail": detail % {"url": reverse("api:v1:docs")}, "errors": []}
    return JsonResponse(body, status=404)
