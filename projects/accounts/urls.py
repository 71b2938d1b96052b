from django.contrib.auth.views import LogoutView
from django.urls import path
from django.views.i18n import set_language

from projects.accounts import views
from projects.accounts.access import any_user, public

app_name = "accounts"
urlpatterns = [
    path("setup/", views.setup, name="setup"),
    path("login/", views.login, name="login"),
    path("logout/", any_user(LogoutView.as_view()), name="logout"),
    path("language/", public(set_language), name="language"),
]
