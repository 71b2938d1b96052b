from django.contrib import auth
from django.contrib.auth.views import LoginView
from django.db import transaction
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render

from projects.accounts.access import Request, public
from projects.accounts.forms import SetupForm
from projects.accounts.models import Company, Membership, User
from projects.accounts.scope import scope
from projects.designs.demo import load_example


@public
def setup(request: Request) -> HttpResponse:
    """The first visitor becomes the owner of the first company, and the server's admin."""
    form = SetupForm(request.POST or None)
    with transaction.atomic():
        if User.objects.exists():
            return redirect("designs:home")
        if not form.is_valid():
            return render(request, "accounts/setup.html", {"form": form})
        typed = form.cleaned_data
        user = User.objects.create_superuser(typed["email"], typed["password"], name=typed["name"])
        company = Company.objects.create(name=typed["company"], currency=typed["currency"])
        Membership.objects.create(user=user, company=company, role=Membership.Role.OWNER)
        if typed["example"]:
            with scope(company):
                load_example()
    auth.login(request, user)
    return redirect("designs:home")


@public
def login(request: Request) -> HttpResponseBase:
    if not User.objects.exists():
        return redirect("accounts:setup")
    return LoginView.as_view(template_name="accounts/login.html")(request)
