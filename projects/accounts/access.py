"""Who may call a view. Unless it is marked, any member may read it, and owners and designers may post to it."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest
from django_htmx.middleware import HtmxDetails

from projects.accounts.models import Company, Membership, User

View = TypeVar("View", bound=Callable[..., Any])


class Request(HttpRequest):
    """A request that the middleware has let through to a member's view."""

    user: User
    company: Company
    membership: Membership
    htmx: HtmxDetails


def _mark(view: View, access: str) -> View:
    view.access = access  # type: ignore[attr-defined]
    return view


def public(view: View) -> View:
    """No login. The view has no company in scope until it sets one."""
    return _mark(login_not_required(view), "public")


def any_user(view: View) -> View:
    """Anyone who is logged in, with or without a company."""
    return _mark(view, "user")


def any_member(view: View) -> View:
    """Read-only members may post too, for a view that changes no design, price or quote."""
    return _mark(view, "member")


def owner_only(view: View) -> View:
    return _mark(view, "owner")
