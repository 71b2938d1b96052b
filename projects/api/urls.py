from django.urls import include, path

from projects.api import pages

app_name = "api"
urlpatterns = [
    path("account/tokens/", pages.tokens, name="tokens"),
    path("account/tokens/<int:pk>/revoke/", pages.revoke, name="revoke"),
    path("api/v1/", include("projects.api.v1.urls")),
]
