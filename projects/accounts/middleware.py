"""Fails closed: a view needs a login and a company unless `projects.accounts.access` marks it otherwise."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.urls import Resolver404, resolve, reverse
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect

from projects.accounts.models import Membership
from projects.accounts.scope import scope

SESSION_KEY = "company"


class LoginMiddleware(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., HttpResponseBase]) -> Any:
        if request.headers.get("HX-Request"):  # or the login page would be swapped into a corner of this one
            return HttpResponseClientRedirect(reverse("accounts:login"))
        return super().handle_no_permission(request, view_func)


class CompanyMiddleware:
    """Sets `request.membership` and `request.company`, puts that company in scope, and enforces roles."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: Any) -> HttpResponse:
        memberships = _memberships(request)
        request.membership = memberships[0] if memberships else None
        request.company = request.membership.company if request.membership else None
        request.other_companies = [each.company for each in memberships[1:]]
        try:
            match = resolve(request.path_info)
        except Resolver404:
            return self.get_response(request)
        visible: Any
        if match.app_name == "admin":
            request.access, visible = "public", "all"  # the admin checks its own permissions
        else:
            request.access = getattr(match.func, "access", "editor")
            visible = request.company if request.access != "public" else None
        with scope(visible):
            return self.get_response(request)

    def process_view(self, request: Any, *args: Any) -> None:
        if request.access in {"public", "user"}:
            return
        if request.membership is None:
            raise PermissionDenied(_("You are not a member of any company. Ask its owner for an invitation."))
        if request.access == "owner" and not request.membership.is_owner:
            raise PermissionDenied(_("Only an owner of the company can do this."))
        if request.access == "editor" and request.method not in {"GET", "HEAD"} and not request.membership.can_edit:
            raise PermissionDenied(_("Your role is read-only."))


def _memberships(request: HttpRequest) -> list[Membership]:
    """The one that the user has switched to comes first, and otherwise their oldest."""
    if not request.user.is_authenticated:
        return []
    chosen = request.session.get(SESSION_KEY)
    memberships = request.user.memberships.select_related("company")
    return sorted(memberships, key=lambda each: (each.company_id != chosen, each.pk))
